"""A flat sheet as a graph, where each line depends on those that give the symbols it mentions."""

from collections.abc import Callable, Iterable, Sequence

from pinjoint_tui.model.sheet import Line


def needed_lines(
    lines: Sequence[Line], symbols: Iterable[str], is_wanted: Callable[[Line], bool]
) -> list[Line]:
    """Return the wanted lines, those that give these symbols, and all that they depend on."""
    wanted, kept = set(symbols), []
    for line in reversed(lines):
        if not wanted.isdisjoint(line.gives) or is_wanted(line):
            kept.append(line)
            wanted |= line.mentions
    return kept[::-1]


def symbols_behind(
    lines: Sequence[Line], symbols: Iterable[str], *, conditions: bool = True
) -> set[str]:
    """Return these symbols, and every other that they could be worked out from."""
    wanted = set(symbols)
    for line in reversed(lines):
        if not wanted.isdisjoint(line.gives):
            wanted |= line.mentions if conditions else line.uses
    return wanted
