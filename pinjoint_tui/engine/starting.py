"""Starting from the inputs of an earlier calculation."""

from collections.abc import Mapping
from typing import NamedTuple

from pinjoint_tui.engine.example import outlived
from pinjoint_tui.model.calculator import Calculator


class Start(NamedTuple):
    """The earlier inputs as text, and the names of those that were still the example's."""

    typed: Mapping[str, str] = {}
    from_example: frozenset[str] = frozenset()

    def under(
        self, calculator: Calculator, given: Mapping[str, str]
    ) -> tuple[dict[str, str], dict[str, str]]:
        """Return the values that `given` does not replace: the user's own, then the example's."""
        kept = calculator.over(self.typed, given)
        kept |= outlived(calculator, self.from_example & kept.keys(), given)
        kept = {name: text for name, text in kept.items() if text and name not in given}
        borrowed = {name: text for name, text in kept.items() if name in self.from_example}
        return {name: text for name, text in kept.items() if name not in borrowed}, borrowed
