"""Facts about Euclidean Jordan algebras that the papers cite or use silently."""
