"""A user's paper whose every text would be markup in some format, if it were not escaped."""

from fractions import Fraction

from sympy import Eq, Rational, log

from proofcheck import Instance, Paper, contraction

MARKUP = r'<b id="bold">*a*</b> & [b](c) | $d$ 100% #e \input{f} `g` _h_ ~i^'

paper = Paper("my <draft>", f"Halving {MARKUP}", reference=MARKUP)
n = paper.parameter("n", MARKUP, at_least=1, integer=True)
epsilon = paper.parameter("epsilon", above=0, latex=r"\input{secret}")
mu_0 = paper.parameter("mu_0", above=0, latex=r"\text{</math><b>}")
theta = paper.constant("theta", 1 / (4 * n))
c = paper.constant("c", Rational(1, 2))
mu = paper.quantity("mu", positive=True, latex=r"\mu % comment")
alpha = paper.quantity("alpha", positive=True, latex=r"\hat\alpha_k")

rule = paper.definition("(1)", MARKUP, states=Eq(alpha, 1 / (2 * n)))
update = paper.sequence("(2)", "The update.", now=mu, following=(1 - alpha) * mu, start=mu_0)
running = paper.definition("(3)", "The stopping test.", states=mu >= epsilon)
step = paper.lemma(f"Lemma 1 {MARKUP}", MARKUP, states=alpha >= theta, using=[rule])
falls = paper.lemma("Lemma 2", "μ_k falls.", states=(1 - alpha) * mu <= (1 - theta) * mu, using=[step])
room = paper.lemma("Lemma 3", "Both constants are small.", states=n * theta + c <= 1)
paper.lemma("Lemma 4", "No run is so large.", given=n >= 1000, states=alpha <= 1, using=[rule])
bound = 1 + log(mu_0 / epsilon) / theta
count = paper.lemma(
    "Theorem 5, repaired",
    "The count.",
    states=paper.k + 1 <= bound,
    using=[contraction(update, rate=theta, above=epsilon, using=[falls], running=[running])],
)
printed = paper.tested("Theorem 5", "One step is enough.", states=mu <= mu_0 / 3)
paper.erratum(MARKUP, "typo", MARKUP)
paper.erratum(
    paper.lemma("Remark 6", "About numbers.", states=n**2 > n),
    "missing hypothesis",
    "n > 1.",
    witness={"n": 1},
)
paper.erratum(
    printed,
    "false as stated",
    MARKUP,
    witness=Instance({"n": 3, "M": [[1, Fraction(-1, 3)], [0, 2]], MARKUP: MARKUP}, iteration=1),
    consequence=MARKUP,
    repair=count,
)
paper.main_result(printed, stands=count, bound=bound)


def iterate(run):
    size = run.problem["n"]
    gap, share = Fraction(1), Fraction(1, 2 * size)
    while gap >= Fraction(1, 4):
        yield {"n": size, "epsilon": Fraction(1, 4), "mu_0": 1, "mu": gap, "alpha": share}
        gap *= 1 - share


paper.solver(iterate, suite=[Instance({"n": size}) for size in (1, 2, 4)])
paper.exhibits.region([room], x=(n * theta, 0, 2), y=(c, 0, 2), at={n: [1, 10]}, note=MARKUP)
paper.exhibits.table(MARKUP, lambda: [[MARKUP, "b"], [1, (2, 2)], [MARKUP, (3, 4)]], MARKUP)


@paper.family
def any_size(draw):
    return Instance({"n": draw.integer(1, 9)}, iteration=2)
