"""Argument patterns: trusted steps that bring a lemma down to scalar claims."""
