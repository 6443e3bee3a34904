"""An optimising search for instances that break a paper's statements."""
