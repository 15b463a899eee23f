"""The user is told about every character that a PDF shows as a box."""

from dataclasses import replace
from pathlib import Path

import pytest
import typst

from pinjoint_tui.history.entry import Labels
from pinjoint_tui.history.lineage import Checked, Standing
from pinjoint_tui.paper import fonts
from pinjoint_tui.paper.missing_glyphs import special_characters
from pinjoint_tui.paper.sheets import pdf
from tests.samples import entry

# No font has these, because Unicode has not assigned them.
MISSING, ALSO_MISSING = "\u0378", "\u0379"


def warnings_for(*entries):
    warnings = []
    pdf(entries, warn=warnings.append)
    return warnings


def test_report_names_the_characters_the_entry_and_the_field(history, cli):
    history.save(entry(labels=Labels("Tilt ram", "5120")))
    history.save(entry("lug", Labels(f"Lug {MISSING}", "5120", f"Größe {ALSO_MISSING}{MISSING}")))
    status, out, errors = cli("report", 1, 2, "-o", "pack.pdf")
    name, note, advice = errors.splitlines()
    assert (status, out) == (0, "")
    assert name.endswith(f"in place of {MISSING} (U+0378) in the Name field of entry 2.")
    assert note.endswith(f"(U+0379), {MISSING} (U+0378) in the Note field of entry 2.")
    assert "Install" in advice
    assert Path("pack.pdf").read_bytes().startswith(b"%PDF")


def test_text_that_can_be_printed_gives_no_warning():
    labels = Labels("Größe Ø30 ⌀ ✓", "Цилиндр σ", "e\u0301 soft\u00adhyphen\tjoiner\u200d\x1b")
    assert warnings_for(entry("joint", labels)) == []


def test_every_source_of_text_is_located(shop):
    shop(f'[shop]\nname = "Works {MISSING}"\n')
    made = entry()
    made.record["user"] = MISSING
    made.sheet["inputs"]["load"]["label"] = f"Load {MISSING}"
    checked = (Checked("checker", "2026-03-02T12:00:00+00:00", MISSING),)
    standing = Standing(checked=checked, out_of_date=ALSO_MISSING)
    *warnings, _ = warnings_for(replace(made, standing=standing))
    assert [warning.partition(") in ")[2] for warning in warnings] == [
        "the shop's name.",
        "the By field of the unrecorded calculation.",
        "the Checked by field of the unrecorded calculation.",
        f"the input 'Load {MISSING}' of the unrecorded calculation.",
        "its other text.",
    ]


def test_a_long_list_of_characters_is_shortened():
    unassigned = "".join(map(chr, range(0x50000, 0x50014)))
    warning, _ = warnings_for(entry(labels=Labels(note=unassigned)))
    assert "(U+50007) and 12 more in the Note field" in warning


def test_a_letter_is_tested_together_with_its_combining_marks():
    assert special_characters({"a": ["x\u064e é", ("é", 1.5, None)]}) == ["x\u064e", "é"]


@pytest.mark.parametrize(("character", "loaded"), [("Ж", [False]), ("🔩", [False, True])])
def test_the_fonts_of_the_machine_are_tried_for_symbols_too(monkeypatch, character, loaded):
    calls, own_fonts = [], typst.Fonts(include_system_fonts=False)

    def load(include_system_fonts):
        calls.append(include_system_fonts)
        return own_fonts

    monkeypatch.setattr(typst, "Fonts", load)
    fonts.choose_fonts([character])
    assert calls == loaded
