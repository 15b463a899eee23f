"""The bearing pressure and the bending moment, under a section and on its scale."""

import math

from pinjoint_tui.display.drawing.plan import Label, Plan, Stroke
from pinjoint_tui.display.page import Page
from pinjoint_tui.mechanics.profile import Profile
from pinjoint_tui.model.shapes import Point, Polygon, bounds
from pinjoint_tui.units.kinds import STRESS, TORQUE, Kind
from pinjoint_tui.units.showing import show


def add_plots(
    plan: Plan, profile: Profile, page: Page, rows: int, beside: bool, gap: int = 0
) -> None:
    """The moment is `rows` high, and the pressure a row more. The figures stand `beside` the
    plots, or else over and under their peaks. `gap` rows part them from the section."""
    plotter = _Plotter(plan, profile, page, beside)
    if any(pressure for *_, pressure in profile.pressure):
        plotter.pressure(rows + 1, gap)
    if any(moment for _, moment in profile.moment):
        plotter.moment(rows)


class _Plotter:
    def __init__(self, plan: Plan, profile: Profile, page: Page, beside: bool) -> None:
        self._plan, self._profile, self._page, self._beside = plan, profile, page, beside
        left, _, right, _ = bounds(plan.solids)
        zs = [z for z, _ in profile.moment] + [z for step in profile.pressure for z in step[:2]]
        xs = [left, right, *map(self._x, zs)]
        self._left, self._right = min(xs), max(xs)

    def _x(self, z: float) -> float:
        return z * self._plan.scale + 0.5

    def _next_row(self) -> int:
        _, top, _, rows = self._plan.extent()
        return top + rows

    def pressure(self, rows: int, gap: int) -> None:
        steps = sorted(self._profile.pressure)
        curve = [(z, value) for start, end, value in steps for z in (start, end)]
        # Where two steps do not meet, nothing bears.
        for index in range(len(steps) - 1, 0, -1):
            if (end := steps[index - 1][1]) < (start := steps[index][0]) - 1e-9:
                curve[2 * index : 2 * index] = [(end, 0), (start, 0)]
        name = "Mean bearing" if self._profile.point_loads and not self._beside else "Bearing"
        under = "mean" if self._profile.point_loads else ""
        self._band((name, under), curve, "bearing", STRESS, rows, self._next_row() + gap)

    def moment(self, rows: int) -> None:
        row, loads = self._next_row(), self._profile.point_loads
        for z, force in loads:
            ends = [(self._x(z), 2 * row + 0.2), (self._x(z), 2 * row + 1.8)]
            self._plan.add(Stroke("arrow", ends[:: -1 if force > 0 else 1]))
        model = self._profile.model
        names = ("Moment", model) if self._beside else (f"Moment, {model}", "")
        row += bool(loads) or self._beside
        self._band(names, self._profile.moment, "moment", TORQUE, rows, row)

    def _band(
        self,
        names: tuple[str, str],
        curve: list[Point],
        plot: str,
        kind: Kind,
        rows: int,
        row: int,
    ) -> None:
        plan, clean = self._plan, self._page.clean
        # Of two equal peaks, the one nearer its figure.
        high, low = (peak(curve[::-1], key=lambda point: point[1]) for peak in (max, min))
        most = max(high[1], -low[1])
        # What is a hundredth of the peak is neither seen nor worth a figure.
        up, down = (value if value > most / 100 else 0 for value in (high[1], -low[1]))
        # The axis lies between two rows, with at least one for each side that has anything.
        above = max(bool(up), min(rows - bool(down), round(rows * up / (up + down))))
        sides = ((above, up), (rows - above, down))
        unit = min(2 * count / value for count, value in sides if value)
        heading, row = row, row + (not self._beside)
        axis = 2.0 * (row + above)
        for sign, peak in ((1, up), (-1, down)):
            if peak:
                edge = [(self._x(z), axis - sign * unit * max(0, sign * v)) for z, v in curve]
                plan.plots.append(Polygon(plot, [(edge[0][0], axis), *edge, (edge[-1][0], axis)]))
        (first, _), (last, _) = plan.take(self._left, 2 * row, self._right, 2 * (row + rows))
        plan.strokes.append(Stroke("axis", [(self._left, axis), (self._right, axis)]))
        figures = []
        for (z, value), part, peak in zip((high, low), ("eye", "fork"), (up, down), strict=True):
            if peak:
                text = show(abs(value), kind, self._page.system)
                figures.append((z, value, clean(text if plot == "moment" else f"{text}, {part}")))
        if not self._beside:
            self._over_and_under(clean(names[0]), figures, heading, row + rows, first)
            return
        for offset, name in enumerate(map(clean, filter(None, names))):
            plan.write(Label(first - 1 - len(name), row + offset, name, quiet=True, anchor="end"))
        for z, value, text in figures:
            y = axis - unit * value * (1 - 1e-6)  # just inside the peak's own row
            at = math.floor(y / 2)
            plan.write(Label(last + 2, at, text.partition(", ")[0]))
            plan.strokes.append(Stroke("leader", [(self._x(z), y), (last + 1.6, y)]))

    def _over_and_under(
        self, name: str, figures: list[tuple[float, float, str]], over: int, under: int, first: int
    ) -> None:
        """The heading shares its row with the upper figure, which follows it."""
        plan = self._plan
        start = min(first, plan.extent()[0])
        plan.write(Label(start, over, name, quiet=True))
        for z, value, text in figures:
            column = max(start, round(self._x(z) - len(text) / 2))
            if value > 0:
                plan.write(Label(max(column, start + len(name) + 1), over, text))
            else:
                plan.write(Label(min(column, first), under, text))
