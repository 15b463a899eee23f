"""Writing a file so that a failure or a signal never leaves half of it."""

import atexit
import os
import signal
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, Protocol, TextIO

from pinjoint_tui.errors import PinjointError

_SQLITE = b"SQLite format 3\0"
_ENDING_SIGNALS = [s for s in signal.Signals if s.name in ("SIGHUP", "SIGINT", "SIGTERM")]
# The part files and scratch folders that any thread is using.
_parts: set[Path] = set()
if hasattr(os, "register_at_fork"):  # they are not a child process's to remove
    os.register_at_fork(after_in_child=_parts.clear)


class Writable(Protocol):
    def write(self, text: str, /) -> object: ...


@contextmanager
def replacing(path: Path, *, private: bool = False) -> Iterator[TextIO]:
    """Text written here takes the file's place only once all of it is written.

    An old file's mode is kept. With `private`, a new one is readable by its owner alone.
    """
    with _explained(path):
        if _is_stream(path):
            with path.open("w", encoding="utf-8", newline="") as file:
                yield file
            return
        with (
            _replacement(path.resolve(), private) as descriptor,
            open(descriptor, "w", encoding="utf-8", newline="", closefd=False) as file,
        ):
            yield file


@contextmanager
def replacing_bytes(path: Path, *, private: bool = False) -> Iterator[BinaryIO]:
    """As `replacing`, for bytes. The file is seekable even if `path` is a pipe."""
    with _explained(path):
        if _is_stream(path):
            from shutil import copyfileobj
            from tempfile import TemporaryFile

            with path.open("wb") as stream, TemporaryFile() as spool:
                with open(spool.fileno(), "w+b", closefd=False) as file:
                    yield file
                spool.seek(0)
                copyfileobj(spool, stream)
            return
        with (
            _replacement(path.resolve(), private) as descriptor,
            open(descriptor, "w+b", closefd=False) as file,
        ):
            yield file


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Yield a private folder for temporary files, and remove it afterwards.

    It is also removed if SIGTERM or SIGHUP ends the process, which `TemporaryDirectory` is not.
    """
    from tempfile import gettempdir

    folder = Path(gettempdir(), f"pinjoint-{os.urandom(8).hex()}")
    with _tidy_on_signals():
        try:
            _parts.add(folder)
            folder.mkdir(mode=0o700)
            yield folder
        finally:
            _remove(folder)
            _parts.discard(folder)


@contextmanager
def _tidy_on_signals() -> Iterator[None]:
    """A signal that would end the process outright first removes every thread's part files.

    Only the main thread can arrange this. A signal that is ignored, as under nohup, or that has a
    handler, as in the workbench, is left alone.
    """
    taken = [number for number in _ENDING_SIGNALS if signal.getsignal(number) is signal.SIG_DFL]
    try:
        for number in taken:
            signal.signal(number, _tidy_and_end)
    except ValueError:  # not the main thread
        taken = []
    try:
        yield
    finally:
        for number in taken:
            if signal.getsignal(number) is _tidy_and_end:
                signal.signal(number, signal.SIG_DFL)


@atexit.register
def remove_parts() -> None:
    """For a process that is about to end without unwinding the threads that are writing."""
    for part in list(_parts):
        _remove(part)


def _remove(part: Path) -> None:
    with suppress(OSError):
        if part.is_dir():
            from shutil import rmtree

            rmtree(part, ignore_errors=True)
        else:
            part.unlink()


def _tidy_and_end(number: int, _frame: object) -> None:
    remove_parts()
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    os._exit(128 + number)  # a container's first process is not ended by the default action


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise PinjointError(f"{path} cannot be written: {error.strerror}.") from error


def _is_stream(path: Path) -> bool:
    """A pipe or a device cannot be replaced."""
    try:
        return not stat.S_ISREG(path.stat().st_mode)
    except FileNotFoundError:
        return False


@contextmanager
def _replacement(target: Path, private: bool) -> Iterator[int]:
    old = _replaceable(target)
    mode = 0o600 if private or old else 0o666
    part = target.with_name(f".{os.urandom(6).hex()}.part")
    with _tidy_on_signals():
        try:
            _parts.add(part)
            nameless = _open_nameless(target.parent, mode)
            descriptor = _open_named(part, mode) if nameless is None else nameless
            try:
                yield descriptor
                _finish(descriptor, old)
                if nameless is not None:
                    _give_name(nameless, part, mode, old)
            finally:
                os.close(descriptor)
            part.replace(target)
        finally:
            with suppress(OSError):
                part.unlink()
            _parts.discard(part)
    _sync_folder(target.parent)


def _replaceable(target: Path) -> os.stat_result | None:
    if not target.exists():
        return None
    with target.open("rb") as file:
        if file.read(len(_SQLITE)) == _SQLITE:
            raise PinjointError(f"{target} is a database, and is never overwritten. Name another.")
    status = target.stat()
    if not status.st_mode & 0o222:
        raise PinjointError(f"{target} is read-only. Name another file.")
    return status


def _open_nameless(folder: Path, mode: int) -> int | None:
    """A file that vanishes with the process, even on SIGKILL. Not every file system has them."""
    with suppress(AttributeError, OSError):
        return os.open(folder, os.O_TMPFILE | os.O_RDWR, mode)
    return None


def _open_named(part: Path, mode: int) -> int:
    return os.open(part, os.O_CREAT | os.O_EXCL | os.O_RDWR | getattr(os, "O_BINARY", 0), mode)


def _give_name(nameless: int, part: Path, mode: int, old: os.stat_result | None) -> None:
    try:
        # An absolute path ignores src_dir_fd, but only with one does Python follow the link.
        os.link(f"/proc/self/fd/{nameless}", part, src_dir_fd=nameless)
    except OSError:  # no /proc, or no hard links
        with open(_open_named(part, mode), "wb") as copy:
            os.lseek(nameless, 0, os.SEEK_SET)
            while block := os.read(nameless, 1 << 20):
                copy.write(block)
            copy.flush()
            _finish(copy.fileno(), old)


def _finish(descriptor: int, old: os.stat_result | None) -> None:
    if old and os.name == "posix":
        # Apart, because a group's members may give a file to it, but only root to another user.
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.fchown(descriptor, owner, group)
        with suppress(OSError):  # FAT and some network shares have no modes
            os.fchmod(descriptor, stat.S_IMODE(old.st_mode))
    os.fsync(descriptor)


def _sync_folder(folder: Path) -> None:
    """Makes the new name survive a power cut. The file is in place, so a refusal is no failure."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
