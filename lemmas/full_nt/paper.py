"""The whole paper. Importing a section adds its statements."""

from . import complexity, exhibits, watching
from .notation import paper

__all__ = ["complexity", "exhibits", "paper", "watching"]
