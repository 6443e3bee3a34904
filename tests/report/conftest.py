from pathlib import Path

import pytest

from proofcheck import write_report


@pytest.fixture(scope="session")
def draft():
    return Path(__file__).with_name("draft.py")


@pytest.fixture(scope="session")
def written(draft, tmp_path_factory):
    """The whole report on a user's paper. No test may change its folder."""
    return write_report(draft, out=tmp_path_factory.mktemp("report"), search_seconds=600)


@pytest.fixture(scope="session")
def paper(written):
    return written.content["papers"][0]
