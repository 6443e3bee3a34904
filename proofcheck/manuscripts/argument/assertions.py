"""What a sentence claims: each link becomes a step, if it is shown or concluded, and then a fact."""

from __future__ import annotations

from collections.abc import Sequence

from proofcheck.kernel.scalars.terms import Relation
from proofcheck.manuscripts.argument.blocks import Reading
from proofcheck.manuscripts.argument.cues import HYPOTHESES, Clause, Role
from proofcheck.manuscripts.argument.facts import CLAIM, HYPOTHESIS, RESULT, Fact, Step
from proofcheck.manuscripts.argument.generality import counters_in, general_symbols
from proofcheck.manuscripts.formulas.grammar import syntax_of
from proofcheck.manuscripts.formulas.terms import ZERO, atoms_of
from proofcheck.manuscripts.source.items import PROOF, THEOREM
from proofcheck.manuscripts.source.tokens import Place

_DIRECTIONS = {"<=": "<", ">=": ">"}
_NEVER_MEANT = ("or", "with", "where", "take", "taking", "not", "cannot", "equality", "setting")
_CLAIMED_AIMS = ("show", "prove", "we claim", "verify")


def _between_the_ends(relations: Sequence[Relation]) -> Relation | None:
    ops = [relation.op for relation in relations]
    directions = {_DIRECTIONS.get(op, op) for op in ops} - {"=="}
    if len(directions) > 1 or "!=" in directions:
        return None
    op = next((op for op in ("<", ">", "<=", ">=") if op in ops), "==")
    return Relation(relations[0].left, op, relations[-1].right)


def assert_fact(
    reading: Reading, clause: Clause, relation: Relation, place: Place, steps: Sequence[Step] = ()
) -> None:
    scope, block, role = reading.scope, reading.block, clause.role
    kind = {THEOREM: RESULT}.get(block.kind, HYPOTHESIS if role is Role.GIVEN else CLAIM)
    labels = (*clause.chain.labels, *(block.opening.labels if block.opening and kind != CLAIM else ()))
    fact = Fact(
        relation,
        kind,
        place,
        scope.conditions_for(atoms_of(relation)),
        labels=labels,
        steps=(*steps,),
        block=block.opening,
    )
    quantified = {*reading.quantified}
    if block.kind != PROOF:  # In a proof, a letter is one fixed value, as in the step of an induction.
        quantified |= {s for s in block.quantified if not scope.constrains(s)} | counters_in(fact)
    fact.general = general_symbols(scope, fact, quantified, block.local if kind == RESULT else ())
    # An equation that the running text only speaks of, such as xs = 0, would leave no room for a witness.
    is_caveat = block.is_argument or (role is not Role.MENTION and relation.op != "==")
    if role in (Role.AIM, Role.NONE, Role.MENTION) and is_caveat and clause.cue not in _NEVER_MEANT:
        scope.caveats.append(fact)
    elif role not in (Role.AIM, Role.NONE, Role.MENTION):
        scope.facts.append(fact)
    if not clause.chain.is_displayed:  # As in "…, because δ ≥ 1".
        for step in (
            s for other in reading.clauses if other.position < clause.position for s in reading.steps[other]
        ):
            step.hopes.append(fact)


def _doubt(reading: Reading, clause: Clause, k: int) -> str:
    block, facts = reading.block, reading.scope.facts
    if clause.role is Role.AIM and (k == 0 or clause.cue not in _CLAIMED_AIMS):
        return "the text may state it as an aim, and not as a claim"
    if block.speaks_of_orthogonality and not any(
        f.relation.left.op == "dot" and f.relation.right == ZERO for f in facts
    ):
        return "the text speaks of orthogonality, and no formula for it was read"
    return block.doubt


def _is_stated(reading: Reading, clause: Clause, k: int) -> bool:
    signs = clause.chain.signs
    is_given = clause.role is Role.GIVEN and (k == 0 or signs[0].op != "==")
    return (
        is_given
        or clause.role is Role.MENTION
        or signs[k].op in (":=", "=:")
        or reading.manuscript.skips_next
    )


def _step(reading: Reading, clause: Clause, k: int, link: list[Relation] | str, is_stated: bool) -> Step:
    block, sign = reading.block, clause.chain.signs[k]
    return Step(
        sign.place,
        clause.chain.latex(k),
        block.opening,
        goals=() if isinstance(link, str) else (*link,),
        unread=link if isinstance(link, str) else "",
        is_stated=is_stated or not link or _is_stated(reading, clause, k),
        context=reading.scope.context(reading.notation),
        cites=(*sign.cites, *reading.cites, *block.recent),
        doubt=_doubt(reading, clause, k),
    )


def claim(reading: Reading, clause: Clause, first: int) -> None:
    """The links from the `first` on are claimed. Those before it are in scope already, as what they are."""
    chain, block = clause.chain, reading.block
    is_conclusion = block.kind == THEOREM and clause.role is Role.CLAIM
    unbroken, claimed = list[Relation](), list[Step]()
    for k, sign in enumerate(chain.signs):
        link = reading.link(chain, k)
        is_step = chain.is_displayed or (is_conclusion and k >= first)
        steps = [_step(reading, clause, k, link, is_stated=k < first)] if is_step else []
        reading.steps[clause] += steps
        block.conclusions += steps * is_conclusion
        steps = [step for step in steps if not step.is_stated]
        if isinstance(link, str):
            # Whatever it says of its names is not known.
            names = {n for side in chain.sides[k : k + 2] for t in side for n in syntax_of([t]).names}
            (reading.scope.restricted if clause.role in HYPOTHESES else reading.scope.described).update(names)
            link = []
        for relation in link if k >= first else ():
            assert_fact(reading, clause, relation, sign.place, steps)
        is_link = len(link) == 1 and sign.op != "in"
        unbroken, claimed = (unbroken + link, claimed + steps) if is_link else ([], [])
    if len(unbroken) > 1 and first < len(chain.signs) and (whole := _between_the_ends(unbroken)):
        assert_fact(reading, clause, whole, chain.signs[-1].place, claimed)
    reading.manuscript.skips_next &= not chain.is_displayed
