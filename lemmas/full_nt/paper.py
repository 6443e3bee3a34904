"""The whole paper. Importing a section adds its statements."""

from . import exhibits, theorem, watching
from .notation import paper

__all__ = ["exhibits", "paper", "theorem", "watching"]
