"""Sayadi Shahraki, Mansouri and Zangiabadi: an infeasible method for the Cartesian P*(κ)-LCP."""
