"""Starting the workbench, and ending it in good time when the line drops."""

from __future__ import annotations

import gc
import os
import signal
import sys
import termios
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any

from pinjoint_tui.saving import remove_parts
from pinjoint_tui.tui.lean_textual import import_textual
from pinjoint_tui.tui.terminal.foreground import in_foreground
from pinjoint_tui.units.kinds import System

if TYPE_CHECKING:
    from pinjoint_tui.tui.app import PinjointApp

# After a hang-up, in seconds: for keys already received, then for the history, and in all.
_FOR_KEYS, _FOR_SAVING, _AT_MOST = 0.4, 0.8, 1.7


@contextmanager
def _keys_held() -> Iterator[list[Any]]:
    """Keeps keys typed during start-up whole: not echoed, and Ctrl+S does not freeze the screen."""
    before = termios.tcgetattr(0)
    held = list(before)
    held[0] &= ~(termios.IXON | termios.ICRNL)
    held[3] &= ~(termios.ECHO | termios.ICANON | termios.IEXTEN | termios.ISIG)
    termios.tcsetattr(0, termios.TCSANOW, held)
    try:
        yield before
    finally:
        if in_foreground():  # or else this would stop us on the way out
            with suppress(termios.error):
                termios.tcsetattr(0, termios.TCSANOW, before)


def _give_up() -> None:
    remove_parts()
    os._exit(0)


class _HangUp:
    def __init__(self) -> None:
        self.app: PinjointApp | None = None
        self.happened = False
        for number in (signal.SIGHUP, signal.SIGTERM, signal.SIGINT):
            signal.signal(number, self)

    def __call__(self, *_: object) -> None:
        app = self.app
        if self.happened:
            return
        self.happened = True
        watchdog = threading.Timer(_AT_MOST, _give_up)
        watchdog.daemon = True
        watchdog.start()
        if app is None or app.event_loop is None:
            sys.exit(0)  # nothing has been typed yet
        loop = app.event_loop

        def leave() -> None:
            app.save_everything(_FOR_SAVING)
            app.exit()

        def begin() -> None:
            loop.call_later(0.05, app.call_later, leave)  # behind the keys already received
            loop.call_later(_FOR_KEYS, leave)  # unless one of them is stuck

        with suppress(RuntimeError):  # the app has already gone
            loop.call_soon_threadsafe(begin)


def _collect_garbage_again() -> None:
    gc.freeze()
    gc.enable()


def launch(calculator: str | None, inputs: Mapping[str, str], units: System | None) -> list[str]:
    """Runs the workbench until it ends. Gives messages about anything that was not saved."""
    hang_up = _HangUp()
    # A killed client cannot switch this protocol off again, and no key here needs it.
    os.environ.setdefault("TEXTUAL_DISABLE_KITTY_KEY", "1")
    # The themes need no more, and true colour would send half as many bytes again.
    os.environ.setdefault("TEXTUAL_COLOR_SYSTEM", "256")
    with _keys_held() as shell_modes:
        gc.disable()  # start-up makes no garbage worth looking for
        import_textual()
        from pinjoint_tui.history.location import history_path
        from pinjoint_tui.tui.app import PinjointApp
        from pinjoint_tui.tui.state.session import Session
        from pinjoint_tui.tui.terminal.driver import RoughLineDriver

        RoughLineDriver.shell_modes = shell_modes
        session = Session(history_path())
        session.settings.units = units or session.settings.units
        if calculator:
            session.switch_to(calculator)
            session.touch()
        if inputs:
            session.open_with(inputs)
        app = hang_up.app = PinjointApp(session, RoughLineDriver)
        app.on_line_lost = hang_up
        app.after_first_screen = _collect_garbage_again
        try:
            app.run()
        finally:
            problems = session.close(_FOR_SAVING)
    if app.return_code:
        problems.append("pinjoint stopped on a fault. The forms were kept.")
    return problems
