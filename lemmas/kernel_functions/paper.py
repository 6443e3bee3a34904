"""The whole paper. Importing a section adds its statements."""

from . import algorithm, analysis, exhibits, kernels, orders, typos, watching
from .notation import paper

__all__ = ["algorithm", "analysis", "exhibits", "kernels", "orders", "paper", "typos", "watching"]
