"""What the papers' released ways of measuring share. Each now hands its work to the paper's measures."""

from proofcheck import Measurements, Paper


def measurements(paper: Paper, **observed: object) -> Measurements:
    return Measurements(observed, paper.notation.measures, None)


def values_of(at: Measurements, names: str) -> dict[str, object]:
    """None stands for what has no value."""
    return {name: getattr(at, name, None) for name in names.split()}
