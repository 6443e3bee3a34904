"""Refereeing a manuscript: from its LaTeX to numbered steps, each checked from what stands before it."""
