"""Importing Textual without two things that the workbench never uses.

Textual's own command palette is switched off here, but importing it loads a dozen widgets. asyncio
loads TLS, and the workbench opens no connection. Together they are a tenth of the time to launch.
"""

import sys
from types import ModuleType

# What Textual imports from its palette. A name that is not here raises an ImportError at launch.
_PALETTE_NAMES = (
    *("CommandListItem", "CommandPalette", "Provider", "SimpleProvider"),
    *("DiscoveryHit", "Hit", "Hits"),
)


def import_textual() -> None:
    """Call this before anything else imports Textual, and before any thread is started."""
    palette = ModuleType("textual.command")
    for name in _PALETTE_NAMES:
        setattr(palette, name, type(name, (), {}))
    stand_ins = {"textual.command": palette, "ssl": None}
    added = {name: module for name, module in stand_ins.items() if name not in sys.modules}
    sys.modules.update(added)  # type: ignore[arg-type]  # None makes an import fail
    try:
        import textual.app  # noqa: F401
    finally:
        for name in added:
            del sys.modules[name]
