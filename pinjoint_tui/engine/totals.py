"""Working out the lines that sum up checks."""

import math
from collections.abc import Callable

from pinjoint_tui.engine.run import PASS_LIMIT, Run
from pinjoint_tui.model.parts import LeastCarried, Part, Weakest
from pinjoint_tui.model.sheet import Check
from pinjoint_tui.model.totals import Carries, Unfactored

_PRECISION = 2e-8


def carries(
    run: Run, line: Carries, load: float, uneven: bool, floor: float | None
) -> float | None:
    loading = run.loading()
    if not loading:
        return None
    if _broken_at_any_load(run):
        most, how = 0.0, "A check fails at any load"
    elif not uneven:
        most, how = load / loading, "The load over the highest ratio" + line.remark
    else:
        least = max((floor or 0.0) * (1 + 1e-13), 1e-9 * load)
        most = _greatest(lambda x: _at_load(run, line, x / load).loading(), least, load, loading)
        how = "The load at which the first check reaches 1, by trial" + line.remark
    run.remarks[line.symbol] = how
    run.steps.append(line)
    return most


def _broken_at_any_load(run: Run) -> Check | None:
    for check, ratio in run.ratios.items():
        if ratio > PASS_LIMIT and not check.with_load:
            return check
    return None


def _at_load(run: Run, line: Carries, factor: float) -> Run:
    given = dict(run.given)
    for symbol in given.keys() & line.scaled:
        given[symbol] *= factor
    return run.rerun(given, run.system)


def _greatest(ratio_at: Callable[[float], float], floor: float, load: float, ratio: float) -> float:
    """Where a ratio that rises with the load reaches 1, or 0 if it is over that at `floor`."""
    low = high = (load, ratio)
    while high[1] <= 1:
        further = 1.02 * high[0] / high[1]
        low, high = high, (further, ratio_at(further))
    if low[1] > 1 and (guess := 0.98 * load / ratio) > floor and (there := ratio_at(guess)) <= 1:
        low = (guess, there)
    if low[1] > 1:
        low = (floor, ratio_at(floor))
        if low[1] > PASS_LIMIT:
            return 0.0
    latest = [low, high]
    for attempt in range(200):
        if high[0] - low[0] <= _PRECISION * high[0] or low[1] >= 1 - _PRECISION:
            break
        # A line through the last two tries, aimed just short, finds most in three or four.
        (x0, ratio0), (x1, ratio1) = latest[-2:]
        between = x1 + (1 - _PRECISION / 2 - ratio1) * (x1 - x0) / (ratio1 - ratio0 or math.nan)
        if not low[0] < between < high[0] or (attempt > 5 and attempt % 2):
            between = (low[0] + high[0]) / 2
        latest.append((between, ratio_at(between)))
        low, high = (latest[-1], high) if latest[-1][1] <= 1 else (low, latest[-1])
    return low[0]


def unfactored(run: Run, line: Unfactored) -> float | None:
    calculator = run.calculator
    unused = calculator.hidden(run.given, run.system)
    factors = [run.scope[f] for f in line.factors if calculator.by_symbol[f].name not in unused]
    relief: float = math.prod(factor for factor in factors if factor is not None and factor < 1)
    if relief == 1:
        return None
    run.remarks[line.symbol] = "The highest ratio over each factor that is under 1"
    run.steps.append(line)
    return run.loading() / relief


def _named(part: Part, check: Check) -> str:
    label = check.label + " rule" * check.rule
    return f"{part.group} {label.lower()}" if part.group else label


def weakest(run: Run, line: Weakest, load: float) -> tuple[float, float | None]:
    worst: dict[bool, tuple[float, Part, Check]] = {}
    for part in line.parts:
        for check, ratio in run.parts[part].ratios.items():
            if check.rule not in worst or ratio > worst[check.rule][0]:
                worst[check.rule] = ratio, part, check
    ratio, part, check = worst[False]
    leaves_out = f"Leaves out {line.leaves_out}."
    run.remarks[line.by_strength] = f"{_named(part, check)} is weakest. {leaves_out}"
    if True not in worst:
        return load / ratio, None
    run.remarks[line.worst_rule] = f"{_named(*worst[True][1:])} is tightest."
    return load / ratio, worst[True][0]


def least_carried(run: Run, line: LeastCarried) -> float:
    most, part, check = min(
        (_limit(part, run.parts[part]) for part in line.parts), key=lambda x: x[0]
    )
    why = "governs" if most else "is broken at any load"
    run.remarks[line.symbol] = f"{_named(part, check)} {why}"
    run.steps.append(line)
    return most


def _limit(part: Part, run: Run) -> tuple[float, Part, Check]:
    """The load that a part carries by its own calculator, and the check that sets it."""
    line = next(each for each in run.calculator.sheet if isinstance(each, Carries))
    load, uneven = run.scope[line.load], line.uneven(run.values)
    most = run.scope[line.symbol] = (
        carries(run, line, load, uneven, run.scope.get(line.floor)) or 0.0
    )
    there = _at_load(run, line, max(most / load, 1e-9)) if uneven else run
    growing = [check for check in there.ratios if check.with_load]
    return most, part, _broken_at_any_load(run) or max(growing, key=there.ratios.__getitem__)
