"""A formula as it is printed: as a tree to store, then as shapes to typeset or to write as text."""

import ast
from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple

from pinjoint_tui.model.formula import UNIT_CONSTANTS, Formula
from pinjoint_tui.units.kinds import Kind

# Plain JSON: a symbol or a quantity as text, or a list of an operator or function and its operands.
Expression = str | list[Any]
Shape = Literal[
    "plain", "number", "unit", "name", "word", "sign", "operator", "comma",
    "row", "fraction", "root", "power", "subscript", "brackets",
]  # fmt: skip

_OPERATORS = {ast.Add: "+", ast.Sub: "−", ast.Mult: "×", ast.Div: "/", ast.Pow: "^"}
_ROOTS = {"sqrt": "", "cbrt": "3"}
_SUM, _PRODUCT, _QUANTITY, _POWER, _ATOM = range(5)


class Node(NamedTuple):
    """A root's text is its index, and that of brackets is the pair."""

    shape: Shape
    text: str = ""
    parts: tuple["Node", ...] = ()


def expression_of(
    formula: Formula, symbol: Callable[[str], str], constant: Callable[[float, Kind], str]
) -> Expression:
    """Return the formula's tree, with each symbol and constant spelt by the caller."""

    def convert(node: ast.expr) -> Expression:
        match node:
            case ast.Constant(int() | float() as number):
                return f"{number:g}"
            case ast.Name("pi"):
                return "π"
            case ast.Name(name) if name in UNIT_CONSTANTS:
                return constant(1, UNIT_CONSTANTS[name])
            case ast.BinOp(ast.Constant(int() | float() as number), ast.Mult(), ast.Name(name)) if (
                name in UNIT_CONSTANTS
            ):
                return constant(number, UNIT_CONSTANTS[name])
            case ast.Name(name):
                return symbol(formula.space + name)
            case ast.UnaryOp(ast.USub(), operand):
                return ["−", convert(operand)]
            case ast.Call(ast.Name(name), arguments):
                return [name, *map(convert, arguments)]
            case ast.BinOp(left, operator, right):
                return [_OPERATORS[type(operator)], convert(left), convert(right)]
        raise ValueError(f"cannot print {ast.unparse(node)}")

    return convert(formula.tree)


def row(*parts: Node) -> Node:
    flat = [inner for part in parts for inner in (part.parts if part.shape == "row" else [part])]
    return flat[0] if len(flat) == 1 else Node("row", parts=tuple(flat))


def symbol_node(symbol: str) -> Node:
    stem, _, subscript = symbol.partition("_")
    base = Node("name", stem)
    return Node("subscript", parts=(base, Node("word", subscript))) if subscript else base


def laid_out(expression: Expression, values: Mapping[str, str] | None = None) -> Node:
    """Return the shapes, with brackets where they are needed. `values` replace the symbols."""
    return _laid_out(expression, values or {})[0]


def _laid_out(expression: Expression, values: Mapping[str, str]) -> tuple[Node, int]:
    """Return the shapes, and how tightly they bind."""

    def bound(operand: Expression, least: int) -> Node:
        node, binding = _laid_out(operand, values)
        return node if binding >= least else Node("brackets", "()", (node,))

    match expression:
        case str():
            return _leaf(values.get(expression, expression))
        case ["−", operand]:
            return row(Node("sign", "−"), bound(operand, _QUANTITY)), _SUM
        case ["+" | "−" as sign, left, right]:
            return row(bound(left, _SUM), Node("operator", sign), bound(right, _PRODUCT)), _SUM
        case ["×", left, right]:
            # Without the brackets, a / b × c is too easily read as a / (b × c).
            first = bound(left, _QUANTITY if left[0] == "/" else _PRODUCT)
            return row(first, Node("operator", "×"), bound(right, _QUANTITY)), _PRODUCT
        case ["/", over, under]:
            return Node("fraction", "", (bound(over, _PRODUCT), bound(under, _QUANTITY))), _PRODUCT
        case ["^", base, exponent]:
            return Node("power", parts=(bound(base, _ATOM), bound(exponent, _ATOM))), _POWER
        case [str(name), *arguments]:
            pairs = ((Node("comma", ","), bound(argument, _SUM)) for argument in arguments)
            inside = (row(*[node for pair in pairs for node in pair][1:]),)
            if name in _ROOTS:
                return Node("root", _ROOTS[name], inside), _ATOM
            if name == "abs":
                return Node("brackets", "||", inside), _ATOM
            return row(Node("word", name), Node("brackets", "()", inside)), _ATOM
    raise ValueError("not a formula")


def _leaf(text: str) -> tuple[Node, int]:
    if text.startswith("-"):
        return row(Node("sign", "−"), _leaf(text[1:])[0]), _SUM
    if not text[:1].isdigit():
        return symbol_node(text), _ATOM
    number, _, unit = text.partition(" ")
    if unit:
        return row(Node("number", number), Node("unit", unit)), _QUANTITY
    return Node("number", number), _ATOM


def as_text(node: Node) -> str:
    parts = [as_text(part) for part in node.parts]
    match node.shape:
        case "fraction":
            return " / ".join(parts)
        case "power":
            return parts[0] + {"2": "²", "3": "³"}.get(parts[1], f"^{parts[1]}")
        case "subscript":
            return "_".join(parts)
        case "root":
            return f"{'∛' if node.text else '√'}({parts[0]})"
        case "brackets":
            return node.text[0] + parts[0] + node.text[1]
    spacing = {"operator": " {} ", "unit": " {}", "comma": "{} "}.get(node.shape, "{}")
    return "".join(parts) or spacing.format(node.text)
