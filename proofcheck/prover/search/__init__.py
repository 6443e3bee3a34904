"""The search for a proof: which tactic gets the next turn, and what comes of them all."""

from proofcheck.prover.search.attempts import Attempt, ProofSearch, find_contradiction, find_proof

__all__ = ["Attempt", "ProofSearch", "find_contradiction", "find_proof"]
