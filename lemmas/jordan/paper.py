"""All the facts. Importing a section adds its statements."""

from . import commuting, positive_parts, products, quadratic, scaling_point, spectral, watching
from .notation import paper

__all__ = [
    "commuting",
    "paper",
    "positive_parts",
    "products",
    "quadratic",
    "scaling_point",
    "spectral",
    "watching",
]
