"""Textual's terminal driver, made to survive a rough line."""

import asyncio
import codecs
import os
import select
import signal
import termios
import threading
import time
from contextlib import suppress
from queue import SimpleQueue
from typing import Any, ClassVar

from textual.message import Message

from pinjoint_tui.decoding import WESTERN_FALLBACK
from pinjoint_tui.display.charset import same_width_ascii, wants_ascii
from pinjoint_tui.tui.internals import BaseDriver
from pinjoint_tui.tui.terminal.foreground import in_foreground
from pinjoint_tui.tui.terminal.key_events import KeyEvents
from pinjoint_tui.tui.terminal.sequences import Splitter

# The other screen, no cursor, no wrapping, and reports of focus, pastes and the mouse; and back.
_TAKE_SCREEN = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?1004h\x1b[?2004h\x1b[?1000h\x1b[?1006h"
_GIVE_SCREEN = "\x1b[?1006l\x1b[?1000l\x1b[?2004l\x1b[?1004l\x1b[?7h\x1b[?1049l\x1b[?25h"
_POLL = 0.05


class LineDropped(Message):
    """The terminal has gone, with or without a signal."""


class _Output(threading.Thread):
    """Takes the place of Textual's writer, which blocks the whole app once the line stalls."""

    def __init__(self, descriptor: int) -> None:
        super().__init__(daemon=True)
        self._descriptor = descriptor
        self._queue: SimpleQueue[str | threading.Event | None] = SimpleQueue()
        self._ascii = wants_ascii()

    def write(self, text: str) -> None:
        self._queue.put(text)

    def run(self) -> None:
        while (text := self._queue.get()) is not None:
            if isinstance(text, threading.Event):
                text.set()
                continue
            data = (same_width_ascii(text) if self._ascii else text).encode(errors="replace")
            try:
                while data:
                    select.select([], [self._descriptor], [])
                    data = data[os.write(self._descriptor, data) :]
            except OSError:
                return  # the input thread sees the same hang-up, and ends the app

    def drain(self) -> None:
        written = threading.Event()
        self._queue.put(written)
        written.wait(timeout=1)

    def stop(self) -> None:
        self._queue.put(None)
        self.join(timeout=2)


class RoughLineDriver(BaseDriver):
    # The terminal's modes as the shell left them. They are changed before the driver starts.
    shell_modes: ClassVar[list[Any] | None] = None

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._output: _Output | None = None
        self._our_modes: list[Any] | None = None
        self._away = False  # the shell has the terminal: neither read nor write
        self._next_step: asyncio.TimerHandle | None = None
        self._leave_signals()

    def start_application_mode(self) -> None:
        super().start_application_mode()  # type: ignore[no-untyped-call]
        with suppress(termios.error):
            self._our_modes = termios.tcgetattr(self.fileno)
        self.event_loop.add_signal_handler(signal.SIGTSTP, self._on_stop)
        self.event_loop.add_signal_handler(signal.SIGCONT, self._on_continue)

    def stop_application_mode(self) -> None:
        self._leave_signals()
        if not in_foreground():
            self.attrs_before = None  # setting them would stop us, half way out
        super().stop_application_mode()

    def disable_input(self) -> None:
        if in_foreground():
            super().disable_input()
        else:  # Textual would go on to discard what is being typed at the shell
            signal.signal(signal.SIGWINCH, signal.SIG_DFL)
            self.exit_event.set()

    def _leave_signals(self) -> None:
        # Textual's own handler starts another input thread at each SIGCONT, even if the first is
        # still running. The one that loses the race for a key blocks in read(), and so does exit.
        self._cancel_next_step()
        for number in (signal.SIGTSTP, signal.SIGCONT):
            self.event_loop.remove_signal_handler(number)
            signal.signal(number, signal.SIG_DFL)

    def _cancel_next_step(self) -> None:
        if self._next_step:
            self._next_step.cancel()
            self._next_step = None

    def _on_stop(self) -> None:
        self._cancel_next_step()
        self._give_terminal()
        # Not at once: a SIGCONT that has come in the meantime must be able to call it off.
        self._next_step = self.event_loop.call_later(_POLL, os.kill, os.getpid(), signal.SIGSTOP)

    def _on_continue(self) -> None:
        self._cancel_next_step()
        if in_foreground():
            self._take_terminal()
        else:
            self._give_terminal()
            # After `bg`, a shell's `fg` sends no signal, so keep looking.
            self._next_step = self.event_loop.call_later(0.2, self._on_continue)

    def _give_terminal(self) -> None:
        if self._away:
            return
        self.write(_GIVE_SCREEN)
        self._away = True
        if self._output:
            self._output.drain()
        self._set_modes(self.shell_modes or self.attrs_before)

    def _take_terminal(self) -> None:
        # All of it, every time: SIGSTOP gives no warning, and the shell may have undone any part.
        self._set_modes(self._our_modes)
        self._away = False
        self.write(_TAKE_SCREEN)
        signal.raise_signal(signal.SIGWINCH)  # a resize meanwhile was told to the shell
        self.repaint_all()

    def _set_modes(self, modes: list[Any] | None) -> None:
        if modes and in_foreground():
            with suppress(termios.error):
                termios.tcsetattr(self.fileno, termios.TCSANOW, modes)

    def write(self, data: str) -> None:
        if self._away:
            return
        if self._output is None:
            self._output = _Output(2)
            self._output.start()
        self._output.write(data)

    def close(self) -> None:
        super().close()
        if self._output:
            self._output.stop()
            self._output = None

    def run_input_thread(self) -> None:
        splitter, events = Splitter(), KeyEvents()
        decode = codecs.getincrementaldecoder("utf-8")(WESTERN_FALLBACK).decode
        last_heard = 0.0
        while not self.exit_event.is_set():
            ready = select.select([self.fileno], [], [], _POLL)[0]
            if self._away or not in_foreground():
                time.sleep(_POLL)
                continue
            if ready:
                try:
                    data = os.read(self.fileno, 4096)
                except BlockingIOError:
                    continue
                except OSError:
                    data = b""
                if not data:
                    self.send_message(LineDropped())
                    return
                pieces, last_heard = splitter.feed(decode(data)), time.monotonic()
            elif splitter.patience and time.monotonic() >= last_heard + splitter.patience:
                pieces = splitter.give_up()
            else:
                continue
            for piece in pieces:
                for message in events.of(piece):
                    self.process_message(message)
