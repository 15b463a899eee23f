"""Solids as pixels: plain ones, or ones that are shaded along curved and sloping edges."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from pinjoint_tui.display.drawing.plan import spans_at
from pinjoint_tui.model.shapes import VOID, Circle, Polygon, Solid, bounds

_SAMPLES = 4  # across a pixel, and down it


class Blend(NamedTuple):
    """A pixel on an edge. `part` covers about two thirds of it, and `other` the rest."""

    part: str
    other: str


Pixel = str | Blend  # a plain one is the name of a part


def between(low: float, high: float) -> range:
    """Return the pixels whose middles lie between, or the nearest: nothing is too thin to show."""
    pixels = range(math.ceil(low - 0.5 + 1e-6), math.floor(high - 0.5 - 1e-6) + 1)
    middle = math.floor((low + high) / 2)
    return pixels or range(middle, middle + 1)


def _with_walls(solids: Sequence[Solid]) -> Iterator[Solid]:
    """Yield the solids, changed so that a ring keeps a pixel of wall, however thin it is."""
    outer: Circle | None = None
    for solid in solids:
        if isinstance(solid, Circle):
            if outer and outer.centre == solid.centre and outer.radius > 2:
                solid = solid._replace(radius=min(solid.radius, outer.radius - bool(outer.part)))
            outer = solid
        yield solid


def plain_pixels(solids: Sequence[Solid]) -> dict[tuple[int, int], Pixel]:
    pixels: dict[tuple[int, int], Pixel] = {}
    for solid in _with_walls(solids):
        _, top, _, bottom = bounds([solid])
        for y in between(top, bottom):
            at = y + 0.5 if top < y + 0.5 < bottom else (top + bottom) / 2
            for left, right in spans_at(solid, at):
                pixels.update({(x, y): solid.part for x in between(left, right)})
    return pixels


def shaded_pixels(solids: Sequence[Solid]) -> dict[tuple[int, int], Pixel]:
    """Return pixels by how much of each a part covers. Level and upright sides stay sharp."""
    if all(map(_is_box, solids)):
        return plain_pixels(solids)
    solids = [_on_whole_pixels(solid) for solid in _with_walls(solids)]
    left, top, right, bottom = bounds(solids)
    left, top = math.floor(left), math.floor(top)
    columns, rows = math.ceil(right) - left, math.ceil(bottom) - top
    samples = [[VOID] * (columns * _SAMPLES) for _ in range(rows * _SAMPLES)]
    for solid in solids:
        _, low, _, high = bounds([solid])
        for row in range(round((low - top) * _SAMPLES), round((high - top) * _SAMPLES)):
            for span in spans_at(solid, top + (row + 0.5) / _SAMPLES):
                first, last = (round((x - left) * _SAMPLES) for x in span)
                samples[row][first:last] = [solid.part] * (last - first)
    pixels = {}
    for y in range(rows):
        band = list(zip(*samples[y * _SAMPLES : (y + 1) * _SAMPLES], strict=True))
        for x in range(columns):
            pixels[left + x, top + y] = _pixel_of(tuple(band[x * _SAMPLES : (x + 1) * _SAMPLES]))
    return pixels


def _is_box(solid: Solid) -> bool:
    if isinstance(solid, Circle):
        return False
    edges = pairwise([*solid.points, solid.points[0]])
    return all(x0 == x1 or y0 == y1 for (x0, y0), (x1, y1) in edges)


def _on_whole_pixels(solid: Solid) -> Solid:
    """Return a polygon stretched, by under a pixel, so that its outermost sides are sharp."""
    if isinstance(solid, Circle):
        return solid._replace(radius=max(solid.radius, 0.6))
    left, top, right, bottom = bounds([solid])

    def stretched(at: float, low: float, high: float) -> float:
        pixels = between(low, high)
        return pixels.start + len(pixels) * (at - low) / (high - low or 1)

    points = [(stretched(x, left, right), stretched(y, top, bottom)) for x, y in solid.points]
    return Polygon(solid.part, points)


@lru_cache(maxsize=4096)
def _pixel_of(samples: tuple[tuple[str, ...], ...]) -> Pixel:
    """Thirds are fine enough to look round, and each further shade costs bytes on a slow line."""
    (part, count), *others = Counter(name for column in samples for name in column).most_common(2)
    if count > _SAMPLES**2 * 5 / 6:
        return part
    other, other_count = others[0]
    # A tie is broken by name, so that what is symmetrical is drawn so.
    return (
        Blend(*sorted((part, other), reverse=True)) if count == other_count else Blend(part, other)
    )


def bars(plots: Sequence[Polygon]) -> dict[tuple[int, int], Pixel]:
    """Return a bar from the axis in each column, so that a peak narrower than one still shows."""
    pixels: dict[tuple[int, int], Pixel] = {}
    for part, points, _ in plots:
        axis = points[0][1]
        for (x0, y0), (x1, y1) in pairwise(points):
            for x in between(x0 - 1e-4, x1 + 1e-4) if x1 - x0 > 1e-6 else ():
                y = y0 + (y1 - y0) * min(1, max(0, (x + 0.5 - x0) / (x1 - x0)))
                if abs(y - axis) > 0.1:
                    pixels.update({(x, row): part for row in between(*sorted((axis, y)))})
    return pixels
