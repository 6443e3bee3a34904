"""The catalogue: one folder per paper."""
