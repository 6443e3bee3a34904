"""The search for points: ones that meet the hypotheses, and ones that break a claim. Untrusted."""
