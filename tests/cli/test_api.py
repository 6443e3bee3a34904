"""Each command is a plain function, with the command's options."""

import inspect
import json
import subprocess
import sys
from importlib import import_module

import pytest

import proofcheck
from proofcheck.cli.main import COMMANDS
from proofcheck.released_paths import MOVED

FUNCTIONS = {
    "prove": ("prove", "prove_batch"),
    "referee": ("referee",),
    "replay": ("replay",),
    "list": ("list_statements",),
    "check": ("check", "check_all"),
    "run": ("run",),
    "attack": ("attack",),
    "report": ("write_report",),
    "new": ("new",),
    "tighten": ("tighten", "tighten_paper"),
    "kernel": ("eligibility",),
}
IN_PYTHON = {
    "no_cache": "cache",
    "set_": "set",
    "settings": "set",
    "option": "options",
    "batch": "path",
    "path": "certificate",
    "subject": "claim",
}


@pytest.mark.parametrize("name", COMMANDS)
def test_every_option_is_a_parameter(name):
    options = inspect.signature(import_module(f"proofcheck.cli.{COMMANDS[name].module}").command).parameters
    known = {
        p for function in FUNCTIONS[name] for p in inspect.signature(getattr(proofcheck, function)).parameters
    }
    assert {IN_PYTHON.get(option, option) for option in options} - known <= {"as_json", "watch", "every_step"}


def test_the_functions_load_no_command_line():
    code = "import sys; from proofcheck import *; print('typer' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"


def test_a_run_is_traced_at_the_precision_asked_for(tmp_path):
    file, trace = proofcheck.new(tmp_path), tmp_path / "trace.csv"
    runs = proofcheck.run(file, digits=30, trace=trace, replay_seconds=5)
    assert len(trace.read_text().splitlines()) == 1 + sum(run.iterations for run in runs) > 1
    with pytest.raises(proofcheck.InputError, match="from 20 to"):
        proofcheck.run(file, digits=5)


def test_a_batch_gives_a_result_or_an_error_for_each_line(tmp_path):
    lines = [{"id": "a", "claim": "x^2 >= 0"}, {"id": "b", "claim": "x >"}]
    (tmp_path / "claims.jsonl").write_text("\n".join(map(json.dumps, lines)))
    found = dict(proofcheck.prove_batch(tmp_path / "claims.jsonl", timeout=120))
    assert found["a"].verdict == "proved" and isinstance(found["b"], proofcheck.InputError)


def test_a_certificate_is_written_and_its_folder_replayed(tmp_path):
    (tmp_path / "certificates").mkdir()
    path = tmp_path / "certificates" / "square.json"
    proofcheck.prove("x^2 >= 0", timeout=120, certificate=path)
    assert proofcheck.replay_folder(tmp_path)[path].verdict == "proved"


def test_every_released_module_can_be_imported(data):
    for name in (data / "released_modules.txt").read_text().split():
        old = name.removeprefix("proofcheck.")
        assert import_module(name).__name__ == (f"proofcheck.{MOVED[old]}" if old in MOVED else name)
