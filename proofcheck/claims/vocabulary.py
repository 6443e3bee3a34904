"""The words and symbols of the three notations, and advice for those that are left out."""

from __future__ import annotations

from proofcheck.kernel import terms

FUNCTIONS = {
    **{name: name for name in (*terms.FUNCTIONS, "min", "max")},
    "ln": "log",
    "arctan": "atan",
    "arcsin": "asin",
}
OTHER_FUNCTIONS = ("sinh", "cosh", "tanh", "coth", "sec", "csc", "cot", "acos", "arccos", "erf", "lg")
CONSTANTS = {"pi": terms.PI, "e": terms.E}
ROOTS = {"√": 2, "∛": 3, "∜": 4}


def _spelt(kind: str, spellings: str, value: str | None = None) -> dict[str, tuple[str, str | None]]:
    return dict.fromkeys(spellings.split(), (kind, value))


SYMBOLS = {
    **_spelt("SIGN", "+", "add"),
    **_spelt("SIGN", "-", "sub"),
    **_spelt("TIMES", r"* \cdot \times \ast", "mul"),
    **_spelt("TIMES", r"/ \div", "div"),
    **_spelt("POWER", "^ **"),
    **_spelt("RELATION", r"< \lt", "<"),
    **_spelt("RELATION", r"> \gt", ">"),
    **_spelt("RELATION", r"<= \le \leq \leqslant \leqq", "<="),
    **_spelt("RELATION", r">= \ge \geq \geqslant \geqq", ">="),
    **_spelt("RELATION", r"= == := =: \coloneqq \eqqcolon", "=="),
    **_spelt("RELATION", r"!= \ne \neq \not=", "!="),
    **_spelt("COMMA", ","),
    **_spelt("AND", r"and ; & && ∧ \land \wedge"),
    **_spelt("IN", r"in ∈ \in"),
    **_spelt("INFINITY", r"∞ \infty"),
}
CLOSERS = {"(": ")", "[": "]", "{": "}", "\\{": "\\}", "⁽": "⁾", "|": "|"}

_ADVICE = {
    r"=> -> ==> → ⇒ ⟹ \to \Rightarrow \implies \rightarrow": (
        "write `>=` for an inequality; for an implication, give its premise as a hypothesis"
    ),
    "=<": "write `<=`",
    "<> ~= /=": "write `!=`",
    r"<< >> ≪ ≫ ≈ ∼ ≲ ≳ \ll \gg \approx \sim \lesssim \gtrsim": "state an exact inequality",
    r"or ∨ \lor \vee": "state each case as a claim of its own",
    r"± ∓ \pm \mp": "state each sign as a claim of its own",
    r"∀ \forall": "a claim is about all values that meet its hypotheses",
    r"‖ ∥ ⟨ ⟩ \| \lVert \rVert \Vert \langle \rangle": "give the norm or inner product a name",
    r"∑ ∏ ∫ \sum \prod \int": "give the sum, product or integral a name",
    r"ℝ ℕ ℤ \mathbb": "a set can only follow `∈`, and is R, R_+, R_{++} or Z",
    r"\over": r"write `\frac{a}{b}`",
    "%": "write a percentage as a fraction",
    ".": "a decimal point needs digits, and a product is written with `*`",
    "_": "a subscript belongs to a name, and a name starts with a letter",
}
ADVICE = {symbol: advice for symbols, advice in _ADVICE.items() for symbol in symbols.split()}
