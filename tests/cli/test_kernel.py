import shlex

from cli.commands import proofcheck

LABELS = ["16-a", "16-b", "16-c", "17-a", "17-b", "17-c", "17-d"]


def test_the_trigonometric_kernel_is_eligible():
    outcome = proofcheck("kernel", "(t^2-1)/2+(6/pi)*tan(pi*(1-t)/(4*t+2))", "--timeout", 600, "--json")
    assert outcome.status == 0 and outcome.json["eligible"] is True
    rows = [(row["label"], row["verdict"], row["witness"]) for row in outcome.json["conditions"]]
    assert rows == [(label, "proved", None) for label in LABELS]


def test_each_answer_has_its_status():
    refuted = proofcheck("kernel", "(t^(p+1)-1)/(p+1) - log(t)", "--given", "1 <= p <= 2", "--json")
    assert (refuted.status, refuted.json["eligible"]) == (1, False)
    assert set(refuted.json["conditions"][LABELS.index("17-b")]["witness"]) == {"p", "t"}
    unsure = proofcheck("kernel", "t - 1 - log(t) + 0*abs(t-2)", "--json")
    assert (unsure.status, unsure.json["eligible"]) == (3, None)
    bad = proofcheck("kernel", "t +", "--json")
    assert (bad.status, bad.out) == (2, "") and "column 4" in bad.err


def test_the_printed_command_runs():
    command = shlex.split(proofcheck("kernel", "-log(t) + t - 1").out.splitlines()[-1])[1:]
    outcome = proofcheck(*command, "--problem", "monotone:cone=soc(3)", "--option", "epsilon=1/20", "--json")
    (run,) = outcome.json["runs"]
    assert outcome.status == 0 and run["converged"] and run["iterations"] > 0


def test_bounds_of_a_trigonometric_kernel_with_a_parameter():
    psi = "(t^2-1)/2 - integral(4/(1+x)^2*tan(pi/(2*x+2))^(2*p), x, 1, t)"
    outcome = proofcheck("kernel", psi, "--given", "p >= 1", "--bounds", "--timeout", 25, "--json")
    fields = ("status", "certified", "r_exponent", "log_exponent")
    assert outcome.status == 0
    assert {update: [bound[f] for f in fields] for update, bound in outcome.json["bounds"].items()} == {
        "large_update": ["proved", True, "(2*p + 1)/(4*p)", "0"],
        "small_update": ["proved", True, "1/2", "0"],
    }


def test_a_kernel_that_is_not_eligible_gets_no_bound():
    outcome = proofcheck("kernel", "(t^3-1)/3 - log(t)", "--bounds", "--json")
    large = outcome.json["bounds"]["large_update"]
    assert (outcome.status, large["status"], large["iterations"]) == (1, "not eligible", None)
