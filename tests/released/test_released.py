"""A program that was written against the release e9cb6a0 still gets its answers."""

import json
import re

import pytest

from tests.released.asking import HERE, QUESTIONS, ask
from tests.released.corrections import CORRECTIONS

RECORDED = dict(map(json.loads, (HERE / "answers.jsonl").read_text("utf-8").splitlines()))
# These lists of names may grow.
GROWING = ("defaults", "derived", "results", "checks", "aliases")


def differences(before, now, path=""):
    """Yield the path of each recorded value that is missing or changed. Additions are allowed."""
    if isinstance(before, list) and isinstance(now, list):
        if path.endswith(GROWING):
            before, now = dict.fromkeys(before, True), dict.fromkeys(now, True)
        elif before and isinstance(before[0], dict) and "id" not in before[0]:
            before, now = (
                {str(item.get("name", at)): item for at, item in enumerate(items)}
                for items in (before, now)
            )
        elif len(before) == len(now):
            before, now = dict(enumerate(before)), dict(enumerate(now))
    if isinstance(before, dict) and isinstance(now, dict):
        for key, value in before.items():
            inner = f"{path}.{key}".removeprefix(".").removeprefix("json.")
            yield from differences(value, now[key], inner) if key in now else [inner]
    elif now != (pytest.approx(before, rel=1e-6) if isinstance(before, float) else before):
        yield path


@pytest.mark.parametrize("question", QUESTIONS)
def test_the_released_answer_stands_unless_it_is_corrected(question):
    changed = list(differences(RECORDED[question], ask(question)))
    corrections = [entry for entry in CORRECTIONS if question in entry.questions.split()]
    explained = {
        entry.reason: [path for path in changed if re.fullmatch(entry.keys, path)]
        for entry in corrections
    }
    assert set(changed) - {path for paths in explained.values() for path in paths} == set()
    assert [reason for reason, paths in explained.items() if not paths] == []


def test_every_correction_is_of_a_recorded_question():
    assert list(RECORDED) == QUESTIONS
    assert {name for entry in CORRECTIONS for name in entry.questions.split()} <= set(QUESTIONS)


def test_a_change_or_a_loss_is_noticed_and_an_addition_is_not():
    before = {"exit": 0, "json": {"utilization": 0.5, "derived": ["span"], "rows": [{"a": 1}]}}
    grown = {"utilization": 0.5, "derived": ["gap", "span"], "rows": [{"a": 1, "b": 2}], "new": 1}
    assert list(differences(before, {"exit": 0, "json": grown})) == []
    broken = {"utilization": 0.50001, "derived": [], "rows": [{}]}
    assert list(differences(before, {"exit": 1, "json": broken})) == [
        "exit",
        "utilization",
        "derived.span",
        "rows.0.a",
    ]
