"""Real sources: files, macros, environments, and what cannot be read. Nothing here needs the prover."""

import pytest

from proofcheck import InputError
from proofcheck.manuscripts.argument.walk import steps_of
from proofcheck.manuscripts.formulas.survey import surveyed
from proofcheck.manuscripts.formulas.terms import text
from proofcheck.manuscripts.source.expansion import read_source
from proofcheck.manuscripts.source.structure import events_of


def steps_in(path):
    events = events_of(read_source(path))
    return steps_of(events, surveyed(events))


@pytest.fixture
def read(tmp_path):
    """The line and the reading of each step, or why it has none."""

    def run(source, name="main.tex"):
        (tmp_path / name).write_text(source)
        return [
            (s.place.line, s.unread or " and ".join(map(text, s.goals))) for s in steps_in(tmp_path / name)
        ]

    return run


@pytest.mark.parametrize(
    ("preamble", "formula", "reading"),
    [
        (r"\newcommand{\sq}[1]{(#1)^2}", r"\sq{a+b} \ge 0", "(a + b)^2 >= 0"),
        (r"\newcommand\pw[2][2]{{#2}^{#1}}", r"\pw{a} \le \pw[4]{a}", "a^2 <= a^4"),
        (r"\def\avg(#1,#2){\frac{#1+#2}{2}}", r"\avg(a,b) \ge a", "(a + b)/2 >= a"),
        (r"\let\oldle\le \renewcommand{\le}{\oldle}", r"a \le b", "a <= b"),
        (r"\DeclareMathOperator{\tr}{tr}", r"\tr X \ge 0", "tr(X) >= 0"),
        (r"\DeclarePairedDelimiter\abs{\lvert}{\rvert}", r"\abs*{a} \le \abs[\big]{b}", "abs(a) <= abs(b)"),
        (r"\NewDocumentCommand{\nm}{O{2} m}{\|#2\|_{#1}}", r"\nm{x} \le \nm[1]{x}", "norm(x) <= norm1(x)"),
        ("", r"\Bigl(a\Bigr) \left[ b \right] \leqslant \bigl| c \bigr|", "a*b <= abs(c)"),
        ("", r"||x||\,||y|| \ge \left< x, y \right>", "norm(x)*norm(y) >= dot(x, y)"),
        ("", r"|a||b| \ge ab", "abs(a)*abs(b) >= a*b"),
        ("", r"\sum_{i=1}^n x_i y_i \le \max_i x_i^2", "sum(x*y) <= max(x^2)"),
        ("", r"\underbrace{a+b}_{\ge 0} \overset{(1)}{\le} \boxed{c}", "a + b <= c"),
        ("", "α² ≤ √β", "alpha^2 <= sqrt(beta)"),
        ("", r"\mu^0 \ge \mu^{k+1} + 2^k", "mu^0 >= mu^{k+1} + 2^k"),
        ("", r"g^2(t) \ge g(t)", "g(t)^2 >= g(t)"),
        ("", r"\rho \le \varrho", "rho <= varrho"),
    ],
)
def test_a_formula_is_read_as_it_is_printed(read, preamble, formula, reading):
    assert read(rf"{preamble}\begin{{document}}\[{formula}\]\end{{document}}") == [(1, reading)]


@pytest.mark.parametrize(
    "display",
    [
        "\\begin{align}a &\\le b \\label{x}\\\\\n&\\le c \\tag{2}\\end{align}",
        "\\begin{eqnarray*}a &\\le& b \\\\[2pt]\n&\\le& c.\\end{eqnarray*}",
        "\\begin{equation}\\begin{split}a &\\le b \\\\\n&\\le c\\end{split}\\end{equation}",
        "\\[\\begin{aligned}a &\\le b && \\text{(by \\eqref{y})} \\\\\n&\\le c\\end{aligned}\\]",
        "\\begin{multline}a \\le b \\\\\n\\le c\\end{multline}",
        "\\begin{gather}a \\le b, \\\\\nb \\le c\\end{gather}",
        "\\begin{alignat}{2}a &\\le b % = d\n\\\\ &\\le c\\end{alignat}",
        "$$a \\le b$$\n$$\\le c$$",
        "\\[\\left\\{\\begin{array}{l}a \\le b \\\\\nb \\le c\\end{array}\\right.\\]",
    ],
)
def test_each_sign_is_a_step_at_its_own_line(read, display):
    assert read(display) == [(1, "a <= b"), (2, "b <= c")]


def test_a_side_may_run_over_rows(read):
    assert read("\\begin{align*}a &= b \\\\ &\\quad - c \\\\\n&= d\\end{align*}") == [
        (1, "a == b - c"),
        (2, "b - c == d"),
    ]


def test_what_tex_would_not_print_is_no_step(read):
    source = "% \\[a=b\\]\n\\iffalse \\[a=b\\] \\fi\n\\begin{verbatim}\n\\[a=b\\]\n\\end{verbatim}\n\\[c=d\\]"
    assert read(source) == [(6, "c == d")]


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        (r"a \le \foo{b}", r"`\foo` is a command that is not known"),
        (r"a \le (b", "`(` is never closed"),
        (r"a \le \frac{b}{c", "missing"),
        (r"a \le 1/2b", "may be in the denominator"),
        (r"a \le b_1 + \dots + b_n", "dots"),
        (r"a \approx b", "no equation or inequality"),
        (r"a \le " + "(" * 60 + "b" + ")" * 60, "limit of 40"),
        (r"a \le " + "+".join("b" * 500), "limit of 80"),
        ("{" * 3000 + "a = b" + "}" * 3000, "limit of 40"),
        (r"a \le 10^{1000000}", "limit of 200"),
    ],
)
def test_an_unreadable_formula_costs_that_step_only(read, formula, reason):
    bad, good = read(f"\\[{formula}\\]\n\\[c = d\\]")
    assert reason in bad[1]
    assert good == (2, "c == d")


@pytest.mark.parametrize("macro", [r"\def\a{\a}", r"\def\a{x\b}\def\b{\a\a}", r"\newcommand\a[1]{\a{#1#1}}"])
def test_a_recursive_macro_meets_the_limit(read, tmp_path, macro):
    bad, good = read(f"{macro}\\[1 = \\a{{x}}\\]\n\\[c = d\\]")
    assert r"the macro \a is recursive or too large: the limit" in bad[1]
    assert good == (2, "c == d")
    assert read_source(tmp_path / "main.tex").warnings[0].startswith("main.tex:1: the macro")


def test_inputs_are_followed_inside_the_folder_only(tmp_path):
    folder = tmp_path / "paper"
    (folder / "parts").mkdir(parents=True)
    (tmp_path / "secret.tex").write_text(r"\[secret = 1\]")
    (folder / "link.tex").symlink_to(tmp_path / "secret.tex")
    (folder / "own.sty").write_text(r"\newcommand{\two}{2}")
    (folder / "parts" / "one.tex").write_text("\n\\[a = \\two\\]\\input{main}")
    inputs = ["parts/one", "../secret", str(tmp_path / "secret.tex"), "link", "absent"]
    (folder / "main.tex").write_text(r"\usepackage{own}" + "".join(rf"\include{{{name}}}" for name in inputs))
    (step,) = steps_in(folder / "main.tex")
    assert (str(step.place), text(step.goals[0])) == ("parts/one.tex:2", "a == 2")
    problems = [warning.split("` ")[1].split(",")[0] for warning in read_source(folder / "main.tex").warnings]
    assert problems == ["inputs itself", *["is outside the manuscript's folder"] * 3, "was not found"]


def test_markdown_has_lemmas_and_prices(read):
    source = "It costs 5% or $3.\n\n**Lemma 2.** If $t>0$, then $2t>t$.\n\n```\n$$a=b$$\n```\n$$c = d$$ (4)\n"
    assert read(source, "note.md") == [(3, "2*t > t"), (8, "c == d")]


def test_a_comment_or_a_side_file_corrects_a_reading(read, tmp_path):
    display = r"\[ \max(w) \ge c(1+t) \]"
    assert read("% proofcheck: vector w\n% proofcheck: function c\n" + display) == [(3, "max(w) >= c(1 + t)")]
    (tmp_path / "main.proofcheck").write_text("# corrections\nvector w\nline 2: assume theta <= 1/2\n")
    assert read(f"\\[a=b\\]\n{display}")[1] == (2, "max(w) >= c*(1 + t)")
    facts = [[text(fact.relation) for fact in step.context.facts] for step in steps_in(tmp_path / "main.tex")]
    assert ["theta <= 1/2" in each for each in facts] == [False, True]


@pytest.mark.parametrize(
    ("comment", "message"),
    [
        ("presume t > 0", "main.tex:2: `presume` is no directive"),
        ("vector", "main.tex:2: `vector` needs a name"),
        ("vector a + b", "main.tex:2: `a\\+b` is not one name"),
        ("assume t >", "main.tex:2: this `assume` cannot be read"),
    ],
)
def test_a_bad_directive_names_its_place(read, comment, message):
    with pytest.raises(InputError, match=message):
        read(f"Text.\n% proofcheck: {comment}\n\\[a=b\\]")


def test_most_of_a_real_source_is_read(shared):
    steps = steps_in(shared / "manuscripts" / "graph-algorithms" / "main.tex")
    assert len(steps) > 150
    assert sum(not step.unread for step in steps) > 0.9 * len(steps)
