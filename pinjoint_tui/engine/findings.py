"""Finishing a run: what its PASS depends on, and which of its inputs it did not use."""

from collections.abc import Sequence

from pinjoint_tui.engine.blame import input_at_fault
from pinjoint_tui.engine.guesses import alternatives
from pinjoint_tui.engine.run import Dependence, Run
from pinjoint_tui.engine.unused import unused_inputs, why_unused
from pinjoint_tui.errors import InputError
from pinjoint_tui.model.inputs import Input, in_sentence
from pinjoint_tui.units.showing import show_utilization

_NOTICEABLY = 1.01


def conclude(run: Run, unused: Sequence[Input] | None = None) -> None:
    """Set `depends_on` and `unused`, each with its warnings.

    `unused` saves tracing the run, if an earlier one with the same steps and checks was traced.
    """
    if run.missing:
        return  # every input that waits for a missing one would seem unused
    if run.guesses and run.outcome()[0] == "pass":
        _try_the_guesses(run)
    run.unused = unused_inputs(run) if unused is None else unused
    if run.unused:
        run.warnings += [why_unused(run, field) for field in run.unused]


def _try_the_guesses(run: Run) -> None:
    worst: dict[str, Dependence] = {}
    warnings = []
    first = run.outcome()[1] or 0
    for guess, words, other in alternatives(run):
        name = input_at_fault(run, guess.name, guess, is_blank=True)
        label = run.calculator.by_name[name].label
        if isinstance(other, InputError):
            run.warnings.append(f"{label} is blank. This joint could not be checked if {words}.")
            continue
        verdict, utilization, governing = other.outcome()
        if verdict == "pass" and governing and (utilization or 0) > _NOTICEABLY * first:
            ratio = other.ratios[governing]
            run.warnings.append(
                f"{label} is blank. If {words}, the ratio for {in_sentence(governing.label)} "
                f"rises to {show_utilization(ratio, brief=True)}, so there is less margin than is "
                "shown."
            )
        elif verdict == "fail" and governing:
            ratio = other.ratios[governing]
            warnings.append(
                f"{label} is blank, and the verdict depends on it. If {words}, "
                f"{in_sentence(governing.label)} fails at {show_utilization(ratio, brief=True)}."
            )
            if name not in worst or ratio > worst[name].ratio:
                worst[name] = Dependence(name, label, ratio)
    run.depends_on = [worst[name] for name in run.calculator.by_name if name in worst]
    if warnings:
        warnings[-1] += " The sizes and loads in the results do not include that case."
    run.warnings[:0] = warnings
