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
