"""Zhou, Zhang and Huang: a Mehrotra-type algorithm for P*(κ) linear complementarity problems."""

# Importing any section loads them all, so that no statement is seen without its errata.
from . import paper as paper
