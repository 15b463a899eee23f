"""`list` and `materials`."""

import math

import click

from pinjoint_tui.calculators import CALCULATORS
from pinjoint_tui.catalog.bands import Band, Material
from pinjoint_tui.catalog.bushings import all_bushings
from pinjoint_tui.catalog.everyday import everyday_names
from pinjoint_tui.catalog.files import shop_path
from pinjoint_tui.catalog.grade_advice import CURE
from pinjoint_tui.catalog.grade_search import has_words, search_materials
from pinjoint_tui.catalog.series import all_series
from pinjoint_tui.cli import options
from pinjoint_tui.cli.output import page_for, print_json, print_rows
from pinjoint_tui.display.declarations import calculator_object
from pinjoint_tui.display.page import Page, Row
from pinjoint_tui.display.panels import section
from pinjoint_tui.engine.result import value_object
from pinjoint_tui.units.kinds import LENGTH, PV, STRESS, VELOCITY
from pinjoint_tui.units.showing import show


@click.command("list")
@options.json_option
@options.units_option
def list_calculators(as_json: bool) -> None:
    """List the calculators."""
    system = options.units()
    if as_json:
        print_json([calculator_object(each, system) for each in CALCULATORS.values()])
        return
    page = page_for(system)
    print_rows(
        row
        for name, each in CALCULATORS.items()
        for row in page.wrap(each.about, "", (f"{name:<14}", "value"))
    )


@click.command()
@click.argument("words", nargs=-1, metavar="[WORD]...")
@options.json_option
@options.units_option
def materials(words: tuple[str, ...], as_json: bool) -> None:
    """List or search the materials, bushings and pin series, with their sources."""
    text = " ".join(words)
    grades = search_materials(text)
    series = [
        s for s in all_series() if has_words(text, "pin series", s.name, *s.aliases, s.source)
    ]
    if as_json:
        print_json([_material_object(each) for each in grades])
        return
    page = page_for(options.units())
    system = page.system
    bushings: list[Row] = []
    for each in all_bushings():
        if not has_words(text, "bushings", each.name, *each.aliases, each.about):
            continue
        pressure, speed, pv, static = (
            show(limit, kind, system, trim=True) if limit else "none found"
            for limit, kind in (
                (each.pressure, STRESS),
                (each.speed, VELOCITY),
                (each.pv, PV),
                (each.static, STRESS),
            )
        )
        bushings += _entry(each.name, f"{each.about}: {each.source}", page)
        bushings += _entry("", f"P {pressure}, V {speed}, PV {pv}, static {static}", page, "dim")
        for limit, source in each.other_sources.items():
            bushings += _entry("", f"The {limit} limit: {source}", page, "dim")
    stock = [
        row
        for each in series
        for row in _entry(
            each.name, f"{each.source}: {each.sizes[0].name} to {each.sizes[-1].name}", page
        )
    ]
    if not (grades or bushings or stock):
        print_rows(page.wrap(f"Nothing matches '{text}'. {CURE}"))
        return
    print_rows(
        [
            *page.wrap(
                "Built-in figures are second-hand, from the source named, not the standard."
            ),
            *section(
                "Materials: least yield and tensile",
                [r for g in grades for r in _grade(g, page)],
                page,
            ),
            *section("Bushings", bushings, page),
            *section("Pin series", stock, page),
            [],
            [(page.clean(f"Add your own in {shop_path()}"), "")],
        ]
    )


def _entry(name: str, text: str, page: Page, role: str = "") -> list[Row]:
    return page.wrap(text, role, (f"{name:<14} ", "value"), hang=15)


def _grade(material: Material, page: Page) -> list[Row]:
    rows = _entry(material.name, f"{material.family}: {material.source}", page)
    if names := (*material.aliases, *everyday_names(material.name)[:3]):
        rows += _entry("", f"also {', '.join(names)}", page, "dim")
    # An inch grade is known by its round figures in ksi.
    system = "imperial" if material.strength_unit.symbol in ("ksi", "psi") else page.system
    flats = material.flat_bands if material.flat_bands != material.bands else ()
    for shape, bands in (("", material.bands), ("flat, ", flats)):
        for band in bands:
            strengths = (band.yield_strength, band.tensile_strength)
            both = " / ".join(show(value, STRESS, system, trim=True) for value in strengths)
            if band.tensile_max:
                greatest = show(band.tensile_max, STRESS, system, trim=True)
                both += f" (at most {greatest}{', estimated' if band.max_is_estimate else ''})"
            rows += _entry("", f"{both}, {shape}{band.about}", page, "dim")
            if band.caution:
                rows += _entry("", band.caution, page, "warn")
    return rows


def _material_object(material: Material) -> dict[str, object]:
    def described(band: Band) -> dict[str, object]:
        return {
            "up_to": value_object(band.up_to, LENGTH) if math.isfinite(band.up_to) else None,
            "yield": value_object(band.yield_strength, STRESS),
            "tensile": value_object(band.tensile_strength, STRESS),
            "tensile_max": value_object(band.tensile_max, STRESS) if band.tensile_max else None,
            "max_is_estimate": band.max_is_estimate,
            "caution": band.caution,
        }

    return {
        "name": material.name,
        "aliases": material.aliases,
        "family": material.family,
        "source": material.source,
        "min_size": value_object(material.min_size, LENGTH),
        "bands": [described(band) for band in material.bands],
        "flat_bands": [described(band) for band in material.flat_bands],
        "flat_min_size": value_object(material.flat_min_size, LENGTH),
        "modulus": value_object(material.modulus, STRESS) if material.modulus else None,
        "is_bolt": material.is_bolt,
    }
