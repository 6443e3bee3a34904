"""Jordan algebras, problems and the papers' solvers."""
