"""The whole paper. Importing a section adds its statements."""

from . import complexity, watching
from .notation import paper

__all__ = ["complexity", "paper", "watching"]
