"""`history`."""

import os
from pathlib import Path

import click

from pinjoint_tui.cli import options
from pinjoint_tui.cli.output import complain, destination, page_for, print_json, print_rows, say
from pinjoint_tui.decoding import mended
from pinjoint_tui.display import panels
from pinjoint_tui.display.entries import MARKS, diff_rows, has_others, heading_rows, listing_row
from pinjoint_tui.errors import InputError, PinjointError
from pinjoint_tui.history.exchange import export_lines, import_lines
from pinjoint_tui.history.query import Query, read_date
from pinjoint_tui.history.recheck import recheck
from pinjoint_tui.history.store import History

_LISTED_BY_DEFAULT = 50
_id_argument = click.argument("number", metavar="ID", type=int)


@click.group(no_args_is_help=False)
@options.units_option
def history() -> None:
    """Find, show, compare, label and move recorded calculations."""


@history.command("list")
@click.argument("words", nargs=-1)
@click.option("--limit", type=click.IntRange(0), help="At most this many. Text stops at 50.")
@click.option("--calculator", default="", help="Only this calculator.")
@click.option("--verdict", type=click.Choice(["pass", "fail", "unchecked"], case_sensitive=False))
@click.option("--since", default="", metavar="DATE", help="From this day, such as 2026-03-31.")
@click.option("--until", default="", metavar="DATE", help="Up to and including this day.")
@click.option("--job", default="", help="Only this job.")
@click.option("--user", default="", help="Only this account's.")
@click.option("--all-revisions", is_flag=True, help="Earlier revisions too.")
@options.json_option
@options.units_option
def list_entries(
    words: tuple[str, ...],
    limit: int | None,
    calculator: str,
    verdict: str | None,
    since: str,
    until: str,
    job: str,
    user: str,
    all_revisions: bool,
    as_json: bool,
) -> None:
    """List entries that hold all of WORDS, newest first. diameter=30 finds one input."""
    dates = read_date("since", since), read_date("until", until)
    name = mended(calculator).casefold().replace("_", "-")
    query = Query(
        mended(" ".join(words)),
        name,
        verdict or "",
        *dates,
        mended(job),
        mended(user),
        all_revisions,
    )
    capped = limit is None and not as_json
    found = History().find(query, _LISTED_BY_DEFAULT + 1 if capped else limit)
    if as_json:
        print_json([each.to_json() for each in found])
        return
    page = page_for(options.units())
    shown = found[:_LISTED_BY_DEFAULT] if capped else found
    by = has_others(shown)
    print_rows(listing_row(each, page, whole_labels=True, by=by) for each in shown)
    if any(
        each.from_example or each.not_checked or each.unused or each.out_of_date for each in shown
    ):
        complain(MARKS)
    if len(found) > len(shown):
        complain("There are more. Add words, or --limit.")
    elif not found:
        complain("No entries match." if any(query) else "The history is empty.")


@history.command()
@_id_argument
@options.json_option
@options.working_option
@options.units_option
def show(number: int, as_json: bool, working: bool) -> None:
    """Show an entry as it was stored, and say if it would differ today."""
    entry = History().get(number)
    notice = recheck(entry)
    if as_json:
        print_json(entry.to_json())
        if notice:
            complain(notice)
        return
    page, result = page_for(options.chosen_units() or entry.system), entry.result
    rows = [[(page.clean(result.title), "heading")], *heading_rows(entry, page), []]
    for doubt in filter(None, (entry.out_of_date, notice)):
        rows += page.wrap(doubt, "strong-warn", ("! ", "strong-warn"))
    rows += panels.summary_rows(result, panels.Entered(entry.typed, entry.system), page)
    if working:
        rows += panels.working_rows(result, page) + panels.method_rows(result, page)
    print_rows(rows)


@history.command()
@click.argument("numbers", metavar="ID ID", type=int, nargs=2)
@options.units_option
def diff(numbers: tuple[int, int]) -> None:
    """Show which inputs changed between two entries, and what that did to each check."""
    first, second = map(History().get, numbers)
    print_rows(diff_rows(first, second, page_for(options.chosen_units() or second.system)))


@history.command()
@_id_argument
@options.label_options
@options.units_option
def label(number: int, **labels: str | None) -> None:
    """Change an entry's name, job or note."""
    changes = {key: text for key, text in labels.items() if text is not None}
    if not changes:
        raise click.UsageError("Give --name, --job or --note.")
    store = History()
    store.relabel(number, store.get(number).labels._replace(**changes))
    say(f"Labelled entry {number}.")


@history.command()
@_id_argument
@click.option("--note", default="", help="What you checked, or found.")
@options.units_option
def check(number: int, note: str) -> None:
    """Record that you have checked a colleague's entry, at that revision."""
    entry = History().check(number, mended(note))
    say(f"Recorded that you checked entry {number}, revision {entry.revision}.")
    for doubt in filter(None, (entry.out_of_date, recheck(entry))):
        complain(doubt)


@history.command()
@_id_argument
@options.units_option
def delete(number: int) -> None:
    """Delete an entry. 'restore' undoes it."""
    History().set_deleted([number], True)
    say(f"Deleted entry {number}. To undo: pinjoint history restore {number}")


@history.command()
@_id_argument
@options.units_option
def restore(number: int) -> None:
    """Bring back a deleted entry."""
    History().set_deleted([number], False)
    say(f"Restored entry {number}.")


@history.command()
@click.argument("numbers", metavar="[ID]...", type=int, nargs=-1)
@click.option("--job", help="This job's entries, with their earlier revisions.")
@options.output_option
@options.units_option
def export(numbers: tuple[int, ...], job: str | None, output: Path | None) -> None:
    """Write entries as JSON Lines: these, or else all."""
    store = History()
    chosen = {store.get(number).id or 0 for number in numbers}
    if job is not None:
        chosen.update(_whole_job(store, mended(job)))
    lines = export_lines(store, sorted(chosen) or None)
    first = next(lines, "")
    if not first and output and _holds_something(output):
        raise PinjointError(
            f"The history file {store.path} has no entries, so {output} was left as it is. "
            "Check PINJOINT_DB, or name another file."
        )
    with destination(output, private=True) as out:
        out.write(first)
        for line in lines:
            out.write(line)
    if not first:
        complain(f"The history file {store.path} has no entries.")


def _whole_job(store: History, job: str) -> list[int]:
    found = store.numbers_with_revisions(Query(job=job, all_revisions=True)) if job.strip() else []
    if not found:
        raise InputError("job", f"no entry has the job '{job}'. See 'pinjoint history list'.")
    return found


def _holds_something(output: Path) -> bool:
    return str(output) != "-" and os.path.isfile(output) and os.path.getsize(output) > 0


@history.command("import")
@click.argument("file")
@options.units_option
def import_entries(file: str) -> None:
    """Add the entries of an exported file, or of - for standard input."""
    with options.input_file(file) as opened:
        try:
            added, known = import_lines(History(), opened, file)
        except KeyboardInterrupt:
            raise PinjointError("The import was interrupted. Run it again to finish.") from None
    say(f"Imported {added} {'entry' if added == 1 else 'entries'}; {known} already here.")
