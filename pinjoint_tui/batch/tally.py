"""Summing up the results of a table."""

from collections import Counter
from collections.abc import Callable

from pinjoint_tui.batch.cases import Case
from pinjoint_tui.engine.result import outcome, result_of

_KINDS = {
    "pass": "pass",
    "fail": "fail",
    "depends": "DEPENDS on a blank input",
    "incomplete": "INCOMPLETE",
    "unchecked": "unchecked",
    "error": "error",
}


class Tally:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self._remarks: Counter[str] = Counter()
        self.all_whole_passes = True
        self._worst: tuple[tuple[bool, bool, float], Case] | None = None

    def add(self, case: Case) -> None:
        run = case.run
        self.counts[case.word] += 1
        self.all_whole_passes = self.all_whole_passes and run is not None and run.is_whole_pass
        if run is None:
            return
        verdict, _, governing = run.outcome()
        if run.warnings:
            self._remarks["with warnings"] += 1
        if run.unchecked:
            self._remarks["with checks that did not run"] += 1
        if run.unused:
            self._remarks["with inputs that were not used"] += 1
        rank = (verdict == "fail", bool(run.depends_on), run.ratios[governing] if governing else 0)
        if run.ratios and (self._worst is None or rank > self._worst[0]):
            self._worst = rank, case

    def summary(self, place_of: Callable[[int], str]) -> list[str]:
        total, counts = self.counts.total(), self.counts
        shown = [kind for kind in _KINDS if counts[kind] or kind in ("pass", "fail")]
        text = f"{total:,} row{'' if total == 1 else 's'}: "
        text += ", ".join(f"{counts[kind]:,} {_KINDS[kind]}" for kind in shown) + "."
        text += "".join(f" {count:,} {remark}." for remark, count in self._remarks.items())
        if not self._worst or not (run := self._worst[1].run):
            return [text]
        case, governing = self._worst[1], run.outcome()[2]
        words = [outcome(result_of(run))]
        if governing:
            words.append(f"{governing.name} rule" if governing.rule else governing.name)
        if run.from_example:
            words.append("on example values")
        return [text, f"Worst case: row {case.row} ({place_of(case.line)}), {', '.join(words)}."]
