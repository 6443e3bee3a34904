"""Zhou, Zhang and Huang: a Mehrotra-type algorithm for P*(κ) linear complementarity problems."""
