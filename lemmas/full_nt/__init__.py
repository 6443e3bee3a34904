"""An infeasible method with full Nesterov-Todd steps, for monotone LCPs over symmetric cones."""
