"""Compares this checkout with another on random joints of every calculator.

Use it to show that a change to the engine changes no result:

    git worktree add ../before HEAD~1
    python -m tests.compare_releases ../before 2000

It compares every value, check and warning, but not the wording of notes. For a refused joint it
compares the inputs that are named.
"""

import json
import math
import random
import subprocess
import sys

from pinjoint_tui.calculators import CALCULATORS
from tests.joints import JOINTS, is_bolt, quantity

# Run in each checkout, so it uses only the public interface.
ANSWER = """
import json, sys
import pinjoint_tui as pj
for line in sys.stdin:
    name, inputs = json.loads(line)
    try:
        answer = pj.calculate(name, **inputs).to_dict()
    except pj.InputError as error:
        answer = {"refused": list(getattr(error, "names", [error.name]))}
    print(json.dumps(answer))
"""


def random_joint(name, chance):
    """Return a sample joint with some inputs from another, some left out, and some scaled."""
    fields = CALCULATORS[name].by_name
    samples = [typed for calculator, typed in JOINTS if calculator == name]
    joint, other = dict(chance.choice(samples)), chance.choice(samples)
    joint |= {key: other[key] for key in other if key not in joint and chance.random() < 0.08}
    joint = {key: text for key, text in joint.items() if chance.random() > 0.015}
    for key, text in joint.items():
        if not fields[key].choices and not is_bolt(text) and chance.random() < 0.3:
            value = fields[key].read(text, "metric")[0] * 1.6 ** chance.uniform(-1, 1)
            joint[key] = quantity(
                math.ceil(value) if fields[key].kind.whole else value, fields[key]
            )
    return joint


def answers(checkout, questions):
    lines = "".join(json.dumps(question) + "\n" for question in questions)
    command = [sys.executable, "-c", ANSWER]
    done = subprocess.run(command, input=lines, text=True, stdout=subprocess.PIPE, cwd=checkout)
    done.check_returncode()
    return [json.loads(line) for line in done.stdout.splitlines()]


def differences(before, after, path=""):
    if isinstance(before, dict) and isinstance(after, dict):
        if [key for key in before if key != "note"] != [key for key in after if key != "note"]:
            yield f"{path}: keys {list(before)} became {list(after)}"
        for key in before.keys() & after.keys() - {"note"}:
            yield from differences(before[key], after[key], f"{path}.{key}")
    elif before != after and not (
        isinstance(before, float) and math.isclose(before, after or 0, rel_tol=1e-12)
    ):
        yield f"{path}: {before} became {after}"


def main(checkout, count):
    changed = 0
    for name in CALCULATORS:
        chance = random.Random(name)
        questions = [(name, random_joint(name, chance)) for _ in range(int(count))]
        pairs = list(zip(answers(checkout, questions), answers(".", questions), strict=True))
        found = [
            (q, d) for q, pair in zip(questions, pairs, strict=True) if (d := [*differences(*pair)])
        ]
        refused = sum("refused" in before for before, _ in pairs)
        print(f"{name}: {len(found)} of {count} differ; {refused} were refused")
        for (_, joint), changes in found[:3]:
            print(" ", json.dumps(joint), *changes, sep="\n    ")
        changed += len(found)
    return bool(changed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
