"""Sayadi Shahraki, Mansouri and Zangiabadi: an infeasible method for the Cartesian P*(κ)-LCP."""

# Importing any section loads them all, so that no statement is seen without its errata.
from . import paper as paper
