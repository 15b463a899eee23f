"""What a run may still show while required inputs are missing."""

from pinjoint_tui.engine import blame
from pinjoint_tui.engine.run import Run
from pinjoint_tui.engine.trace import MISSING


def keep_what_is_sure(run: Run) -> None:
    """Remove every value, check and warning that a missing input would change.

    A sheet falls back on a later case when one lacks a value. With the load factor missing, for
    example, it would go on with the service load, and all that follows would be wrong.
    """
    run.missing = blame.missing(run)
    trace = blame.trace_with_missing(run)
    steps = [step for step in run.steps if MISSING in trace.of_symbol(step.symbol)]
    checks = [c for c in {*run.ratios, *run.at_best, *run.unlisted} if MISSING in trace.of_line(c)]
    for warning, line in run.warned.items():
        if MISSING in trace.of_line(line):
            run.warnings.remove(warning)
    for step in steps:
        run.steps.remove(step)
        run.scope[step.symbol] = None
    for check in checks:
        for findings in (run.ratios, run.unlisted, run.at_best, run.doubts):
            findings.pop(check, None)
    unchecked = {*run.unchecked, *(check for check in checks if check.name)}
    run.unchecked = sorted(unchecked, key=run.lines.index)
    run.guesses = []
