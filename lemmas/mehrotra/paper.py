"""The whole paper. Importing a section adds its statements, so the order here is theirs."""

from .notation import paper
from . import algorithm, predictor, corrector, complexity, step_4, errata, runs, exhibits
