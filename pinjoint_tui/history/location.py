"""Where the history lives."""

import os
from pathlib import Path

from pinjoint_tui.catalog.shop import shop_history
from pinjoint_tui.errors import BadValueError, PinjointError


def history_path() -> Path:
    if named := os.environ.get("PINJOINT_DB"):
        return Path(named).expanduser().absolute()
    try:
        return shop_history() or default_path()
    except BadValueError as error:
        # Falling back to a private file would hide this work from the rest of the shop.
        raise PinjointError(
            f"{error} That file may name a shared history, so no other history was opened. "
            "Ask your administrator to correct it, or set PINJOINT_DB to a history file."
        ) from None


def default_path() -> Path:
    from platformdirs import user_data_path

    return user_data_path("pinjoint") / "history.db"
