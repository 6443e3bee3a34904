"""Deciding claims in worker processes, so that the limits on time and memory can be enforced."""

from proofcheck.prover.workers.processes import (
    Job,
    JobQueue,
    decide_all,
    run_job,
    run_jobs,
    stop_workers,
    warm_up,
)

__all__ = ["Job", "JobQueue", "decide_all", "run_job", "run_jobs", "stop_workers", "warm_up"]
