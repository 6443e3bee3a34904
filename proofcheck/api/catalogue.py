"""Finds papers, by their name in the catalogue or by their path, and reads new values for their constants."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Mapping
from importlib.util import find_spec
from pathlib import Path

from proofcheck.errors import InputError
from proofcheck.papers.errors import suggestion
from proofcheck.papers.loading import ENTRY, load_module, load_path
from proofcheck.papers.model.statement import Statement
from proofcheck.papers.paper import Paper
from proofcheck.papers.symbols.facts import ExprLike
from proofcheck.papers.symbols.settings import Settings, read_settings, shared_out

PaperLike = Paper | str | os.PathLike[str]
NewValues = Mapping[str, ExprLike | str] | Iterable[str] | None
_SHARED_FACTS = "jordan"


def catalogue_names() -> list[str]:
    """The papers, and then the facts that they share."""
    spec = find_spec("lemmas")
    folders = (spec and spec.submodule_search_locations) or ()
    names = {file.parent.name for folder in folders for file in Path(folder).glob(f"*/{ENTRY}")}
    return sorted((name.replace("_", "-") for name in names), key=lambda name: (name == _SHARED_FACTS, name))


def load(paper: PaperLike) -> Paper:
    """The paper with this catalogue name, or in this file or folder. A paper's file is run as code."""
    if isinstance(paper, Paper):
        return paper
    names = catalogue_names()
    if isinstance(paper, str) and paper in names:
        return load_module(f"lemmas.{paper.replace('-', '_')}.paper")
    if paper != "" and os.path.exists(os.path.expanduser(paper)):
        return load_path(Path(paper))
    if isinstance(paper, str) and paper.replace("_", "-") in names:
        return load(paper.replace("_", "-"))
    hint = suggestion(str(paper), names)
    raise InputError(f"{paper} is neither a paper of the catalogue nor a file or folder. {hint}")


def source_of(paper: str) -> Path:
    """The paper's file or folder, from which `load` reads it afresh each time."""
    is_path = paper != "" and os.path.exists(os.path.expanduser(paper))
    if is_path and paper not in catalogue_names():
        return Path(paper).expanduser()
    return Path(str(sys.modules[str(load(paper).location)].__file__)).parent


def load_all(papers: Iterable[PaperLike] | None) -> list[Paper]:
    """These papers, or the whole catalogue."""
    return list(dict.fromkeys(map(load, papers or catalogue_names())))


def list_papers() -> list[Paper]:
    """The papers of the catalogue."""
    return load_all(None)


def list_statements(paper: PaperLike, label: str | None = None) -> list[Statement]:
    """A paper's statements, or the one with this label and its extensions."""
    return load(paper).select(label)


def settings_of(values: NewValues) -> Settings:
    """From texts such as "theta=1/(8*r)", or from a map of names to expressions."""
    if isinstance(values, Mapping):
        values = [f"{name}={value}" for name, value in values.items()]
    return read_settings([values] if isinstance(values, str) else values or ())


def settings_for(paper: Paper, values: NewValues) -> Settings:
    return shared_out([paper.notation], settings_of(values))[0]
