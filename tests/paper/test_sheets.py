import re
from html.parser import HTMLParser

import pytest

from pinjoint_tui.calculators import CALCULATORS
from pinjoint_tui.display.bars import bar
from pinjoint_tui.display.charset import wants_ascii
from pinjoint_tui.display.page import Page, plain
from pinjoint_tui.history.entry import Labels
from pinjoint_tui.paper.pack import Pack
from pinjoint_tui.paper.sheets import render
from tests.samples import entry

FORMS = ["text", "md", "html"]
HOSTILE = Labels("<script>alert(1)</script>", "a|b [x](y) `z`", "\x1b[31m *one*\n# two")


@pytest.mark.parametrize("form", FORMS)
def test_a_sheet_has_everything_a_checker_needs(form):
    made = entry("half-yoke", Labels("Tilt ram", "4411"), diameter="1 1/4 in").numbered(7)
    sheet = re.sub(r'<math [^>]*alttext="(.*?)">', r"\1", " ".join(render([made], form).split()))
    for words in (
        *("Tilt ram", "4411", made.record["user"], "pinjoint 0.", "entry 7", "Checked by"),
        *("1 1/4 in = 31.75 mm", "d = 31.75 mm", "8 not checked", "needs eye wall"),
        *("π × d² / 4", "105558 N / (2 × 791.73 mm²)", "66.66 MPa", "Firgelli"),
        *("too small for its bearing", "Buckling of the eye, fork and rod", "neither certified"),
    ):
        assert words in re.sub(r"<.*?>", "", sheet)


@pytest.mark.parametrize("name", CALCULATORS)
@pytest.mark.parametrize("form", FORMS)
def test_every_calculator_in_both_systems_and_in_ascii(name, form):
    sheet = render([entry(name)], form, "imperial", ascii_only=True)
    assert sheet.isascii()
    assert "Sketch" in sheet
    assert "?" not in sheet
    assert form != "text" or max(map(len, sheet.splitlines())) <= 78


def test_html_is_self_contained_and_users_text_stays_text():
    tags, text = [], []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.extend([tag, *dict(attributes)])
    parser.handle_data = text.append
    page = render([entry(labels=HOSTILE), entry("lug")], "html")
    parser.feed(page)
    assert not {"script", "link", "img", "src", "href"} & set(tags)
    assert tags.count("article") == 2
    assert {"mfrac", "msqrt", "msub", "svg"} <= set(tags)
    assert HOSTILE.name in text
    assert "\x1b" not in page


def test_markdown_keeps_users_text_as_text():
    from markdown_it import MarkdownIt

    page = MarkdownIt("commonmark").enable("table").render(render([entry(labels=HOSTILE)], "md"))
    assert "<td>a|b [x](y) `z`</td>" in page
    assert not re.search("<script|<em>|<a |\x1b", page)


def test_overloads_look_different():
    bars = [plain([bar(ratio, 12, "", Page(80, ascii=True))]) for ratio in (0.5, 1, 1.05, 3)]
    assert "".join(bars).split() == ["######......", "#" * 12, *["#" * 12 + ">"] * 2]


@pytest.mark.parametrize(
    ("name", "value", "expected"),
    [
        ("LC_ALL", "C", True),
        ("LC_ALL", "de_DE", True),
        ("LC_ALL", "de_DE.utf8", False),
        ("PINJOINT_ASCII", "1", True),
    ],
)
def test_when_ascii_is_wanted(monkeypatch, name, value, expected):
    monkeypatch.setenv(name, value)
    assert wants_ascii() == expected


def test_two_spellings_of_a_job_are_one_job_in_a_pack():
    entries = [entry(labels=Labels("Pin", job)) for job in ("Kran Süd", "KRAN SÜD")]
    assert dict(Pack(entries, None).head.fields)["Job"] == "Kran Süd"
