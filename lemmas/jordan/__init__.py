"""Facts about Euclidean Jordan algebras that the papers cite or use silently."""

from lemmas.released_paths import keep_released_names

# Importing any section loads them all, so that no statement is seen without its errata.
from . import paper as paper

keep_released_names(__name__)
