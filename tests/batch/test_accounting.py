"""Every cell of a file is read, passed through or named, and none can hide a failure."""

import csv
import io
import tracemalloc
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pinjoint_tui.batch.head import read_head
from pinjoint_tui.batch.headings import Headings
from pinjoint_tui.batch.roles import Reading, Surroundings, classify, is_plain_case
from pinjoint_tui.calculators import CALCULATORS
from tests.batch.shear import HEAD, PIN

ORDINARY = """Job 4411 boom pins, rev 2, 12 March | 20 t crane, boom foot pins | Checked by Dan
Checked by MT | Pins in foot of boom | Tow bar pins | Newton Engineering | Imperial Oil project 7
Load cases for hoist 3 | Load case 12 added 3 March | Pin 3 of 4 | Page 1 of 2 | Made in PA
2 x 1000 kg hoists | Rev 2 pin diameter study | Job 4411 shock factor study | Load 3 is the worst
Safety factor 2 | All loads in N | Dimensions in mm | Pins in double shear | Units sold 12
Prepared: 2026-03-12 | Values at t=0 | Series 2 excavator | Tel 020 7946 000 | Rev N
Friction factor 0.15 | Wheel diameter 400 mm | Minimum safety factor 1.5
Loads include a dynamic factor of 1.3"""
DECISIVE = """All loads in kgf | All loads in daN | Loads in t | loads (t) | LOADS IN KN
Lasten in kN
Units: kN, mm | Units: kip-in | Dimensions in inches | Dimensions in in. | All dims in m | kgf
Boom pins, tonnes | Loads in tons | Loads in MN | Loads in lbs unless noted | Imperial units
Loads x1000 | All values in thousands | Safety factor 5 | Use a safety factor of 5 | FoS 5:1
5:1 safety factor | Boom (safety factor 5) | Apply shock factor 1,5 to all | DAF 1.3 | S235 pins
Load factor 1.5 to be applied | Pins are in single shear | 1 shear plane | Material S275
Pin diameter 12 | Ø12 pin | Design load 500 kN | Required SF ≥ 3 | Use M12 bolts
Pins are 12 mm dia | Multiply all loads by 1.5 | Lasten in Tonnen"""
ORDINARY, DECISIVE = (t.replace("\n", " | ").split(" | ") for t in (ORDINARY, DECISIVE))
CLEAN = [["Case", "Load", "diameter"], ["Lift", "9000", "18"], ["Tow", "12000", "18"]]
HARMLESS_COLUMNS = {
    "Crane capacity [kN]": "500",
    "Approved": "yes",
    "Load case": "7",
    "Load radius [m]": "12",
    "Remarks": "lifted by a 20 t crane",
    "Pin approved": "no",
    "Deflection [in]": "",
}
DECISIVE_COLUMNS = {
    "Pin force [kN]": "480",
    "Reaction": "90000",
    "Dynamic load": "50000",
    "Fz [kN]": "400",
    "P max [kN]": "400",
    "Pin steel": "S235",
    "pin matrial": "S235",
    "Shear (single/double)": "single",
    "shock factr": "3",
    "Comment": "All loads in lbf",
    "Note": "use a safety factor of 4",
}


def text_of(rows):
    text, width = io.StringIO(), max(map(len, rows))
    csv.writer(text).writerows(row and row + [""] * (width - len(row)) for row in rows)
    return text.getvalue()


def placed(text, where, rows):
    """The table with one more cell of text outside it."""
    width = max(map(len, rows))
    at = next(n for n, row in enumerate(rows) if row[:1] == ["Case"])
    if where in ("beside the headings", "beside a case"):
        at += where == "beside a case" and text != "kgf"  # there it would be that case's unit
        beside = rows[at] + [""] * (width + 1 - len(rows[at])) + [text]
        return [*rows[:at], beside, *rows[at + 1 :]]
    return {
        "title": [[text], *rows],
        "title apart": [[text], [], *rows],
        "second cell of a title": [["Crane boom", "", text], *rows],
        "footnote": [*rows, [], [text]],
        # Under the loads, text that starts with a number is a bad load case, and an error.
        "footnote under the loads": [*rows, [], [text] if text[0].isdigit() else ["", text]],
    }[where]


PLACES = ["title", "title apart", "second cell of a title", "footnote", "footnote under the loads"]
PLACES += ["beside the headings", "beside a case"]


@st.composite
def cluttered(draw):
    """A table, the cells that were added to it, and those of them that would change the answer."""
    is_decisive = draw(st.booleans())
    columns = HARMLESS_COLUMNS | (DECISIVE_COLUMNS if is_decisive else {})
    rows, added = [list(row) for row in CLEAN], []
    for title in draw(st.lists(st.sampled_from(list(columns)), max_size=3, unique=True)):
        at = draw(st.integers(1, len(rows[0])))
        for number, row in enumerate(rows):
            row.insert(at, columns[title] if number else title)
        added += [title, columns[title]]
    texts = st.sampled_from(ORDINARY + (DECISIVE if is_decisive else []))
    for text in draw(st.lists(texts, max_size=4, unique=True)):
        rows = placed(text, draw(st.sampled_from(PLACES)), rows)
        added.append(text)
    decisive = [text for text in added if text in DECISIVE or text in DECISIVE_COLUMNS]
    return text_of(rows), [text for text in added if text], decisive


@settings(max_examples=150)
@given(cluttered())
def test_what_is_added_changes_nothing_or_is_named_in_a_refusal(batch, cli, table):
    content, added, decisive = table
    status, felt, errors = batch(content, "--strict")
    if decisive:
        assert (status, felt) == (2, [])
        names = [*decisive, *(DECISIVE_COLUMNS.get(text) for text in decisive)]
        assert any(f"'{text}'" in errors for text in names), errors
        return
    assert (status, felt) == (0, [9, 12]), errors
    passed = {cell for row in csv.reader(io.StringIO(cli("batch", *PIN)[1])) for cell in row}
    skipped = "".join(line for line in errors.splitlines() if "so skipped" in line)
    for text in added:
        assert (text in passed) != (f"'{text}'" in skipped), text


@pytest.mark.parametrize("text", DECISIVE)
def test_text_that_would_change_the_answer_stops_the_run_unless_it_is_ignored(batch, text):
    content = text_of(placed(text, "second cell of a title", CLEAN))
    status, felt, errors = batch(content)
    assert (status, felt) == (2, [])
    assert f"cell C1, '{text}'" in errors
    status, felt, errors = batch(content, "--ignore-notes")
    assert (status, felt, f"'{text}'" in errors) == (0, [9, 12], True)


def test_ordinary_titles_stop_nothing(batch):
    content = text_of([*([text] for text in ORDINARY), *CLEAN])
    assert batch(content, "--strict")[:2] == (0, [9, 12])


@pytest.mark.parametrize(
    ("content", "arguments"),
    [
        ("All loads in kgf\nLoad [kN],diameter\n9,18", []),
        ("All loads in kN\nLoad,diameter\n9,18", ["--map", "Load=load [kN]"]),
        ("All loads in kgf\nLoad,diameter\n9 kN,18", []),
        ("Outreach in m\nLoad [kN],diameter,Outreach\n9,18,12", []),
        ("Boom, shock factor 2\nLoad [kN],diameter\n4.5,18", ["shock_factor=2"]),
        ("Maximum load 9 kN\nLoad [kN],diameter\n9,18", []),
    ],
)
def test_a_note_that_changes_nothing_stops_nothing(batch, content, arguments):
    assert batch(content, *arguments)[:2] == (0, [9])


@pytest.mark.parametrize(
    "content",
    [
        "Sizes in inches\nPin diameter,0.5\nLoad [kN]\n9",
        "All loads in kgf\nLoad,diameter\n" + "9 kN,18\n" * 700 + "9000,18",
        "Load,diameter,Remarks\n" + "9000,18,\n" * 700 + "9000,18,kgf",
        "Load,diameter,\n,mm,All loads in kgf\n9000,18,",
        "diameter,Overall safety factor\n18,5\n\nCase,Load\na,9000",
        "Safety factor,2,Loads in kgf\nLoad,diameter\n9000,18",
        "Loads in kN,mm\nCase,diameter,Load\na,18,9",
    ],
    ids=["setting", "late bare", "late unit", "units row", "small table", "beside", "wrong column"],
)
def test_text_is_found_wherever_it_is(batch, content):
    status, _, errors = batch(content)
    assert (status, "--ignore-notes" in errors) == (2, True)


TWO_FORCES = "Load [t],Radius [m],Pin force [kN],diameter\n1,12,120,18"


@pytest.mark.parametrize(
    ("content", "choice", "felt"),
    [
        (TWO_FORCES, "Pin force [kN]=load", 120),
        (TWO_FORCES, "Pin force [kN]=", 9.807),
        (
            "Load [kN],diameter,Shear (single/double)\n9,18,single",
            "Shear (single/double)=shear_planes",
            18,
        ),
        ("Load [kN],diameter,Shear\n9,18,single", "Shear=", 9),
        ("Fx [kN],Fy [kN],Load [kN],diameter\n72,96,9,18", "Load [kN]=", 120),
    ],
)
def test_a_refusal_gives_the_map_for_each_reading(batch, content, choice, felt):
    status, _, errors = batch(content)
    assert (status, f'--map "{choice}"' in errors) == (2, True)
    assert batch(content, "--map", choice)[1] == [felt]


def test_one_component_is_read_alone_only_if_the_others_are_passed_through(batch):
    content = "Fx [kN],Fy [kN],Fz [kN],diameter\n-72,96,50,18"
    status, _, errors = batch(content, "--map", "Fy=load")
    assert (status, "Leave out its --map" in errors) == (2, True)
    assert batch(content)[1] == [130]
    assert batch(content, "--map", "Fz=")[1] == [120]
    assert batch(content, "--map", "Fy=load", "--map", "Fx=", "--map", "Fz=")[1] == [96]


def test_the_resultant_is_in_the_output_which_can_be_run_again(batch, cli):
    assert "resultant of Fx [kN] and Fy [kN]" in batch("Fx [kN],Fy [kN]\n3,4", "-o", "1.csv")[2]
    assert cli("batch", "shear-pin", "1.csv", *PIN[2:], "-o", "2.csv")[0] == 0
    status, out, _ = cli("batch", "shear-pin", "2.csv", *PIN[2:])
    assert (status, next(csv.DictReader(io.StringIO(out)))["resultant [N]"]) == (0, "5000")


def test_another_calculators_output_can_be_run(cli):
    Path("a.csv").write_text("Load [kN],diameter\n9,18\n")
    assert cli("batch", "clevis", "a.csv", "--example", "-o", "b.csv")[0] == 0
    assert cli("batch", "shear-pin", "b.csv", *PIN[2:])[0] == 0


def test_a_skipped_total_is_still_checked(batch):
    content = f"{HEAD}Dead,20,18\nLive,25,18\nTotal,45,"
    status, felt, errors = batch(content)
    assert (status, felt) == (0, [20, 25])
    assert "would be FAIL 1.474 on line 4" in errors  # 45 / 30.536
    assert batch(content, "--strict")[0] == 1
    assert batch(content + "18", "--totals")[:2] == (1, [20, 25, 45])
    assert batch(f"{HEAD}Dead,2,18\nLive,3,18\nTotal,5,", "--strict")[0] == 0


@pytest.mark.parametrize(
    ("last", "flags", "status"),
    [
        ("B,,", [], 0),
        ("B,,", ["--strict"], 1),
        ("B,,", ["--strict", "--ignore-notes"], 0),
        ("\nEnd of table", ["--strict"], 0),
        ("Checked by JB,,", ["--strict"], 0),
    ],
)
def test_a_case_with_no_values_is_not_a_whole_pass(batch, last, flags, status):
    assert batch(f"{HEAD}A,9,18\n{last}", *flags)[:2] == (status, [9])


def test_explain_gives_every_row_and_column_and_calculates_nothing(cli):
    Path("cases").write_text(
        "Job 4411\nShock factor,2,see log\nCase,Load,diameter\n,kN,mm\n"
        "a,90,18\nb,9,18\nTotal,99,\n\nChecked: JB"
    )
    status, out, errors = cli("batch", *PIN, "--explain", "-o", "out.csv")
    assert (status, errors, Path("out.csv").exists()) == (0, "", False)
    roles = [line.split(",")[0] for line in out.splitlines() if line.startswith("line")]
    expected = {1: "title", 2: "setting", 3: "heading", 4: "units", 5: "case", 6: "case"}
    assert roles == [f"line {n}: {r}" for n, r in (expected | {7: "total", 9: "note"}).items()]
    for said in ("Not used: 'see log'", "'Load' is load [kN]", "'Case' is not an input"):
        assert said in out


def test_explain_also_helps_with_a_table_that_is_refused(cli):
    Path("cases").write_text("All loads in kgf\nLoad,diameter\n9,18")
    status, out, errors = cli("batch", *PIN, "--explain")
    assert (status, "line 1: title" in out, "cell A1" in errors) == (2, True, True)


def test_skipped_rows_are_counted_and_not_kept(batch):
    def peak(count):
        Path("cases").write_text(f"{HEAD}a,9,18\n\n" + "".join(f"x: {n}\n" for n in range(count)))
        tracemalloc.start()
        try:
            assert f"and {count - 20:,} more" in batch(None)[2]
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    fewer = peak(5000)  # enough to fill the caches of words
    assert peak(9000) < fewer + 4000 * 50


_CELLS = ["", "a", "12", "Total", "Safety factor", "Load", "SF = 3", "kN", "series", "iso-2341"]
_HEADS = [["Case", "Load"], ["Load", "diameter"], ["Case", "series", "Load"], ["series"]]


@settings(max_examples=300)
@given(st.sampled_from(_HEADS), st.lists(st.sampled_from(_CELLS), min_size=1, max_size=4))
def test_the_quick_test_for_a_load_case_agrees_with_the_full_one(titles, cells):
    names = Headings(CALCULATORS["shear-pin"], {})
    head = read_head([], (1, titles), names, str)
    around = Surroundings(head, True, False, Reading.CASE, [titles], (12, 12))
    if is_plain_case(cells, head, names):
        assert classify(cells, around, names, str) is Reading.CASE


@pytest.mark.parametrize(
    "content",
    [
        "Load [kN],diameter,,Safety factor,4\n4.5,18,,,",
        "Load [kN],diameter,,,\n4.5,18,,Safety factor,4",
        "Design factor,4\nLoad [kN],diameter\n4.5,18",
    ],
)
def test_giving_the_value_that_a_note_gives_settles_it(batch, content):
    assert batch(content)[0] == 2
    assert batch(content, "safety_factor=4")[:2] == (0, [9])


def test_a_force_in_the_table_is_not_passed_over_for_a_given_load(batch):
    assert "has a greater force" in batch("Kraft [kN],diameter\n120,18", "load=9kN")[2]
