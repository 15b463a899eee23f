"""What a compiled sheet calls on, for the lines that are more than a formula."""

from collections.abc import Callable, Mapping
from typing import Any, NoReturn

from pinjoint_tui.engine.run import PASS_LIMIT, RefusalError, Run
from pinjoint_tui.errors import BadValueError, InputError, MissingInputError
from pinjoint_tui.model.inputs import in_sentence
from pinjoint_tui.model.parts import Part
from pinjoint_tui.model.sheet import Check, Doubt, Lookup, Refuse, Step, Warn
from pinjoint_tui.units.kinds import System

Program = Callable[[Mapping[str, Any], System], Run]


def look_up(run: Run, line: Lookup, *arguments: Any) -> Any:
    try:
        found = line.find(*arguments)
    except BadValueError as error:
        raise RefusalError(line.blame, str(error), (line, str(error))) from None
    if found is None:
        return None
    value, run.notes[line.symbol], run.texts[line.symbol], warning = found
    if warning and warning not in run.warnings:
        run.warnings.append(warning)
    run.steps.append(line)
    return value


def unfinished(run: Run, check: Check, *at_best: float | None) -> None:
    """A check that lacks a value. It has still failed if it fails at its best."""
    for sides, ratio in zip(check.at_best, at_best, strict=True):
        if ratio is not None and ratio >= run.at_best.get(check, (sides, 0))[1]:
            run.at_best[check] = sides, ratio
            if ratio > PASS_LIMIT:
                run.ratios[check] = ratio
                return
    run.unchecked.append(check)


def doubted(run: Run, check: Check, doubt: Doubt) -> None:
    """Turn a pass into "not checked". The ratio still limits the load that is carried."""
    if run.ratios[check] <= PASS_LIMIT:
        run.at_best[check] = check.sides, run.ratios.pop(check)
        run.unchecked.append(check)
        run.doubts[check] = doubt


def refuse(run: Run, line: Refuse) -> NoReturn:
    raise RefusalError(line.name, line.message.format_map(run), line)


def warn(run: Run, line: Warn) -> None:
    message = line.message.format_map(run)
    if message not in run.warnings:
        run.warnings.append(message)


def incalculable(run: Run, line: Step | Check) -> NoReturn:
    names = run.calculator.inputs_behind(line.needs)
    cause = f"{in_sentence(line.label)} cannot be calculated from these values"
    raise RefusalError(names[0], f"{cause}. Check {', '.join(names)}.", line)


def run_part(run: Run, part: Part, program: Program, fed: Mapping[str, Any]) -> dict[str, Any]:
    """Gives the other calculator's symbols."""
    try:
        inner = run.parts[part] = program(fed, run.system)
    except InputError as error:
        raise _as_ours(error, part, run) from None
    run.steps.append(part)
    ratios = inner.ratios
    for theirs, ours in part.checks.items():
        if theirs in ratios:
            run.ratios[ours] = ratios[theirs]
        elif theirs in inner.unchecked:
            run.unchecked.append(ours)
        if theirs in inner.doubts:
            run.doubts[ours] = inner.doubts[theirs]
        if theirs in inner.at_best:
            run.at_best[ours] = inner.at_best[theirs]
    run.steps += [ours for theirs, ours in part.results.items() if inner.scope[theirs] is not None]
    for warning in inner.warnings:
        # Eye and fork may well give the same one.
        if not any(said.endswith(warning) for said in run.warnings):
            run.warnings.append(f"{part.group}: {warning}")
    return inner.scope


def _as_ours(error: InputError, part: Part, run: Run) -> InputError:
    """The error, laid at the door of the input that fed the one at fault."""
    calculator = run.calculator

    def ours(name: str) -> str:
        """Its namesake if that is blank, or else the last input that the user gave towards it."""
        formula = part.feed.get(part.calculator.by_name[name].symbol)
        direct = calculator.names_of(formula.mentions) if formula else []
        behind = calculator.inputs_behind(formula.mentions if formula else part.needs)
        given = [each for each in behind if calculator.by_name[each].symbol in run.given]
        if isinstance(error, MissingInputError) and name in behind:
            return name
        return [*direct, *given[::-1], *behind][0]

    if isinstance(error, MissingInputError):
        first, *others = dict.fromkeys(map(ours, error.names))
        return MissingInputError(first, error.reason, tuple(others))
    return RefusalError(ours(error.name), error.reason, (part, getattr(error, "cause", None)))


def missing(run: Run, required: list[str]) -> MissingInputError:
    """For the blank inputs that nothing supplies."""
    calculator = run.calculator
    filled = {step.fills for step in run.value_steps}
    inputs = [calculator.by_name[name] for name in required if name not in filled]
    blank = [
        each for each in inputs if run.scope.get(each.symbol, run.given.get(each.symbol)) is None
    ]
    # A material that only waits for a size is not what is missing: the size is.
    given = set(calculator.names_of(run.given))
    unsupplied = [each for each in blank if given.isdisjoint(each.filled_by)]
    cures = dict(run.required)
    for each in unsupplied or ([] if cures else blank):
        cures.setdefault(each.name, each.how_to_give())
    first, *others = cures
    return MissingInputError(first, f"is missing. {cures[first]}", tuple(others))
