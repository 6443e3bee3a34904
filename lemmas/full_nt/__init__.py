"""An infeasible method with full Nesterov-Todd steps, for monotone LCPs over symmetric cones."""

# Importing any section loads them all, so that no statement is seen without its errata.
from . import paper as paper
