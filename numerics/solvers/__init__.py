"""One solver for each paper: a generator of its iterations."""
