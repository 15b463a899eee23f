"""Importing pint without numpy, in the pinjoint program only.

pint imports numpy whenever it is installed. That adds 0.1 s and 17 MB, and no unit needs it. A
script that calls this package may want pint's arrays itself, so there pint is left as it is.
"""

import sys
import threading
from types import ModuleType

is_wanted = False


class _NumpyHider:
    """Refuses numpy to one thread, since another may be loading the contact model."""

    def __init__(self) -> None:
        self._thread = threading.get_ident()

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name == "numpy" and threading.get_ident() == self._thread:
            raise ModuleNotFoundError(name)


def import_pint() -> ModuleType:
    hider = _NumpyHider()
    if is_wanted:
        sys.meta_path.insert(0, hider)
    try:
        import pint
    finally:
        if hider in sys.meta_path:
            sys.meta_path.remove(hider)
    return pint
