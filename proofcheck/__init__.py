"""Verifies the complexity proofs of interior-point methods."""
