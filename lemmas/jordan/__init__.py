"""Facts about Euclidean Jordan algebras that the papers cite or use silently."""

# Importing any section loads them all, so that no statement is seen without its errata.
from . import paper as paper
