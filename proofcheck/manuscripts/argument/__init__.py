"""From sentences to steps, each with the facts that are in scope."""
