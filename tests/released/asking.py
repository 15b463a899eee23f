"""Asks pinjoint the recorded questions, through nothing but its public interface.

To record a release's answers, run this file with that release first on the path:

    PYTHONPATH=path/to/release python tests/released/asking.py > tests/released/answers.jsonl
"""

import csv
import io
import json
import os
import re
import shlex
import shutil
import sys
import tempfile
from contextlib import chdir, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from unittest import mock

import pinjoint_tui as pj
from pinjoint_tui.cli import main

HERE = Path(__file__).parent
# Wording may change in any release, and the last five differ from one run to the next.
NOT_PROMISED = {"warnings", "message", "note", "error", "label", "title", "about", "source"}
NOT_PROMISED |= {"working", "out_of_date", "summary", "saved_at", "at", "user", "uid", "version"}

_PIN = {"load": "10 kN", "allowable_shear": 120, "shear_planes": 2}
_RAM = {"bore": 100, "pressure": 200, "pin_material": "42CrMo4+QT", "plate_material": "S355"}


def _quantity(text):
    import pint

    return pint.UnitRegistry().Quantity(text)


CALLS = {
    "calculate-1": lambda: pj.calculate("shear-pin", **_PIN),
    "calculate-2": lambda: pj.calculate("shear_pin", units="imperial", **_PIN, diameter=0.25),
    "calculate-3": lambda: pj.calculate(
        "shear-pin", **_PIN, diameter={"value": 0.5, "unit": "in"}, pin_material=None
    ),
    "calculate-4": lambda: pj.calculate("shear-pin", **_PIN | {"load": _quantity("3 kip")}),
    "calculate-5": lambda: pj.calculate("shear-pin", load=70000, diameter=20, shear_planes=1),
    "calculate-6": lambda: pj.calculate("shear-pin", units="furlongs", **_PIN),
    "calculate-7": lambda: pj.calculate("no-such-thing"),
    "python-solve-1": lambda: pj.solve("shear-pin", "diameter", target=0.8, **_PIN),
    "python-solve-2": lambda: pj.solve("shear-pin", "load", diameter=10, **_PIN),
    "python-solve-3": lambda: pj.solve("shear-pin", "diameter", target=2, **_PIN),
    "python-size-1": lambda: pj.size("joint", target=0.9, **_RAM),
    "python-size-2": lambda: pj.size("lug"),
}
_ATTRIBUTES = {
    pj.Result: "calculator verdict utilization governing warnings",
    pj.Solution: "input feasible message min max standard",
    pj.Designs: "feasible message",
}
_ROWS = [line.split("\t") for line in (HERE / "commands.tsv").read_text("utf-8").splitlines()[1:]]
COMMANDS = {name: (shop, commands.split(" ; ")) for name, shop, commands in _ROWS}
QUESTIONS = [*COMMANDS, *CALLS]


def ask(name):
    """Return what is promised of the answer to one question, asked in an empty home."""
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        places = {"HOME": folder, "XDG_CONFIG_HOME": folder, "XDG_CONFIG_DIRS": f"{folder}/none"}
        with mock.patch.dict(os.environ, places | {"PINJOINT_DB": f"{folder}/history.db"}):
            answer = _call(CALLS[name]) if name in CALLS else _run_all(*COMMANDS[name])
    return _promised(answer)


def _call(call):
    try:
        returned = call()
    except pj.InputError as error:
        return {"refused": error.name, "is_value_error": isinstance(error, ValueError)}
    names = _ATTRIBUTES[type(returned)].split()
    return {"attributes": {n: getattr(returned, n) for n in names}, "json": returned.to_dict()}


def _run_all(shop, commands):
    shutil.copytree(HERE / "files", ".", dirs_exist_ok=True)
    if shop:
        os.mkdir("pinjoint")
        shutil.copy(shop, "pinjoint/shop.toml")
    *earlier, last = (_run(shlex.split(command)) for command in commands)
    return last | {"earlier_exits": [answer["exit"] for answer in earlier]}


def _run(arguments):
    output, errors = (io.TextIOWrapper(io.BytesIO(), "utf-8") for _ in range(2))
    argv = mock.patch.object(sys, "argv", ["pinjoint", *arguments])
    with argv, redirect_stdout(output), redirect_stderr(errors):
        try:
            main()
        except SystemExit as stop:
            answer = {"exit": stop.code}
    output.seek(0)
    errors.seek(0)
    printed = output.read()
    if blamed := re.match(r"Error: (\w+): ", errors.read()):
        answer["refused"] = blamed[1]
    if arguments[0] == "batch" and "--json" in arguments:
        answer["rows"] = [json.loads(line) for line in printed.splitlines()]
    elif arguments[0] == "batch":
        rows = csv.DictReader(printed.splitlines())
        answer["rows"] = [{heading: _cell(row[heading]) for heading in row} for row in rows]
    elif "--json" in arguments and printed:
        answer["json"] = json.loads(printed)
    return answer


def _cell(text):
    with suppress(ValueError):
        return float(text)
    return text


def _promised(answer):
    """Keep only the type of what may change, and only the shape of the designs from sizing."""
    if isinstance(answer, list):
        return [_promised(item) for item in answer]
    if isinstance(answer, float):
        return float(f"{answer:.9g}")
    if not isinstance(answer, dict):
        return answer
    kept = {key: _promised(value) for key, value in answer.items()}
    kept |= {key: type(answer[key]).__name__ for key in answer if key in NOT_PROMISED}
    if "designs" in answer:
        kept["designs"] = _shape(answer["designs"][0]) if answer["designs"] else None
    return kept


def _shape(value):
    if isinstance(value, dict):
        return {key: _shape(item) for key, item in value.items()}
    return "number" if isinstance(value, int | float) else type(value).__name__


if __name__ == "__main__":
    for question in QUESTIONS:
        print(json.dumps([question, ask(question)], separators=(",", ":")))
