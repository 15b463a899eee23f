"""A real program on a pseudo-terminal, with pyte reading its screen."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import termios
import time

import pyte

PINJOINT = [sys.executable, "-m", "pinjoint_tui"]
PATIENCE = int(os.environ.get("PINJOINT_TEST_PATIENCE", "30"))  # seconds

KEYS = {
    "tab": "\t",
    "shift+tab": "\x1b[Z",
    "enter": "\r",
    "escape": "\x1b",
    "up": "\x1b[A",
    "down": "\x1b[B",
    "right": "\x1b[C",
    "left": "\x1b[D",
    "home": "\x1b[1~",
    "end": "\x1b[4~",
    "delete": "\x1b[3~",
    "backspace": "\x7f",
    "f1": "\x1b[11~",
    "f5": "\x1b[15~",
} | {f"ctrl+{chr(96 + code)}": chr(code) for code in range(1, 27)}


def keys(*names):
    """Key names as the bytes a terminal sends. Anything else is typed as it stands."""
    return "".join(KEYS.get(name, name) for name in names).encode()


def _take_terminal():
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)


class Terminal:
    def __init__(self, command=PINJOINT, size=(80, 24), env=None, controlling=True, cwd=None):
        """Without `controlling`, closing the terminal sends the program no signal."""
        self.screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self.screen)
        self._fed = 0
        self.received = bytearray()
        self._master, slave = pty.openpty()
        self.resize(*size)
        environment = {k: v for k, v in os.environ.items() if k not in ("COLUMNS", "LINES")}
        environment |= {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8"} | (env or {})
        self.started = self.arrived = time.perf_counter()
        self.process = subprocess.Popen(
            command,
            stdin=slave,
            stdout=slave,
            stderr=slave,
            env=environment,
            cwd=cwd,
            start_new_session=True,
            preexec_fn=_take_terminal if controlling else None,
        )
        os.close(slave)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.hang_up()

    def resize(self, width, height):
        self.screen.resize(height, width)
        fcntl.ioctl(self._master, termios.TIOCSWINSZ, struct.pack("HHHH", height, width, 0, 0))

    @property
    def local_modes(self):
        return termios.tcgetattr(self._master)[3]

    @property
    def foreground_group(self):
        return os.tcgetpgrp(self._master)

    def hang_up(self):
        if self._master is not None:
            os.close(self._master)
            self._master = None

    def send(self, data):
        os.write(self._master, data)

    def press(self, *names):
        self.send(keys(*names))

    def read(self, seconds):
        """Whether anything came within this time."""
        if not select.select([self._master], [], [], seconds)[0]:
            return False
        try:
            data = os.read(self._master, 1 << 16)
        except OSError:  # the program has closed its end
            return False
        self.arrived = time.perf_counter()
        self.received += data
        return bool(data)

    def settle(self, quiet=0.2):
        while self.read(quiet):
            pass

    @property
    def text(self):
        self._stream.feed(bytes(self.received[self._fed :]))
        self._fed = len(self.received)
        return "\n".join(self.screen.display)

    def wait_until(self, condition):
        """Gives the time at which the bytes that met the condition arrived."""
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, f"gave up waiting, with:\n{self.text}"
            self.read(0.05)
        return self.arrived

    def wait_for(self, *texts):
        return self.wait_until(lambda: all(text in self.text for text in texts))

    def wait_for_exit(self):
        if self._master is not None:
            self.wait_until(lambda: self.process.poll() is not None)
            self.settle(0)
        return self.process.wait(PATIENCE)

    def quit(self):
        self.press("ctrl+q")
        return self.wait_for_exit()
