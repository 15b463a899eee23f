import re

import pytest

from pinjoint_tui.catalog.materials import find_material
from pinjoint_tui.catalog.series import find_series
from tests.docs.generate import DOCS, pages

README = (DOCS.parent / "README.md").read_text("utf-8")


def test_the_generated_pages_are_current():
    for path, text in pages().items():
        assert path.read_text("utf-8") == text, "run: python -m tests.docs.generate"


@pytest.mark.parametrize(
    "page", [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert page.name == "README.md" or f"docs/{page.name}" in README


def test_ci_runs_the_readmes_test_command():
    command = next(line for line in README.splitlines() if "pytest" in line)
    assert command in (DOCS.parent / ".ci" / "run").read_text()


def test_the_documented_shop_file_works(shop):
    shop(re.search(r"```toml\n(.*?)```", (DOCS / "materials.md").read_text("utf-8"), re.DOTALL)[1])
    assert find_material("yard bar").band(50, flat=False).yield_strength == 560
    assert find_series("rack").next_size(21).name == "1 in"
