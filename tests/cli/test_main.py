import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from cli.commands import PROGRAM, modules_loaded_by, proofcheck

from proofcheck.cli import main, terminal

# This is false, at a point that has no closed form, so the search never ends early.
ENDLESS = {"id": "endless", "claim": "x <= 1/2", "given": ["x*exp(x) == 1"]}
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it looks for processes in /proc")


def start_batch(tmp_path, lines):
    path = tmp_path / "claims.jsonl"
    path.write_text("\n".join(map(json.dumps, lines)))
    command = [*PROGRAM, "prove", "--batch", path, "--json", "--timeout", "3600", "--jobs", "1"]
    return subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A background job ignores it.
    )


def children_of(process):
    return [
        pid
        for path in Path(f"/proc/{process.pid}/task").glob("*/children")
        for pid in path.read_text().split()
    ]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def test_help_has_an_example_for_each_command():
    status, out, _ = proofcheck("--help")
    assert status == 0
    assert all(f"proofcheck {name} " in out for name in main.COMMANDS)


@pytest.mark.parametrize("name", ["prove", "replay", "tighten"])
def test_a_commands_help_has_its_example_and_loads_nothing_slow(name):
    assert f"proofcheck {name} {main.COMMANDS[name].example}" in proofcheck(name, "--help").out
    assert modules_loaded_by(name, "--help").isdisjoint({"lark", "flint", "sympy", "numpy", "rich"})


@pytest.mark.parametrize("arguments", [["porve"], ["replay"], ["prove", "1<2", "--timeout", "soon"]])
def test_a_wrong_command_line_is_bad_input(arguments):
    status, out, err = proofcheck(*arguments)
    assert (status, out) == (2, "")
    assert "Error" in err


def test_a_fault_of_ours_is_not_mistaken_for_a_verdict(monkeypatch):
    monkeypatch.setattr(main, "_application", lambda _: 1 / 0)
    assert proofcheck("prove").status == terminal.INTERNAL_ERROR


@on_linux
@pytest.mark.parametrize(("sent", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_an_interruption_keeps_the_results_and_leaves_no_worker(tmp_path, sent, status):
    with start_batch(tmp_path, [{"id": "first", "claim": "1 > 2"}, ENDLESS, ENDLESS]) as process:
        assert json.loads(process.stdout.readline())["verdict"] == "refuted"
        workers = children_of(process)
        process.send_signal(sent)
        out, err = process.communicate(timeout=300)
    assert (process.returncode, out, err.strip()) == (status, "", "")
    assert workers
    patience = time.monotonic() + 300
    while any(map(is_running, workers)):
        assert time.monotonic() < patience
        time.sleep(0.02)


@on_linux
def test_a_closed_pipe_ends_the_run_quietly(tmp_path):
    with start_batch(tmp_path, [{"id": "first", "claim": "1 > 2"}, ENDLESS]) as process:
        process.stdout.close()
        assert (process.wait(timeout=300), process.stderr.read()) == (141, "")


@on_linux
def test_progress_shows_on_a_terminal_and_is_erased(monkeypatch):
    screen, device = os.openpty()
    with open(device, "w") as stderr, monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", stderr)
        assert list(terminal.tracked("ab", 2, "claims")) == ["a", "b"]
        shown = ""
        while not shown.endswith("1 of 2 claims done\r\x1b[K"):
            shown += os.read(screen, 1000).decode()
    os.close(screen)
    assert shown.startswith("\r\x1b[K0 of 2 claims done")
