"""From the tokens of a formula to a term."""
