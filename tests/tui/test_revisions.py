"""Revising, carrying and checking, from the keyboard."""

import pytest

from pinjoint_tui.history import accounts
from pinjoint_tui.history.entry import Labels
from pinjoint_tui.history.query import Query
from tests.samples import entry

OPEN_NEWEST = ["ctrl+r", "enter"]


def rows(history):
    found = history.find(Query(all_revisions=True))
    return [(each.id, each.revision, each.name, each.job) for each in reversed(found)]


async def test_an_open_entry_is_named_and_saves_as_its_next_revision(workbench, history):
    history.save(entry(labels=Labels("Boom", "4411", "First")))
    async with workbench() as user:
        await user.press(*OPEN_NEWEST)
        assert await user.sees("Clevis pin  Entry 1, Boom, 4411")
        await user.press("12 kN")
        assert await user.sees("Edited: Entry 1, Boom, 4411")
    async with workbench() as user:
        assert await user.sees("Edited: Entry 1, Boom, 4411")
        await user.press("ctrl+s")
        assert await user.sees("its next revision")
        await user.press("enter")
        assert await user.sees("Clevis pin  Entry 3 r2, Boom, 4411", "Saved as entry 3, revision 2")
    # Quitting recorded the trial by itself, and did not revise.
    assert rows(history) == [(1, 1, "Boom", "4411"), (2, 1, "", ""), (3, 2, "Boom", "4411")]


async def test_a_variant_takes_neither_the_name_nor_the_job(workbench, history):
    history.save(entry(labels=Labels("Boom", "4411")))
    async with workbench() as user:
        await user.press(*OPEN_NEWEST, "12 kN", "ctrl+s")
        assert await user.sees("Save as")
        await user.press("shift+tab", "a", "tab", "Jib", "enter")
        assert await user.sees("Saved as entry 2, Jib")
    assert rows(history) == [(1, 1, "Boom", "4411"), (2, 1, "Jib", "")]


async def test_saving_an_unchanged_entry_only_labels_it(workbench, history):
    history.save(entry(labels=Labels("Boom", "4411")))
    async with workbench() as user:
        await user.press(*OPEN_NEWEST, "ctrl+s")
        assert await user.sees("the same entry")
        await user.press("tab", "tab", "Issued", "enter")
        assert await user.sees("Saved as entry 1, Boom")
    assert [stored.labels for stored in history.entries()] == [("Boom", "4411", "Issued")]


async def test_a_carried_entry_goes_out_of_date_until_it_is_carried_again(workbench, history):
    history.save(entry("lug", Labels("Eye", "4411"), hole_diameter=53))

    async def save(*keys):
        await user.press("ctrl+s")
        await user.sees("Name")
        await user.press(*keys, "enter")
        await user.sees("Saved as")

    async with workbench() as user:
        await user.press(*OPEN_NEWEST)
        await user.command("this plate to asme")
        await user.press("A", "enter", "@", "plate mat", "enter", "S355", "enter")
        await save("Code")
        assert (history.get(2).source, history.get(2).labels.job) == (1, "4411")
        await user.press("ctrl+g", "up", "up", "enter", "160 kN")
        await save()
        assert history.get(2).out_of_date
        await user.press("ctrl+g", "down", "down", "enter", "enter")
        assert await user.sees("Out of date.")
        await user.press("ctrl+g", "up", "up", "enter")
        await user.command("this plate to asme")
        await user.press("A", "enter", "@", "plate mat", "enter", "S355", "enter")
        await save()
        assert "Out of date" not in user.screen
        # Back to the values that were first carried, and so to the source that they came from.
        while user.inputs["load"] == "160 kN":
            await user.press("ctrl+z")
        assert await user.sees("Out of date.", "Entry 2, Code")
    latest = [
        (each.name, each.revision, each.out_of_date) for each in history.find(Query(job="4411"))
    ]
    assert latest == [("Code", 2, ""), ("Eye", 2, "")]


async def test_earlier_revisions_and_the_comparison_are_a_key_away(workbench, history):
    first = history.save(entry(labels=Labels("Old name")))
    history.save(entry(labels=Labels("Boom"), diameter=20).revising(first))
    async with workbench() as user:
        await user.press("ctrl+r")
        assert await user.sees("1 entry", "r2 Boom")
        await user.press("right")
        assert await user.sees("2 entries", "out of date")
        await user.press("left")
        assert await user.sees("1 entry")
        await user.press("=")
        assert await user.sees("Inputs that changed", "+11%")


async def test_a_job_is_filtered_and_marked_with_one_key(workbench, history):
    for job in ("4411", "9", "4411"):
        history.save(entry(labels=Labels("", job)))
    async with workbench() as user:
        await user.press("ctrl+r", "ctrl+f", "tab", "tab", "4411", "enter", "*")
        assert await user.sees("2 entries, 2 marked", "job 4411")
        await user.press("*", "clevis")
        await user.pilot.press("ctrl+a")
        assert await user.sees("2 entries, 2 marked")


async def test_a_colleagues_entry_is_checked_but_not_labelled(workbench, history, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(accounts, "account", lambda: "designer")
        history.save(entry(labels=Labels("Boom")))
    history.path.chmod(0o660)
    async with workbench() as user:
        await user.press("ctrl+r", "ctrl+s")
        assert await user.sees("Only designer can label it")
        await user.press("delete")
        assert await user.sees("only designer can delete")
        await user.press("ctrl+k", "Sums agree", "enter")
        assert await user.sees("designer Clevis pin", "checked Boom", "Sums agree")
        await user.press("ctrl+t")
        assert await user.sees("No entries match", "mine")


async def test_undoing_the_opening_of_an_entry_lets_go_of_it(workbench, history):
    history.save(entry(labels=Labels("Boom"), load="9 kN"))
    async with workbench() as user:
        await user.press(*OPEN_NEWEST, "ctrl+z")
        assert (user.inputs["load"], user.app.session.form.document.opened) == ("10000", None)
        await user.pilot.press("ctrl+y")
        assert await user.sees("Clevis pin  Entry 1, Boom")


async def test_undoing_after_a_restart_brings_back_the_other_entry(workbench, history):
    history.save(entry(labels=Labels("Tipper", "5120"), load="9 kN"))
    history.save(entry(labels=Labels("Boom", "4411"), load="8 kN"))
    async with workbench() as user:
        await user.press("ctrl+r", "down", "enter", *OPEN_NEWEST)
    async with workbench() as user:
        await user.press("ctrl+z")
        assert await user.sees("Clevis pin  Entry 1, Tipper, 5120")


async def test_typing_another_job_makes_a_new_entry(workbench, history):
    history.save(entry(labels=Labels("Boom", "4411")))
    async with workbench() as user:
        await user.press(*OPEN_NEWEST, "12 kN", "ctrl+s")
        assert await user.sees("its next revision")
        await user.press("Gate", "tab", "6000", "enter")
        assert await user.sees("Saved as entry 2, Gate")
    assert rows(history) == [(1, 1, "Boom", "4411"), (2, 1, "Gate", "6000")]


async def test_revising_a_superseded_revision_says_what_it_drops(workbench, history):
    first = history.save(entry())
    async with workbench() as user:
        await user.press(*OPEN_NEWEST, "12 kN")
        history.save(entry(diameter=20).revising(first))
        await user.press("ctrl+s")
        assert await user.sees("Superseded by revision 2", "drop")


async def test_a_reopened_joint_is_sized_again(workbench, history):
    history.save(entry("joint", relief_pressure=400))
    async with workbench() as user:
        await user.press(*OPEN_NEWEST, "ctrl+d")
        assert await user.sees("Resize the joint", "kg")
        await user.press("enter")
        assert user.app.session.form.outcome.result.verdict == "pass"


async def test_the_job_filter_ignores_case_in_any_alphabet(workbench, history):
    for job in ("Kran Süd", "9", "KRAN SÜD"):
        history.save(entry(labels=Labels("", job)))
    async with workbench() as user:
        await user.press("ctrl+r", "ctrl+f", "tab", "tab", "kran süd", "enter")
        assert await user.sees("2 entries", "job kran süd")


async def test_another_spelling_of_the_name_and_job_is_still_a_revision(workbench, history):
    history.save(entry(labels=Labels("Öse", "Kran Süd")))
    async with workbench() as user:
        await user.press(*OPEN_NEWEST, "12 kN", "ctrl+s")
        assert await user.sees("its next revision")
        await user.press("ÖSE", "tab", "KRAN SÜD", "enter")
        assert await user.sees("Saved as entry 2")
    assert rows(history) == [(1, 1, "Öse", "Kran Süd"), (2, 2, "ÖSE", "KRAN SÜD")]


@pytest.mark.parametrize(("name", "edits"), [("Boom", ["12 kN"]), ("Boom", []), ("", ["12 kN"])])
async def test_another_name_makes_a_new_entry_in_the_same_job(workbench, history, name, edits):
    history.save(entry(labels=Labels(name, "4411")))
    async with workbench() as user:
        await user.press(*OPEN_NEWEST, *edits, "ctrl+s")
        assert await user.sees("Save as")
        await user.press("Jib")
        assert await user.sees("a new entry", "The name or job has changed")
        await user.press("enter")
        assert await user.sees("Saved as entry 2, Jib")
    assert [listing.name for listing in history.find(Query(job="4411"))] == ["Jib", name]


@pytest.mark.parametrize(
    ("edits", "way", "saved"),
    [(["12 kN"], "i", (2, 2, "Jib", "4411")), ([], "t", (1, 1, "Jib", "4411"))],
    ids=["revision", "same entry"],
)
async def test_an_entry_is_renamed_only_by_choice(workbench, history, edits, way, saved):
    history.save(entry(labels=Labels("Boom", "4411")))
    async with workbench() as user:
        await user.press(*OPEN_NEWEST, *edits, "ctrl+s")
        assert await user.sees("Save as")
        await user.press("Jib", "shift+tab", way)
        assert await user.sees("This replaces Boom in lists and packs")
        await user.press("enter")
        assert await user.sees("Saved as entry")
    assert (rows(history)[-1], len(history.find())) == (saved, 1)


@pytest.mark.parametrize(
    ("job", "edits", "saved"),
    [("", ["12 kN"], (2, 2, "Jib", "")), ("4411", [], (1, 1, "Jib", "4411"))],
)
async def test_a_first_name_makes_no_new_entry(workbench, history, job, edits, saved):
    history.save(entry(labels=Labels("", job)))
    async with workbench() as user:
        await user.press(*OPEN_NEWEST, *edits, "ctrl+s")
        assert await user.sees("Save as")
        await user.press("Jib", "enter")
        assert await user.sees("Saved as entry")
    assert (rows(history)[-1], len(history.find())) == (saved, 1)
