"""The whole paper. Importing a section adds its statements."""

from . import errata, exhibits, families, watching
from .notation import paper

__all__ = ["errata", "exhibits", "families", "paper", "watching"]
