"""Times the commands that one runs while writing, here and in a checkout of commit 22edae8, in one run.

git worktree add /tmp/released 22edae8
python tests/benchmarks/against_release.py /tmp/released
"""

import argparse
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parents[2]
PROOFCHECK = "-c", "from proofcheck.cli.main import main; main()"
PYTEST = "-m", "pytest", "-q", "-p", "no:cacheprovider", "lemmas/"
EASY = "prove", "log(1+t) <= t", "--given", "t > -1"
NEW_VALUE = "check", "full-nt", "--set", "theta=1/(8*r)"
# The statements that the release has, with all that they now rest on.
SHARED = """
import json, sys
from proofcheck.cli.main import tune_process
tune_process()
from proofcheck.prover.workers import warm_up
warm_up(2)
from proofcheck import load
from proofcheck.papers.checking.checker import Checker
papers = {load(name): labels for name, labels in json.loads(sys.argv[1]).items()}
statements = [paper[label] for paper, labels in papers.items() for label in labels]
sys.exit(any(each.complaint for each in Checker(cache=sys.argv[2] == "cached").findings(statements, {})))
"""
EDIT = """
import sympy
edited = paper.quantity("edited")
paper.lemma("Edited", "", states=sympy.log(1 + edited**2) <= {} * edited**2)
"""


class Times(NamedTuple):
    wall: float
    cpu: float
    output: str


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Version:
    """Both versions run from compiled bytecode, as an installed package does."""

    def __init__(self, root: Path, scratch: Path) -> None:
        self._root, self.has_checked = root.resolve(), False
        self._environment = {name: x for name, x in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
        self._environment |= {"PYTHONPATH": str(self._root), "PROOFCHECK_CACHE": str(scratch / "cache")}
        self._environment.setdefault("PYTHONPYCACHEPREFIX", str(scratch / "bytecode"))
        self.proofcheck("list")
        self.proofcheck(*EASY)

    def python(self, *arguments: object) -> Times:
        start, cpu = time.perf_counter(), cpu_of_children()
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(command, cwd=self._root, env=self._environment, capture_output=True, text=True)
        if done.returncode != (arguments[-1] == NEW_VALUE[-1]):  # The new value breaks the paper.
            print(f"  exit status {done.returncode} in {self._root}: {(done.stdout + done.stderr)[-300:]}")
        return Times(time.perf_counter() - start, cpu_of_children() - cpu, done.stdout)

    def proofcheck(self, *arguments: object) -> Times:
        return self.python(*PROOFCHECK, *arguments)


def show(name: str, now: Times, before: Times) -> None:
    ratios = f"{now.wall / before.wall:.2f} | {now.cpu / before.cpu:.2f}"
    print(f"| {name} | {before.wall:.3g} s | {now.wall:.3g} s | {ratios} |", flush=True)


def prove(new: Version, old: Version, scratch: Path) -> None:
    now, before = zip(*((new.proofcheck(*EASY), old.proofcheck(*EASY)) for _ in range(9)), strict=True)
    show("One easy `prove`, the best of nine", min(now), min(before))


def check(new: Version, old: Version, scratch: Path) -> None:
    before = old.proofcheck("check", "--json")
    papers = {p["name"]: [s["label"] for s in p["statements"]] for p in json.loads(before.output)["papers"]}
    shared, count = json.dumps(papers), sum(map(len, papers.values()))
    show(f"The release's {count} statements, nothing cached", new.python("-c", SHARED, shared, ""), before)
    show("`check`, with an empty cache", new.proofcheck("check"), before)
    new.has_checked = True
    show("`check`, cached", new.proofcheck("check"), before)
    show(f"The release's {count} statements, cached", new.python("-c", SHARED, shared, "cached"), before)
    for factor, name in enumerate(papers, 2):
        copy = shutil.copytree(HERE / "lemmas" / name.replace("-", "_"), scratch / name)
        with (copy / "paper.py").open("a", encoding="utf-8") as file:
            file.write(EDIT.format(factor))
        show(f"`check` of a copy of {name} with one new lemma", new.proofcheck("check", copy), before)


def new_value(new: Version, old: Version, scratch: Path) -> None:
    new.proofcheck("check", "full-nt")
    show("`check full-nt --set`, a new value", new.proofcheck(*NEW_VALUE), old.proofcheck(*NEW_VALUE))


def pytest(new: Version, old: Version, scratch: Path) -> None:
    if not new.has_checked:
        new.proofcheck("check")
    show("`pytest lemmas/`, cached", new.python(*PYTEST), old.python(*PYTEST))


def report(new: Version, old: Version, scratch: Path) -> None:
    before = old.proofcheck("report", "--out", scratch / "before")
    for name in ("first", "second"):
        show(f"`report`, the {name} time", new.proofcheck("report", "--out", scratch / name), before)


def main() -> None:
    measures = {measure.__name__: measure for measure in (prove, check, new_value, pytest, report)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("released", type=Path, help="a checkout of commit 22edae8")
    parser.add_argument("--only", nargs="+", choices=measures, default=[*measures])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        new, old = Version(HERE, Path(folder)), Version(options.released, Path(folder))
        print("| Measure | At 22edae8 | Now | Ratio | Ratio of CPU time |\n|---|---|---|---|---|")
        for name in options.only:
            measures[name](new, old, Path(folder))


if __name__ == "__main__":
    main()
