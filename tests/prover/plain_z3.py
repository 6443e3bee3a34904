"""A claim as one would hand it to z3 with no help: the second opinion of tests and benchmarks."""

import operator
from fractions import Fraction

import z3

OPERATORS = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "neg": operator.neg,
    "abs": lambda a: z3.If(a < 0, -a, a),
    "min": lambda a, b: z3.If(a < b, a, b),
    "max": lambda a, b: z3.If(a < b, b, a),
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def _power(base, exponent):
    product = z3.Product([base] * abs(exponent) or [z3.RealVal(1)])
    return product if exponent >= 0 else 1 / product


def plain_verdict(claim, timeout):
    """Proved, refuted or undecided. Roots are new unknowns. It does not ask whether the claim is defined."""
    solver, known = z3.Solver(), {}

    def root(base, degree):
        unknown = z3.FreshReal()
        solver.add(unknown >= 0, _power(unknown, degree) == base)
        return unknown

    def translate(term):
        args = [value(arg) for arg in term.args]
        if term.op == "num":
            return z3.RealVal(str(term.value))
        if term.op == "var":
            return z3.ToReal(z3.Int(term.value)) if term.value in claim.integers else z3.Real(term.value)
        if term.op == "ipow":
            return _power(args[0], term.value)
        if term.op == "sqrt":
            return root(args[0], 2)
        if term.op == "pow" and term.args[1].op == "num":
            exponent = Fraction(term.args[1].value)
            return _power(root(args[0], exponent.denominator), exponent.numerator)
        return OPERATORS[term.op](*args)

    def value(term):
        if term not in known:
            known[term] = translate(term)
        return known[term]

    def formulas(relations):
        return [OPERATORS[r.op](value(r.left), value(r.right)) for r in relations]

    try:
        solver.add(*formulas(claim.given), z3.Not(z3.And(formulas(claim.goals))))
    except KeyError:  # z3 has no such function.
        return "undecided"
    solver.set(timeout=int(1000 * timeout))
    return {"unsat": "proved", "sat": "refuted"}.get(str(solver.check()), "undecided")
