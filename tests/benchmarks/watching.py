"""The cost of watching: CPU time over the bare solver's, and peak memory of a long run over a short one.

Usage: OPENBLAS_NUM_THREADS=1 python tests/benchmarks/watching.py [time | memory] [PAPER]...
It fails on a time ratio above 1.3 on a large problem or 3 on a small one, or a memory ratio above 1.05.
"""

import resource
import sys
import time
from collections import deque
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from itertools import islice
from multiprocessing import get_context
from pathlib import Path

import numerics
from proofcheck import Instance, load
from proofcheck.papers.watching.tallies import watch

PROBLEMS = Path(__file__).parents[3] / "shared" / "problems"
LARGE_TARGET, SMALL_TARGET, MEMORY_TARGET, ROUNDS = 1.3, 3, 1.05, 5
MIXED = "orthant(100)*soc(20)^5*psd(20)"

# A paper, a problem, the options that the solver and the watched run share, and whether it is large.
CASES = [
    ("arc-search", PROBLEMS / "nql30.mat.gz", {}, True),
    ("arc-search", PROBLEMS / "theta1.dat-s", {}, True),
    ("arc-search", PROBLEMS / "control1.dat-s", {}, False),
    ("mehrotra", "example-4.2:n=1000", {"step_rule": "largest"}, True),
    ("mehrotra", "example-4.2:n=50", {"step_rule": "largest"}, False),
    ("wide-neighbourhood", f"monotone:cone={MIXED},start=4", {}, True),
    ("wide-neighbourhood", "monotone:start=4", {}, False),
    ("full-nt", f"monotone:cone={MIXED}", {"rho_p": 1, "rho_d": 10, "epsilon": 1200}, True),
    ("full-nt", "monotone", {"rho_p": 1, "rho_d": 10, "epsilon": 1}, False),
    ("kernel-functions", f"monotone:cone={MIXED}", {"update": "small", "epsilon": 80}, True),
    ("kernel-functions", "monotone", {"update": "small"}, False),
]


def bare(name, problem, options):
    return deque(getattr(numerics, name.replace("-", "_"))(numerics.load_problem(problem), **options), 0)


def watched(name, problem, options):
    """Alarms are not replayed: that has a time budget of its own."""
    result = watch(load(name), Instance(str(problem), options), replay_seconds=0)
    assert result.converged, result.ending
    return result.iterations


def cpu_seconds(job, *arguments):
    start = time.process_time()
    result = job(*arguments)
    return time.process_time() - start, result


def times(names):
    is_met = True
    for name, problem, options, is_large in CASES:
        if (names and name not in names) or (isinstance(problem, Path) and not problem.exists()):
            continue
        watch(load("jordan"), load("jordan").algorithm.suite[0])  # so that the first round compiles anew
        load(name)
        rounds = [
            [cpu_seconds(job, name, problem, options) for job in (bare, watched)] for _ in range(ROUNDS)
        ]
        (alone, _), (together, count) = (min(each, key=lambda x: x[0]) for each in zip(*rounds, strict=True))
        first = rounds[0][1][0]
        print(
            f"{name:19}{Path(problem).name:56}{count:5} iterations"
            f"{1e3 * alone / count:8.2f} ms{1e3 * together / count:8.2f} ms{together / alone:6.2f}"
            f"{first / alone:6.1f} with compiling",
            flush=True,
        )
        is_met &= together <= (LARGE_TARGET if is_large else SMALL_TARGET) * alone
    return is_met


def peak_megabytes(iterations):
    """A large κ makes the steps short. The run is cut off after this many."""
    paper = load("kernel-functions")
    whole, case = paper.algorithm.iterate, Instance("p-star:kappa=10000,cone=orthant(2)")
    paper.algorithm = replace(paper.algorithm, iterate=lambda run: islice(whole(run), iterations))
    assert watch(paper, case, replay_seconds=0).iterations == iterations
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def memory():
    peaks = []
    for iterations in (10_000, 100_000):
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            peaks.append(fresh.submit(peak_megabytes, iterations).result())
        print(f"{iterations:7} iterations{peaks[-1]:8.1f} MiB", flush=True)
    return peaks[1] <= MEMORY_TARGET * peaks[0]


def main(words):
    parts = {"time", "memory"} & {*words} or {"time", "memory"}
    # Memory comes first: a new process inherits its parent's peak, which the timed runs would raise.
    memory_is_met = "memory" not in parts or memory()
    time_is_met = "time" not in parts or times({*words} - parts)
    return int(not (memory_is_met and time_is_met))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
