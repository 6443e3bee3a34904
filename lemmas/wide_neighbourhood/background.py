"""The results that section 2.1 recalls, at the iterate. Lemmas 2.5 and 2.6 are with the citations."""

from lemmas.jordan import axioms, commuting, majorisation, quadratic

from .citations import commutes, hats
from .meanings import is_scaled, pair
from .notation import *

paper.lemma(
    "Definition 1",
    "The Jordan identity, and the associativity of the inner product. They are axioms here.",
    states=[
        Eq(ops.circ(x, ops.circ(ops.squared(x), s)), ops.circ(ops.squared(x), ops.circ(x, s))),
        Eq(inner(ops.circ(x, s), q), inner(s, ops.circ(x, q))),
    ],
    using=[axioms.algebra.part("jordan").at(x=x, y=s), axioms.moved(x, s, q)],
)
paper.lemma(
    "Proposition 2.1",
    "Q(u) keeps the interior of the cone.",
    states=ops.least(up(x)) > 0,
    using=[is_scaled, quadratic.keeps_interior.at(x=x, u=scaling)],
)
_centred = Eq(ops.circ(x, s), mu * e), Eq(ops.circ(up(x), down(s)), mu * e)
paper.whole(
    "Lemma 2.2",
    "A pair is central exactly if its scaled pair is.",
    parts=[
        paper.lemma(
            f"Lemma 2.2, {direction}",
            fact.summary,
            given=given,
            states=states,
            using=[is_scaled, fact.at(x=x, s=s, u=scaling, mu=mu)],
        )
        for direction, fact, (given, states) in (
            ("only if", majorisation.keeps_centre, _centred),
            ("if", majorisation.reflects_centre, _centred[::-1]),
        )
    ],
)
paper.lemma(
    "Lemma 2.3",
    "For a commuting pair, w is the Jordan product.",
    states=Eq(ops.symmetrised(*pair), ops.circ(*pair)),
    using=[*commutes, commuting.w_is_product.at(**hats)],
)
axioms.spectral_theorem(paper, "Theorem 2.4", x, s)
