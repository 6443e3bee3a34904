"""What a user could import from the released `lemmas` and `numerics` can still be imported."""

from importlib import import_module
from pathlib import Path

import pytest

# A line for each released module: its path, and then the public names that it defined.
LINES = (Path(__file__).parents[1] / "data" / "released_names.txt").read_text(encoding="utf-8").splitlines()
RELEASED = {path: names for path, *names in map(str.split, LINES)}


@pytest.mark.parametrize("path", RELEASED)
def test_a_released_module_has_its_released_names(path):
    module = import_module(path)
    assert [name for name in RELEASED[path] if not hasattr(module, name)] == []
