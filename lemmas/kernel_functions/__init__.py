"""Lesaja: kernel-based methods for Cartesian P*(κ) LCPs over symmetric cones."""
