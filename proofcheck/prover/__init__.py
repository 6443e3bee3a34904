"""Untrusted search for proofs, witnesses and best constants."""
