"""Loads a paper from its Python file, or from a folder that holds paper.py. The file is run as code."""

from __future__ import annotations

import hashlib
import importlib
import importlib.util
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType

from proofcheck.errors import InputError
from proofcheck.papers.errors import PaperError, place_among
from proofcheck.papers.paper import Paper

ENTRY = "paper.py"
_ORDER = "A statement can cite only those that come before it, so citations cannot be circular."


@contextmanager
def authors_code(location: str, *, passing_input_errors: bool = False) -> Iterator[None]:
    """Report what goes wrong in a paper's own code as bad input, with the file and the line."""
    try:
        yield
    except (PaperError, BrokenPipeError):
        raise
    except SyntaxError as error:
        raise InputError(f"{error.filename or location}:{error.lineno or 1}: {error.msg}") from None
    except (Exception, SystemExit) as error:
        if passing_input_errors and isinstance(error, InputError):
            raise
        place = place_among(reversed([*traceback.walk_tb(error.__traceback__)])) or location
        cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        if isinstance(error, NameError) or "circular import" in cause:
            cause += f". {_ORDER}"
        elif "truth value of Relational" in cause:
            cause = "Python cannot chain symbolic relations: write a <= b <= c as [a <= b, b <= c]"
        raise InputError(f"{place}: {cause}") from None


@contextmanager
def _siblings(folder: Path) -> Iterator[None]:
    """Let the file import its neighbours as a script would, without their shadowing any package."""
    before = set(sys.modules)
    sys.path.append(str(folder))
    try:
        yield
    finally:
        sys.path.remove(str(folder))
        for name in set(sys.modules) - before:
            file = getattr(sys.modules[name], "__file__", None)
            if "." not in name and file and Path(file).parent == folder:
                del sys.modules[name]


def _module_at(file: Path) -> ModuleType:
    """The file as a module of a private package, so that its folder's name does not matter."""
    package = ModuleType("_paper_" + hashlib.sha256(bytes(file)).hexdigest()[:12])
    package.__path__ = [str(file.parent)]
    for name in [name for name in sys.modules if name.partition(".")[0] == package.__name__]:
        del sys.modules[name]
    sys.modules[package.__name__] = package
    importlib.invalidate_caches()
    spec = importlib.util.spec_from_file_location(f"{package.__name__}.{file.stem.replace('.', '_')}", file)
    if spec is None:
        raise InputError("a paper's file is Python, and its name ends in .py")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    with _siblings(file.parent):
        # Compiled afresh: cached bytecode misses an edit that keeps the size within one second.
        exec(compile(file.read_bytes(), str(file), "exec", dont_inherit=True), module.__dict__)
    return module


def _paper_in(module: ModuleType, location: str) -> Paper:
    papers = {value for value in vars(module).values() if isinstance(value, Paper)}
    paper = getattr(module, "paper", None) if len(papers) != 1 else papers.pop()
    if not isinstance(paper, Paper):
        raise InputError(f"{module.__file__}: it defines no `paper = Paper(...)`")
    paper.location = location
    return paper


def load_path(path: str | Path) -> Paper:
    file = Path(path).expanduser().resolve()
    file = file / ENTRY if file.is_dir() else file
    if not file.is_file():
        raise InputError(f"{file}: there is no such file")
    with authors_code(str(file)):
        module = _module_at(file)
    return _paper_in(module, str(file))


def load_module(name: str) -> Paper:
    return _paper_in(importlib.import_module(name), name)


def load_location(location: str) -> Paper:
    """The paper whose `location` this is, for another process to load."""
    return load_path(location) if location.endswith(".py") else load_module(location)
