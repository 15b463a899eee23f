"""A step's formula as a tree to typeset.

Entries from before version 0.3 kept their working only as text, so their trees are read from that.
Nothing is evaluated, and what cannot be read is shown as it stands.
"""

import re
from collections.abc import Callable
from functools import partial

from pinjoint_tui.engine.working import WorkedStep
from pinjoint_tui.model.notation import Node, laid_out, row, symbol_node

_NAME = r"[^\W\d_²³][^\W²³]*"
_TOKEN = re.compile(
    r" *(?:(?P<number>[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?°?)"
    r"(?: (?P<unit>/?[A-Za-z°µ%][^\s(),|^]*))?"
    rf"|(?P<name>{_NAME})|(?P<mark>[-−+×/(),|^²³√∛]))"
)
_RAISED = {"²": "2", "³": "3"}
_ROOTS = {"√": "", "∛": "3"}
# Far beyond any formula of ours. They keep an imported one from exhausting a stack.
_MOST_TOKENS, _DEEPEST = 200, 20


def typeset_sides(step: WorkedStep) -> list[tuple[Node, str]]:
    """Return the formula, and the same with its numbers put in, each as a tree and as text."""
    stored = step.typesetting
    if not stored or stored.tree is None:
        return [(tree(text), text) for text in (step.formula, step.numbers) if text]
    expression = stored.tree
    sides = ((step.formula, None), (step.numbers, stored.values))
    return [
        (_safely(partial(laid_out, expression, values), text), text)
        for text, values in sides
        if text
    ]


def tree(printed: str) -> Node:
    """Return the tree of a formula that is known only as text."""
    return _safely(lambda: _Reader(printed).whole(), printed)


def _safely(make: Callable[[], Node], printed: str) -> Node:
    """Fall back on the text, since an imported entry can hold anything."""
    try:
        node = _arranged(make(), stack=True)
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        return Node("plain", printed)
    return node if _depth(node) <= _DEEPEST else Node("plain", printed)


def _depth(node: Node) -> int:
    return 1 + max(map(_depth, node.parts), default=0)


def _bare(node: Node) -> Node:
    return node.parts[0] if node[:2] == ("brackets", "()") else node


def _arranged(node: Node, stack: bool) -> Node:
    """A fraction within a fraction or an exponent keeps its slash: stacked, it would be tiny."""
    if node.shape == "fraction":
        over, under = (_arranged(part, stack=False) for part in node.parts)
        if stack:
            return Node("fraction", parts=(_bare(over), _bare(under)))
        return row(over, Node("operator", "/"), under)
    if node.shape == "power":
        base, exponent = node.parts
        raised = _bare(_arranged(exponent, stack=False))
        return Node("power", parts=(_arranged(base, stack), raised))
    return node._replace(parts=tuple(_arranged(part, stack) for part in node.parts))


class _Reader:
    """The inverse of `as_text` in model/notation.py. Raises ValueError."""

    def __init__(self, text: str) -> None:
        self._tokens: list[re.Match[str]] = []
        at = 0
        while at < len(text):
            token = _TOKEN.match(text, at)
            if not token or len(self._tokens) == _MOST_TOKENS:
                raise ValueError(text)
            self._tokens.insert(0, token)
            at = token.end()

    def whole(self) -> Node:
        node = self._sum()
        if self._tokens:
            raise ValueError("more follows the formula")
        return node

    def _take(self, marks: str) -> str:
        mark = self._tokens[-1]["mark"] if self._tokens else None
        return self._tokens.pop()["mark"] if mark and mark in marks else ""

    def _need(self, mark: str) -> None:
        if not self._take(mark):
            raise ValueError(f"no {mark}")

    def _sum(self) -> Node:
        parts = [Node("sign", "−")] if self._take("-−") else []
        parts.append(self._product())
        while mark := self._take("+−"):
            parts += [Node("operator", mark), self._product()]
        return row(*parts)

    def _product(self) -> Node:
        node = self._power()
        while mark := self._take("×/"):
            if mark == "/":
                node = Node("fraction", parts=(node, self._power()))
            else:
                node = row(node, Node("operator", mark), self._power())
        return node

    def _power(self) -> Node:
        base = self._atom()
        if not (mark := self._take("²³^")):
            return base
        exponent = self._atom() if mark == "^" else Node("number", _RAISED[mark])
        return Node("power", parts=(base, exponent))

    def _until(self, closer: str) -> tuple[Node]:
        parts = [self._sum()]
        while self._take(","):
            parts += [Node("comma", ","), self._sum()]
        self._need(closer)
        return (row(*parts),)

    def _atom(self) -> Node:
        if self._take("("):
            return Node("brackets", "()", self._until(")"))
        if self._take("|"):
            return Node("brackets", "||", self._until("|"))
        if mark := self._take("√∛"):
            self._need("(")
            return Node("root", _ROOTS[mark], self._until(")"))
        if not self._tokens or self._tokens[-1]["mark"]:
            raise ValueError("no value")
        token = self._tokens.pop()
        if token["number"]:
            units = [Node("unit", token["unit"])] if token["unit"] else []
            return row(Node("number", token["number"]), *units)
        if self._take("("):
            return row(Node("word", token["name"]), Node("brackets", "()", self._until(")")))
        return symbol_node(token["name"])
