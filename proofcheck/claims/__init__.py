"""Text and sympy expressions into kernel terms, and back."""
