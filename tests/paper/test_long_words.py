"""A long word in a PDF can be searched for, and stays within the page."""

import pypdfium2 as pdfium
import pytest

from pinjoint_tui.history.entry import MAX_NOTE, Labels
from pinjoint_tui.paper.sheets import pdf
from tests.paper.test_pack import assert_within_margins, pages
from tests.samples import entry

JOBS = ["PRJ-2026-000123-HYDRAULIC-A", "PRJ20260001234567890123456789012", "J" + "1234567890" * 8]


@pytest.mark.parametrize("count", [1, 2], ids=["sheet", "pack"])
@pytest.mark.parametrize("job", JOBS)
def test_a_long_job_number_is_found_on_the_first_page(job, count):
    document = pdf([entry(labels=Labels("Tilt ram", job))] * count)
    assert pdfium.PdfDocument(document)[0].get_textpage().search(job).get_next()
    assert "\u200b" not in "".join(pages(document))
    assert_within_margins(document, 595)


def test_the_title_of_the_pdf_has_the_job_number_as_typed():
    document = pdfium.PdfDocument(pdf([entry(labels=Labels("Tilt ram", JOBS[0]))]))
    assert JOBS[0] in document.get_metadata_value("Title")


def test_a_long_word_moves_to_the_next_line_whole():
    note = " ".join(f"see {JOBS[0]}" for _ in range(20))
    assert " ".join(pages(pdf([entry(labels=Labels(note=note))]))).count(JOBS[0]) == 20


def test_a_word_longer_than_a_page_is_printed_in_full():
    document = pdf([entry(labels=Labels("M" * 200, "W" * 200, "Ж" * MAX_NOTE))] * 2)
    assert "".join(pages(document)).count("Ж") == 2 * MAX_NOTE
    assert_within_margins(document, 595)
    for page in pdfium.PdfDocument(document):
        text = page.get_textpage()
        assert min(text.get_charbox(index)[1] for index in range(text.count_chars())) > 30
