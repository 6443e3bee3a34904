"""Writing a small paper to start from."""

from __future__ import annotations

import os
from importlib.resources import files
from pathlib import Path

from proofcheck.errors import InputError


def refuse_existing(folder: str | os.PathLike[str]) -> Path:
    """The path of the folder's paper.py, which must not exist yet."""
    file = Path(folder).expanduser() / "paper.py"
    if file.exists():
        raise InputError(f"{file} exists already, and is left as it is")
    return file


def write_paper(folder: str | os.PathLike[str], text: str) -> Path:
    file = refuse_existing(folder)
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        with file.open("x", encoding="utf-8") as stream:
            stream.write(text)
    except OSError as error:
        raise InputError(f"{error.filename or file}: {error.strerror}") from None
    return file


def new(folder: str | os.PathLike[str]) -> Path:
    """Write a complete, commented paper.py into the folder, and return its path. Nothing is overwritten."""
    starter = files("proofcheck.api").joinpath("starter.py").read_text(encoding="utf-8")
    name = Path(folder).expanduser().resolve().name or "paper"
    return write_paper(folder, starter.replace('Paper("starter"', f"Paper({name!r}"))
