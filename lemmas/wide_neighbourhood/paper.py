"""The whole paper. Importing a section adds its statements."""

from . import errata, families, watching
from .notation import paper

__all__ = ["errata", "families", "paper", "watching"]
