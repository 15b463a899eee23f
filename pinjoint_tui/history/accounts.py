"""Who is running, and whether a history file is theirs alone or a group's."""

import os
import stat
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from pinjoint_tui.history.location import default_path

_PRIVATE, _SHARED = 0o600, 0o660


def account() -> str:
    """From the process's user id: USER and LOGNAME can be set to anything."""
    if os.name != "posix":
        return os.getlogin()
    return name_of(os.geteuid())


def name_of(uid: int) -> str:
    """Return the name of the Unix account with this user id."""
    import pwd

    try:
        return pwd.getpwuid(uid).pw_name.encode(errors="replace").decode()
    except KeyError:
        return f"uid{uid}"


def _mode(path: Path) -> int:
    try:
        return path.stat().st_mode
    except OSError:
        return 0


def is_shared(file: Path) -> bool:
    return bool(_mode(file) & (stat.S_IWGRP | stat.S_IWOTH))


def is_for_a_group(file: Path) -> bool:
    """Whether it lies in a group's folder. One like /tmp is everybody's, and so no group's."""
    mode, like_tmp = _mode(file.resolve().parent), stat.S_IWOTH | stat.S_ISVTX
    return bool(mode & stat.S_IWGRP) and mode & like_tmp != like_tmp and file != default_path()


def set_access(file: Path, history: Path) -> None:
    """Opens `file` to the group of the history's folder, or else to its owner alone."""
    if is_for_a_group(history):
        with suppress(PermissionError):  # we are not in that group, and ours gets nothing
            os.chown(file, -1, history.resolve().parent.stat().st_gid)
            file.chmod(_SHARED)
            return
    with suppress(PermissionError):
        file.chmod(_PRIVATE)


def create(target: Path, give_access: Callable[[Path], None]) -> None:
    """Create an empty file that has its permissions before it has its name, since a colleague may
    open it in the next instant."""
    part = target.with_name(f".{os.urandom(6).hex()}.part")
    _touch(part)
    try:
        give_access(part)
        os.link(part, target)
    except FileExistsError:
        pass
    except OSError:  # no hard links here
        with suppress(FileExistsError):
            _touch(target)
            give_access(target)
    finally:
        part.unlink()


def _touch(file: Path) -> None:
    os.close(os.open(file, os.O_CREAT | os.O_EXCL | os.O_WRONLY, _PRIVATE))
