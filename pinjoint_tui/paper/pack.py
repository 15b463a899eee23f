"""What is said once in a document: the summary, the checker's box, and the notes at the end."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import NamedTuple

from pinjoint_tui.catalog.shop import shop_name
from pinjoint_tui.errors import BadValueError
from pinjoint_tui.history.entry import Entry
from pinjoint_tui.history.query import label_key
from pinjoint_tui.model.calculator import Note
from pinjoint_tui.paper.content import Head, Sheet, running
from pinjoint_tui.units.kinds import System

CAUTION = (
    "pinjoint is an aid to calculation, and is neither certified nor approved under any code. "
    "A competent engineer must check this sheet before parts are made."
)
_A_RECORD = "Recorded in the history, which is not a signature."
_MOST_LISTED = 4
_WORST_FIRST = ("FAIL", "INCOMPLETE", "DEPENDS", "UNCHECKED", "PASS")


class Line(NamedTuple):
    """One calculation in the summary."""

    reference: str
    name: str
    about: str
    load: str
    headline: str
    governing: str
    tone: str


class Pack:
    """A lone entry is a sheet, with no summary.

    `entries` is gone through once here and again for the sheets, so it need not hold them all.
    """

    def __init__(self, entries: Iterable[Entry], system: System | None) -> None:
        if isinstance(entries, Iterator):
            entries = list(entries)
        self._entries, self._system = entries, system
        self.shop = _shop()
        self.lines: list[Line] = []
        self.not_checked: list[str] = []
        self.warnings: list[str] = []
        self._notices: list[str] = []
        self._checked: list[str] = []
        self._unseen: list[str] = []
        self._fails = False
        self._verdicts, self._doubts = Counter[str](), Counter[str]()
        self._jobs: dict[str, str] = {}  # the first spelling of each
        # Dictionaries, as sets that keep their order.
        self._authors: dict[str, None] = {}
        self._read: dict[str, None] = {}
        self._methods: dict[tuple[str, tuple[Note, ...]], None] = {}
        self._gaps: dict[str, dict[tuple[str, ...], list[str]]] = {}
        # The sheet whose drawing is on the summary: the first whole joint, or else the first.
        self.drawn: Sheet | None = None
        for sheet in self.sheets():
            self._add(sheet)

    def sheets(self) -> Iterator[Sheet]:
        return (Sheet(entry, self._system) for entry in self._entries)

    def _add(self, sheet: Sheet) -> None:
        entry, result, head = sheet.entry, sheet.result, sheet.head
        job, user = entry.labels.job, entry.record["user"]
        about = f"{result.title}, {f'job {job}' if job else 'no job'}, by {user}"
        self.lines.append(
            Line(
                sheet.reference,
                sheet.name,
                about,
                sheet.load,
                head.headline,
                head.governing,
                head.tone,
            )
        )
        which = f"{sheet.name} ({sheet.reference})"
        self._notices += [f"{which}: {notice}" for notice in head.notices]
        self.warnings += [f"{which}: {warning}" for warning in result.warnings]
        if result.not_checked:
            labels = "; ".join(check.label for check in result.not_checked)
            self.not_checked.append(f"{which}: {labels}.")
        self._checked += sheet.checked
        self._unseen += [sheet.reference] * (not entry.checked)
        self._verdicts[result.verdict_word] += 1
        self._fails |= result.verdict == "fail"
        self._doubts.update([*sheet.doubts, *["with checks not run"] * bool(result.not_checked)])
        self._jobs.setdefault(label_key(job), job)
        self._authors[user] = None
        self._read |= dict.fromkeys(sheet.where_read)
        self._methods[result.title, tuple(result.notes)] = None
        gaps = self._gaps.setdefault(result.title, {})
        gaps.setdefault(tuple(result.not_covered), []).append(sheet.reference)
        if not self.drawn or _claim(sheet) > _claim(self.drawn):
            self.drawn = sheet

    @property
    def several(self) -> bool:
        return len(self.lines) > 1

    @property
    def head(self) -> Head:
        """Of page one."""
        if self.drawn and not self.several:
            return self.drawn.head
        verdicts, count = self._verdicts, len(self.lines)
        # The worst comes first, and sets the colour.
        found = [word for word in _WORST_FIRST if verdicts[word]]
        jobs = ", ".join(job or "(none)" for job in self._jobs.values()) if any(self._jobs) else ""
        revisions = "revisions as listed"
        if count <= _MOST_LISTED:
            revisions = ", ".join(line.reference for line in self.lines)
        return Head(
            "Calculation pack",
            "summary",
            [
                ("Job", jobs),
                ("By", ", ".join(self._authors)),
                ("Revision", revisions),
                ("Printed", f"{datetime.now().astimezone():%Y-%m-%d %H:%M %Z}"),
            ],
            ", ".join(f"{verdicts[word]} {word}" for word in found),
            ", ".join(
                [f"{count} calculations", *(f"{n} {why}" for why, n in self._doubts.items())]
            ),
            "fail" if self._fails else "unchecked" if self._in_doubt else "pass",
            self._notices,
            running(jobs, "Summary", revisions),
        )

    @property
    def _in_doubt(self) -> bool:
        return any(line.tone != "pass" for line in self.lines)

    @property
    def checked(self) -> list[str]:
        """For the checker's box. A name stands only for the revisions that it is beside."""
        if not self._checked:
            return []
        rest = [f"No check is recorded of {', '.join(self._unseen)}."] * bool(self._unseen)
        return [*self._checked, *rest, _A_RECORD]

    @property
    def not_covered(self) -> list[str]:
        """The entries are named only where those of one calculator differ."""
        lines = []
        for title, lists in self._gaps.items():
            for gaps, references in lists.items():
                which = f" ({', '.join(references)})" if len(lists) > 1 else ""
                lines += [f"{title}{which}: {'; '.join(gaps)}."] if gaps else []
        return lines

    @property
    def methods(self) -> list[tuple[str, tuple[Note, ...]]]:
        """Each calculator's notes, once, under their heading."""
        return [
            ("Method and assumptions" + f": {title}" * self.several, notes)
            for title, notes in self._methods
            if notes
        ]

    @property
    def where_read(self) -> list[str]:
        return list(self._read)


def _claim(sheet: Sheet) -> tuple[bool, bool, bool]:
    """How well it stands for the whole pack."""
    calculator = sheet.result.calculator
    return not sheet.entry.out_of_date, calculator == "joint", calculator != "fit"


def _shop() -> str:
    # A stored calculation can be printed whatever has become of the shop's file.
    try:
        return shop_name()
    except BadValueError:
        return ""
