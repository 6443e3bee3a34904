"""Lesaja: kernel-based methods for Cartesian P*(κ) LCPs over symmetric cones."""

# Importing any section loads them all, so that no statement is seen without its errata.
from . import paper as paper
