"""Where the history lives."""

import os
from pathlib import Path

from pinjoint_tui.catalog.shop import shop_history
from pinjoint_tui.errors import BadValueError, PinjointError


def history_path() -> Path:
    if named := os.environ.get("PINJOINT_DB"):
        return Path(named).expanduser().absolute()
    try:
        shared = shop_history()
    except BadValueError as error:
        # Falling back to a private file would hide this work from the rest of the shop.
        raise PinjointError(
            f"{error} That file may name a shared history, so no other history was opened. "
            "Ask your administrator to correct it, or set PINJOINT_DB to a history file."
        ) from None
    # A save would make the folder anew, for this account alone.
    if shared and not os.path.isdir(shared.parent):
        raise PinjointError(
            f"The folder of the shop's history, {shared.parent}, is missing or cannot be reached. "
            "Ask your administrator to create or mount it, or set PINJOINT_DB to a history file."
        )
    return shared or default_path()


def default_path() -> Path:
    from platformdirs import user_data_path

    return user_data_path("pinjoint") / "history.db"
