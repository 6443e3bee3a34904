"""The whole paper. Importing a section adds its statements."""

from . import complexity, errata, exhibits, families, watching
from .notation import paper

__all__ = ["complexity", "errata", "exhibits", "families", "paper", "watching"]
