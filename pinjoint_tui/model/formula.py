"""A formula, written once as an expression and then evaluated or printed.

Only formulas declared in this package are compiled. What a user types never comes here.
"""

import ast
import math
import re
from collections.abc import Callable, Mapping
from functools import cached_property
from types import CodeType
from typing import Any

from pinjoint_tui.units.kinds import ANGLE, FORCE, LENGTH, STRESS, TEMPERATURE, Kind, at_most

# Write a constant that has a dimension as `16 * mm`, so that it converts in the working.
UNIT_CONSTANTS: dict[str, Kind] = {
    "mm": LENGTH,
    "newton": FORCE,
    "MPa": STRESS,
    "deg": ANGLE,
    "degC": TEMPERATURE,
}

# In a condition, `given(x)` asks whether the user gave x, and `known(x)` whether it has a value.
# Write `known(x) and x > 1` where the rest of a condition must count without x.
# The given symbols stand among the values, under this key.
GIVEN = "_given"

FUNCTIONS: dict[str, Any] = {
    "__builtins__": {},
    "pi": math.pi,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
    "min": min,
    "max": max,
    "abs": abs,
    "at_most": at_most,
    **dict.fromkeys(UNIT_CONSTANTS, 1.0),
}
_NOT_SYMBOLS = {
    "",
    "and",
    "or",
    "not",
    "if",
    "else",
    "True",
    "False",
    "None",
    "given",
    "known",
    *FUNCTIONS,
}
# Text in quotes, numbers and attributes are matched too, so that they are passed over whole.
_SYMBOLS = re.compile(r"'[^']*'|[0-9.]\w*|(\w+)").findall
_GIVEN = re.compile(r"given\((\w+)\)")
_KNOWN = re.compile(r"known\((\w+)\)")


class _DeafToNoise(ast.NodeTransformer):
    """Makes comparisons allow for rounding."""

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        self.generic_visit(node)
        (operator,), (right,) = node.ops, node.comparators
        if isinstance(operator, ast.Eq | ast.NotEq):
            return node
        left_is_lower = isinstance(operator, ast.LtE | ast.Gt)
        sides = [node.left, right] if left_is_lower else [right, node.left]
        call = ast.Call(ast.Name("at_most", ast.Load()), sides, [])
        return ast.UnaryOp(ast.Not(), call) if isinstance(operator, ast.Lt | ast.Gt) else call


class Formula:
    """Parsed on first use, so that declaring a dozen calculators costs nothing at start-up."""

    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def tree(self) -> ast.expr:
        return ast.parse(self.text, mode="eval").body

    @cached_property
    def source(self) -> str:
        """As Python, where a symbol with no value is None."""
        text = self.text
        if "<" in text or ">" in text:
            text = ast.unparse(_DeafToNoise().visit(ast.parse(text, mode="eval")))
        return _KNOWN.sub(r"(\1 is not None)", _GIVEN.sub(rf"('\1' in {GIVEN})", text))

    @cached_property
    def code(self) -> CodeType:
        return compile(self.source, self.text, "eval")

    @cached_property
    def mentions(self) -> frozenset[str]:
        """Its needs, and the symbols whose presence it tests."""
        return frozenset(_SYMBOLS(self.text)) - _NOT_SYMBOLS

    @cached_property
    def needs(self) -> frozenset[str]:
        if "given(" not in self.text and "known(" not in self.text:
            return self.mentions
        used = frozenset(_SYMBOLS(_GIVEN.sub("", self.text))) - _NOT_SYMBOLS
        return used.difference(_KNOWN.findall(self.text))

    def __call__(self, values: Mapping[str, Any]) -> Any:
        """None if a symbol that it needs has no value."""
        scope = {symbol: values.get(symbol) for symbol in (*self.mentions, GIVEN)}
        if any(scope[symbol] is None for symbol in self.needs):
            return None
        return eval(self.code, FUNCTIONS, scope)

    def printed(self, symbol: Callable[[str], str], constant: Callable[[float, Kind], str]) -> str:
        """The formula as on paper, with each symbol and constant spelt by the caller."""
        return _Printer(symbol, constant).visit(self.tree)[0]


_SUM, _PRODUCT, _QUANTITY, _POWER, _ATOM = range(5)
_ROOTS = {"sqrt": "√", "cbrt": "∛"}


class _Printer:
    def __init__(
        self, symbol: Callable[[str], str], constant: Callable[[float, Kind], str]
    ) -> None:
        self._symbol = symbol
        self._constant = constant

    def visit(self, node: ast.expr) -> tuple[str, int]:
        """The text, and how tightly it binds."""
        match node:
            case ast.Constant(int() | float() as number):
                return f"{number:g}", _ATOM
            case ast.Name("pi"):
                return "π", _ATOM
            case ast.Name(name) if name in UNIT_CONSTANTS:
                return _leaf(self._constant(1, UNIT_CONSTANTS[name]))
            case ast.BinOp(ast.Constant(int() | float() as number), ast.Mult(), ast.Name(name)) if (
                name in UNIT_CONSTANTS
            ):
                return _leaf(self._constant(number, UNIT_CONSTANTS[name]))
            case ast.Name(name):
                return _leaf(self._symbol(name))
            case ast.UnaryOp(ast.USub(), operand):
                return "−" + self._bound(operand, _QUANTITY), _SUM
            case ast.Call(ast.Name(name), arguments):
                inside = ", ".join(self.visit(argument)[0] for argument in arguments)
                text = f"|{inside}|" if name == "abs" else f"{_ROOTS.get(name, name)}({inside})"
                return text, _ATOM
            case ast.BinOp(left, ast.Pow(), right):
                power = self._bound(right, _ATOM)
                raised = {"2": "²", "3": "³"}.get(power, "^" + power)
                return self._bound(left, _ATOM) + raised, _POWER
            case ast.BinOp(left, ast.Mult(), right):
                # Without the brackets, a / b × c is too easily read as a / (b × c).
                divides = isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div)
                first = self._bound(left, _QUANTITY if divides else _PRODUCT)
                return f"{first} × {self._bound(right, _QUANTITY)}", _PRODUCT
            case ast.BinOp(left, ast.Div(), right):
                return f"{self._bound(left, _PRODUCT)} / {self._bound(right, _QUANTITY)}", _PRODUCT
            case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
                sign = "+" if isinstance(operator, ast.Add) else "−"
                return f"{self._bound(left, _SUM)} {sign} {self._bound(right, _PRODUCT)}", _SUM
        raise ValueError(f"cannot print {ast.unparse(node)}")

    def _bound(self, node: ast.expr, least: int) -> str:
        text, binding = self.visit(node)
        return text if binding >= least else f"({text})"


def _leaf(text: str) -> tuple[str, int]:
    if text.startswith("-"):
        return text, _SUM
    return text, _QUANTITY if " " in text else _ATOM


_GREEK = dict(
    zip(
        ["alpha", "beta", "gamma", "delta", "theta", "lambda", "sigma", "tau", "phi", "Omega"],
        "αβγδθλστφΩ",
        strict=True,
    )
)


def pretty_symbol(symbol: str) -> str:
    """`tau_d` as `τ_d`."""
    stem, mark, subscript = symbol.partition("_")
    return _GREEK.get(stem, stem) + mark + subscript
