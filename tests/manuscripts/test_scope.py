"""What a step may use, and when values count against it. Each case gives the verdicts of its steps."""

import pytest


def lemma(statement, proof=None, label=""):
    text = rf"\begin{{lemma}}\label{{{label}}} {statement} \end{{lemma}} "
    return text if proof is None else text + rf"\begin{{proof}} {proof} \end{{proof}} "


FOLLOWS = {
    "hypothesis": (lemma("If $0<t<1$, then $t^2<1$.", r"We have \[t^2 < t < 1.\]"), "proved proved proved"),
    "trailing condition": (r"We have \[ t^2 \ge t \quad \text{for all } t \ge 1. \]", "proved stated"),
    "bare condition": (r"We have \[ t^2 \ge t, \qquad t \ge 1. \]", "proved stated"),
    "where": (r"Let $a>0$. Then \[ b \ge 2, \] where $b = a + 1/a$.", "proved"),
    "words": (r"Let $a$ and $b$ be positive numbers. Then \[ (a+b)^2 > a^2+b^2. \]", "proved"),
    "interval": (r"Let $\theta \in (0,1]$. Then \[ \theta^2 \le \theta. \]", "proved"),
    "phrase": (
        r"A number $t$ is \emph{tame} if $0<t<1$. Let $s$ be tame. Then \[ s^2 < s. \]",
        "proved",
    ),
    "function": (r"Put $g(t) = t^3$. Then \[ g'(2) = 12 = g(2) + 4. \]", "proved proved"),
    "lemma at other values": (
        r"Let $f:\R\to\R$. "
        + lemma(r"For all $t \ge 1$, $f(t) \le t$.", label="a")
        + r"So \[ f(3) \le 4. \]",
        "open proved",
    ),
    "recurrence": (r"Define \[ a_{k+1} = 2a_k. \] Then \[ a_2 = 4a_0. \]", "stated proved"),
    "opaque gradient": (
        r"Let $x\in\R^n$. Then \[ \|x-\nabla f(x)\|^2 \ge \|x\|^2 - 2\nabla f(x)^T x. \]",
        "proved",
    ),
    "opaque matrix": (
        r"Let $A\in\R^{n\times n}$ and $x,y\in\R^n$. Then \[ x^TA(x+2y) = x^TAx + 2x^TAy. \]",
        "proved",
    ),
    "opaque integral": (r"Let $a>0$. Then \[ \int_0^1 f(t)\,dt + a > \int_0^1 f(t)\,dt. \]", "proved"),
    "neighbourhood": (
        r"Let $x,y\in\R^n$ and $m = x^Tx$. Put $N(c) = \{x\in\R^n : m \le c\}$. "
        r"Let $y\in N(4)$. Then \[ \|y\| \le 2. \]",
        "proved",
    ),
    "dismissed case": (
        lemma("Let $t>0$.", r"If $t \ge 1$ there is nothing to prove. Otherwise, we have \[ t^2 < t. \]"),
        "proved",
    ),
    "ranges in words": (
        r"Here $\theta$ lies in $(0,1)$ and $n$ is the dimension. So \[ \theta < n. \]",
        "proved",
    ),
    "another lemma's assumptions": (
        lemma(r"Let $t \ge 2$. Then all is well.", label="a")
        + lemma(r"Under the assumptions of Lemma \ref{a}, $t^2 \ge 4$."),
        "proved",
    ),
    "otherwise": (lemma("Let $t>0$.", r"If $t \le 1$, then $t^2 \le 1$. Otherwise \[ t^2 > t. \]"), "proved"),
    "directive": ("Let $t>0$.\n% proofcheck: assume t <= 1\nThen \\[ t^2 \\le t. \\]", "proved"),
}

# Each last step is false as the text means it.
NEVER_PROVED = {
    "own conclusion": lemma(r"If $t>0$, then $t \le t/2$.", r"We have \[ t \le t/2. \]"),
    "own conclusion, proved later": lemma(r"If $t>0$, then $2t \le t$.", label="a")
    + r"Hence $3t\le 2t$. \begin{proof}[Proof of Lemma \ref{a}] We have \[ 2t \le t. \] \end{proof}",
    "announced claim": r"Let $t>0$. We claim that $2t \le t$. Indeed, \[ 2t \le t. \]",
    "aim": r"Let $t>0$. It suffices to show that $t \le 1$. Now \[ t^2 \le t. \]",
    "another lemma's hypothesis": lemma(r"If $t \ge 1$, then $t^2 \ge t$.")
    + r"Let $t>0$. Then \[ t^2 \ge t. \]",
    "another proof's hypothesis": lemma("Fine.", r"Suppose $t \ge 1$.") + r"Let $t>0$. Then \[ t^2 \ge t. \]",
    "earlier case": lemma(
        "Let $t>0$.", r"Suppose $t \ge 1$. Then $t^2 \ge t$. Now suppose $t<1$. Then \[ t^2 \ge t. \]"
    ),
    "otherwise": lemma("Let $t>0$.", r"If $t \ge 1$, then $t^2 \ge t$. Otherwise \[ t^2 \ge t. \]"),
    "numbered cases": lemma("Let $t>0$.", r"Case 1. $t \le 1$. Fine. Case 2: large values. \[ t^2 \le t. \]"),
    "the general case": lemma("Let $t>0$.", r"First suppose that $t \le 1$. In general, \[ t^2 \le t. \]"),
    "another if": lemma("Let $s>0$.", r"If $t \le s$, then $t \le 2s$. If $t \ge 2$, then \[ 2 \le s. \]"),
    "dismissed case": lemma(r"Let $t \ge 0$.", r"If $t=0$ there is nothing to prove. We have \[ 2t = t. \]"),
    "where it vanishes": r"Let $t>0$. The slope vanishes at $t=1$, so \[ t^2 = t. \]",
    "where it holds": r"Let $t>0$. Equality holds for $t=1$, and so \[ t^2 = t. \]",
    "a lemma's argument": r"Let $a>0$ and $b>0$. By \eqref{x} with $a=b$ we get \[ a+b = 2b. \]",
    "denied": r"Let $t>0$. We cannot have $t \le 1$. So \[ t^2 \le t. \]",
    "alternatives": r"Suppose $t \ge 1$ or $t \le -1$. Then \[ t \ge 0. \]",
    "second conclusion's condition": lemma(
        r"For $t>0$ we have $t^2>0$. Moreover, $t^2 \ge t$ for all $t \ge 1$.",
        r"Let $t>0$. Then \[ t^2 \ge t. \]",
    ),
    "a hypothesis's own range": r"Let $g:\R\to\R$, $t>0$. "
    r"Assume $g(t) \le 0$ for $t \ge 1$. So \[ g(t) \le 0. \]",
    "a hypothesis for all k": lemma(r"Let $a_k \le 1$ for all $k$. Then $b \le 1$.")
    + lemma("Fine.", r"Assume that $a_k \le 1$. Then \[ b \le 1. \]"),
    "old definition": r"Let $a = 1$. Now let $a = 2$. Then \[ a \le 1. \]",
    "assignment": r"Let $0<a<1$. Set $a := a + 1$. Then \[ a < 1. \]",
    "piece of a function": r"For $t \ge 1$ put $g(t) = t$. Then \[ g(0) = 0. \]",
    "induction hypothesis": lemma("Fine.", r"Assume that $a_k \le 1$. Then \[ a_{k+1} \le 1. \]"),
    "a minimiser is not arbitrary": r"Let $f:\R\to\R$. "
    + lemma(r"Let $z$ be a minimiser. Then $f(z) \le f(0)$.")
    + r"So \[ f(1) \le f(0). \]",
    "abbreviation stays behind": r"Let $f:\R\to\R$ and $g = f(x)$. "
    r"For all $x$, $f(x) \le g$. So \[ f(1) \le g. \]",
    "cancelled factor": r"Let $t$ be real. Then \[ \frac{t}{t} = 1. \]",
    "undefined root": r"Let $t$ be real. Then \[ \sqrt{t}^2 = t. \]",
    "function of a sum": r"Let $f \ge 0$, $f(0) = 0$. Then \[ f(a+b) - f(a-b) = 2bf. \]",
    "matrices commute": r"Let $A,B\in\R^{n\times n}$. Then \[ (A+B)^2 = A^2+2AB+B^2. \]",
    "matrices in words": r"Let $A$ and $B$ be $n\times n$ matrices. Then \[ AB - BA = 0. \]",
    "two dimensions": r"Let $x,z\in\R^n$ and $y\in\R^m$. Then \[ \|y\|_1 \le \sqrt{n}\|y\|. \]",
    "a partial sum": r"Let $x\in\R^n$ and $x>0$. Then \[ \sum_{i\in I} x_i \ge \sum_{i=1}^n x_i. \]",
    "one coordinate": r"Let $x\in\R^n$. Suppose that $x_i>0$. Then \[ \sum_{i=1}^n x_i > 0. \]",
    "some coordinate": r"Let $x\in\R^n$. We have $x_i>0$ for some $i$. Then \[ \min_i x_i > 0. \]",
    "a bound for each coordinate": r"Let $x,y\in\R^n$. We have $x_i \le \lambda_i \le y_i$ for all $i$. "
    r"So \[ \max_i x_i \le \min_i y_i. \]",
    "two orders": r"We have $a = O(n)$ and $b = O(n)$. So \[ a - b = 0. \]",
    "a weighted norm": r"Let $x,h\in\R^n$. Then \[ \|h\|_x = \|h\|. \]",
    "a Jordan product": r"Let $x$ be in a Jordan algebra. "
    r"Then \[ \|(x\circ y)\circ z - x\circ(y\circ z)\| = 0. \]",
    "the central path": r"Let $x,s\in\R^n$ and $\mu>0$. The central path is given by \[ xs = \mu e. \] "
    r"Hence \[ \|xs - \mu e\| \le 0. \]",
    "Euler and ones": r"Let $x\in\R^n$ and let $e$ be the vector of ones. Then \[ 1 - 1/e = 0. \]",
}

# Each last step is true for a reason that stands only in words.
NEVER_SUSPECT = {
    "orthogonal matrix": r"Let $Q$ be an orthogonal matrix and $x\in\R^n$. Then \[ \|Qx\| = \|x\|. \]",
    "convexity": r"Let $f$ be convex and $x,y\in\R^n$. Then \[ f(y) \ge f(x) + \nabla f(x)^T(y-x). \]",
    "tied to a gradient": r"Let $x,y\in\R^n$, $h>0$. Assume that $y - x = -h\nabla f(x)$. "
    r"Then \[ \|y\| \le \|x\|. \]",
    "a zero gradient": r"Let $x\in\R^n$. Then \[ \|\nabla f(x)\| \le \|\nabla f(x)\|/2. \]",
    "semidefinite": r"Let $A$ be a positive semidefinite matrix and $x\in\R^n$. Then \[ 2x^TAx \ge x^TAx. \]",
    "described name": r"Let $a>0$, and let $b$ be the larger root. Then \[ b \ge a. \]",
    "a count": r"Let $K$ be the number of steps. Then \[ 2K \ge K. \]",
    "a step length": r"The step length is damped, so \[ \alpha^2 \le \alpha. \]",
    "small enough": r"Let $t>0$ be small enough. Then \[ t^2 \le t/10. \]",
    "orthogonal by words": r"Let $u,v\in\R^n$. By orthogonality, \[ \|u+v\|^2 = \|u\|^2+\|v\|^2. \]",
    "orthogonal by a system": r"Let $u,v\in\R^n$ solve $Au=0$ and $A^Ty+v=0$. "
    r"Then \[ \|u+v\|^2 = \|u\|^2+\|v\|^2. \]",
    "induction": r"Let $0<c<1$. We have $0<a_{k+1} \le ca_k$ and $a_0>0$. Hence \[ a_k \le c^k a_0. \]",
    "a set": r"Let $x\in\R^n$ lie in $\mathcal N$, so $x\in\mathcal N$. Then \[ \|x\| \le 1. \]",
    "a set in words": r"Let $x$ lie in the unit ball. Then \[ \|x\|^2 \le \|x\|. \]",
    "cited": r"Let $t>0$. By \cite{other}, \[ t^2 \le t. \]",
    "reason after": r"Let $t>0$. Then \[ t^2 \le t, \] because $t \le 1$.",
    "reason in the next sentence": r"Let $t>0$. Then \[ t^2 \le t. \] Here we used $t \le 1$.",
    "a condition to be met": r"Let $t>0$. We need \[ t^2 \le t. \]",
    "there exists": r"Let $t>0$. There is a constant $C$ such that \[ t \le Ct^2. \]",
    "an unread hypothesis": r"Let $t>0$ and $t \ll 1$. Then \[ t^2 \le t. \]",
}

WRONG = {
    "identity": r"\[ (a+b)^2 = a^2 + b^2 \]",
    "edge of the range": r"Let $0<\theta\le 1/2$. Then \[ \frac{1}{1-\theta} \le 1 + 1.9\theta. \]",
    "vectors": r"Let $x,y\in\R^n$. Then \[ \|x+y\|^2 \le \|x\|^2 + \|y\|^2. \]",
    "conclusion": lemma(r"If $t>0$, then $\log t \le t/3$."),
    "an opaque factor": r"Let $0<h<1$ and $x\in\R^n$. Then \[ h\|\nabla f(x)\| \le h^2\|\nabla f(x)\|. \]",
    "beside an opaque term": r"Let $a>0$. Then \[ f(a) + 2a \le f(a) + a. \]",
}


def verdicts(result):
    return [step.verdict for step in result.steps]


@pytest.mark.parametrize(("body", "expected"), FOLLOWS.values(), ids=FOLLOWS)
def test_a_step_follows_from_what_is_in_scope(refereed, body, expected):
    assert verdicts(refereed(body)) == expected.split()


@pytest.mark.parametrize("body", NEVER_PROVED.values(), ids=NEVER_PROVED)
def test_a_false_step_is_read_and_not_proved(refereed, body):
    assert verdicts(refereed(body, timeout=2))[-1] in ("open", "suspect")


@pytest.mark.parametrize("body", NEVER_SUSPECT.values(), ids=NEVER_SUSPECT)
def test_a_step_that_words_may_save_is_open(refereed, body):
    assert verdicts(refereed(body, timeout=2))[-1] == "open"


@pytest.mark.parametrize("body", WRONG.values(), ids=WRONG)
def test_a_wrong_step_is_suspect(refereed, body):
    step = refereed(body).steps[-1]
    assert step.verdict == "suspect"
    assert step.witness
    assert step.sides["left"] != step.sides["right"]


def test_a_witness_has_a_dimension_that_the_text_allows(refereed):
    (step,) = refereed(r"Let $x\in\R^n$, where $n \ge 3$. Then \[ \|x\| \le \|x\|/2. \]").steps
    assert len(step.witness["x"]) == int(step.witness["n"]) >= 3


@pytest.mark.parametrize("hypotheses", ["$t>1$ and $t<0$", r"$t \ge 2$ and $t^2 \le 1$"])
def test_contradictory_facts_prove_nothing(refereed, hypotheses):
    (step,) = refereed(rf"Let {hypotheses}. Then \[ t \ge 1. \]").steps
    assert step.verdict == "open"
    assert "contradict each other" in step.note


def test_a_step_that_leans_on_a_wrong_one_says_so(refereed):
    steps = refereed(
        "Let $t>0$. Then\n\\[ t^2 \\le t. \\]\nHence\n\\[ t \\le 1. \\]\nAlso\n\\[ 2t > t. \\]"
    ).steps
    assert [(step.verdict, step.leans_on) for step in steps] == [
        ("suspect", []),
        ("proved", ["main.tex:2"]),
        ("proved", []),
    ]


def test_an_impossible_step_hides_no_later_error(refereed):
    body = r"Let $t>0$. Then \[ t + 1 \le t. \] Also \[ (t+1)^2 = t^2 + 1. \]"
    assert verdicts(refereed(body)) == ["suspect", "suspect"]


def test_a_conclusion_never_rests_on_its_proofs_unchecked_words(refereed):
    body = lemma(r"If $t>0$, then $t^2 \le t$.", r"Clearly $t \le 1$, so \[ t^2 \le t. \]")
    assert verdicts(refereed(body)) == ["suspect", "proved"]


def test_a_name_in_a_functions_body_follows_its_arguments(refereed):
    body = r"Let $a>0$, $v = 2a$ and $g(a) = v + 1$. Then \[ g(3) = 7. \] Also \[ g(3) = v + 1. \]"
    assert verdicts(refereed(body)) == ["proved", "suspect"]


def test_a_tower_of_definitions_is_not_written_out(refereed):
    tower = " ".join(f"Let $a_{{{j + 1}}} = a_{{{j}}}a_{{{j}}}$." for j in range(40))
    assert verdicts(refereed(rf"Let $a_0 = x$. {tower} Then \[ a_{{40}} \le 1. \]", timeout=1)) != ["proved"]


def test_a_skipped_display_is_taken_as_stated(refereed):
    body = "Let $t>0$.\n% proofcheck: skip\nThen \\[ t^2 \\le t. \\] So \\[ t \\le 1. \\]"
    assert verdicts(refereed(body)) == ["stated", "proved"]


def test_markdown_takes_a_directive_in_a_comment(refereed):
    text = "Let $k>0$.\n\n<!-- proofcheck: integer k -->\n\nThen\n\n$$k^2 \\ge k.$$\n"
    (step,) = refereed(text, "note.md").steps
    assert (step.line, step.verdict) == (7, "proved")


def test_a_displayed_hypothesis_of_a_lemma_is_stated(refereed):
    statement = r"Suppose that \[ 0 < t \le \frac12. \] Then \[ \frac{1}{1-t} \le 1+2t. \]"
    assert verdicts(refereed(lemma(statement))) == ["stated", "stated", "proved"]
