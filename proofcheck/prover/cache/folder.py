"""Where the cache is."""

import os
from functools import cache
from pathlib import Path


@cache
def _users_folder() -> Path | None:
    from platformdirs import user_cache_path

    try:
        folder = user_cache_path("proofcheck", appauthor=False)
    except (OSError, RuntimeError):
        return None
    return folder if folder.is_absolute() else None


def cache_folder() -> Path | None:
    """None for a user who has no home, and names no folder."""
    chosen = os.environ.get("PROOFCHECK_CACHE")
    return Path(os.path.abspath(os.path.expanduser(chosen))) if chosen else _users_folder()
