"""Makes pytest collect each `paper.py` as one test for each statement.

pytest loads this in every project, so it imports nothing heavy until it meets a paper.
"""

from __future__ import annotations

import re
from pathlib import Path

import pytest

_USES_PROOFCHECK = re.compile(rb"^\s*(from|import)\s+proofcheck\b", re.MULTILINE)


def pytest_addoption(parser: pytest.Parser) -> None:
    help_ = "give a paper's constant another value"
    options = {"action": "append", "default": [], "dest": "proofcheck_set", "metavar": "NAME=EXPRESSION"}
    group = parser.getgroup("proofcheck")
    group.addoption("--set", help=help_, **options)
    help_ = "neither use nor keep certificates of other runs"
    group.addoption("--no-cache", help=help_, action="store_true", dest="proofcheck_no_cache")


def _is_paper(file: Path, is_named: bool) -> bool:
    if file.name == "paper.py":
        return any(_USES_PROOFCHECK.search(other.read_bytes()) for other in file.parent.glob("*.py"))
    if not is_named or file.suffix != ".py" or file.name.startswith("test_") or file.name == "conftest.py":
        return False
    return bool(_USES_PROOFCHECK.search(text := file.read_bytes())) and b"Paper(" in text


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if not _is_paper(file_path, parent.session.isinitpath(file_path)):
        return None
    from proofcheck.pytest_plugin.items import PaperFile

    return PaperFile.from_parent(parent, path=file_path)


@pytest.hookimpl(tryfirst=True)
def pytest_pycollect_makemodule(module_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    """A paper that is named on the command line is not also imported as a test module."""
    if not _is_paper(module_path, is_named=True):
        return None
    from proofcheck.pytest_plugin.items import NoTests

    return NoTests.from_parent(parent, path=module_path)


def pytest_collection_finish(session: pytest.Session) -> None:
    if session.config.getoption("proofcheck_set"):
        from proofcheck.pytest_plugin.items import paper_settings

        paper_settings(session)
