"""Zhou, Zhang and Huang: a Mehrotra-type algorithm for P*(κ) linear complementarity problems."""

from lemmas.released_paths import keep_released_names

# Importing any section loads them all, so that no statement is seen without its errata.
from . import paper as paper

keep_released_names(__name__)
