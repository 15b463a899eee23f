"""Narrowing the history by job, calculator, verdict and date."""

from collections.abc import Callable

from pinjoint_tui.calculators import CALCULATORS
from pinjoint_tui.history.query import Query, read_date
from pinjoint_tui.tui.dialogs.prompt import Prompt, Question

_ANY = "any"


class FilterDialog(Prompt):
    def __init__(self, query: Query, apply: Callable[[Query], None]) -> None:
        questions = {
            "calculator": Question("Calculator", options=[_ANY, *CALCULATORS]),
            "verdict": Question("Verdict", options=[_ANY, "pass", "fail", "unchecked"]),
            "job": Question("Job", "its whole number or name"),
            "since": Question("From", "such as 2026-03-31"),
            "until": Question("To", "such as 2026-12-31"),
        }
        answers = {
            "calculator": query.calculator or _ANY,
            "verdict": query.verdict or _ANY,
            "job": query.job,
            "since": str(query.since or ""),
            "until": str(query.until or ""),
        }
        super().__init__("Filter", "applies", questions, answers)
        self.message = ("Left, Right or a first letter changes a choice. Delete clears it.", "dim")
        self._query = query
        self._apply = apply

    async def submit(self) -> None:
        given = {name: "" if text == _ANY else text for name, text in self.answers.items()}
        since, until = read_date("From", given["since"]), read_date("To", given["until"])
        self.host.close()
        chosen = self._query._replace(calculator=given["calculator"], verdict=given["verdict"])
        self._apply(chosen._replace(job=self.answers["job"].strip(), since=since, until=until))
