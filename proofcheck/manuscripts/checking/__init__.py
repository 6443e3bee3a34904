"""From a step and its scope to claims for the prover, and to a verdict."""
