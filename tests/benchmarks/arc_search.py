"""Arc search's CPU time per iteration over CVXOPT's, in one run. Fails above a ratio of 1.5.

Usage: OPENBLAS_NUM_THREADS=1 python tests/benchmarks/arc_search.py [SDPA_FILE]...
"""

import sys
import time
from pathlib import Path

import cvxopt
import numpy as np

from numerics import Orthant, arc_search, load_problem

PROBLEMS = Path(__file__).parents[3] / "shared" / "problems"
TARGET, ROUNDS = 1.5, 5


def for_cvxopt(program):
    """The dual program, as the arguments of cvxopt.solvers.sdp, with sparse matrices as the file has them."""
    rows = np.vstack([program.c, program.A.toarray()])
    arguments = {"c": cvxopt.matrix(-program.b), "Gs": [], "hs": []}
    for part, coordinates in program.algebra.groups:
        for block in rows[:, coordinates].swapaxes(0, 1):
            if isinstance(part, Orthant):
                arguments |= {"hl": cvxopt.matrix(block[0]), "Gl": cvxopt.matrix(block[1:].T)}
            else:
                matrices = part.to_matrix(block)
                arguments["hs"].append(cvxopt.matrix(matrices[0]))
                arguments["Gs"].append(
                    cvxopt.sparse(cvxopt.matrix(matrices[1:].reshape(len(block) - 1, -1).T))
                )
    return arguments


def ours(program):
    start = time.process_time()
    for iteration in arc_search(program):
        count = iteration.k + 1
    return (time.process_time() - start) / count, count, iteration.objective


def theirs(program):
    arguments = for_cvxopt(program)
    start = time.process_time()
    result = cvxopt.solvers.sdp(**arguments, options={"show_progress": False})
    return (
        (time.process_time() - start) / result["iterations"],
        result["iterations"],
        result["primal objective"],
    )


def main(paths):
    worst = 0
    for path in paths:
        program = load_problem(path)
        rounds = [(ours(program), theirs(program)) for _ in range(ROUNDS)]
        best = [min(results) for results in zip(*rounds, strict=True)]
        for solver, (seconds, count, objective) in zip(("arc search", "CVXOPT"), best, strict=True):
            print(f"{path.name:16}{solver:12}{1e3 * seconds:7.2f} ms × {count:3} iterations  {objective:.7g}")
        ratio = best[0][0] / best[1][0]
        print(f"{path.name:16}{'ratio':12}{ratio:7.2f}")
        worst = max(worst, ratio)
    return int(worst > TARGET)


if __name__ == "__main__":
    sys.exit(main([*map(Path, sys.argv[1:])] or [PROBLEMS / "theta1.dat-s", PROBLEMS / "control1.dat-s"]))
