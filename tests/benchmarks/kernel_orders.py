"""How many of twelve kernels outside Table 1 get their large-update order from `kernel --bounds`.

They are model-written, of the kinds in the literature, and the exponents are model-labelled.
None was used in developing the search.
"""

import time

from proofcheck import eligibility, prove

COTH = "(cosh(t)/sinh(t) - cosh(1)/sinh(1))"
# ψ, the hypotheses, and the exponents of r and of log r.
KERNELS = [
    (
        "(t^(p+1)-1)/(p*(p+1)) + (t^(1-q)-1)/(q*(q-1)) + (p-q)/(p*q)*(t-1)",
        ["0 < p <= 1", "q > 1"],
        "(p+q)/(q*(1+p))",
        "0",
    ),
    ("t^2 - t + (t^(1-q)-1)/(q-1)", ["q > 1"], "(q+1)/(2*q)", "0"),
    ("(t^2-1)/2 - integral((e-1)/(exp(x)-1), x, 1, t)", [], "1", "0"),
    ("p*(t^2-1)/2 + exp(p*(1/t-1)) - 1", ["p >= 1"], "1/2", "2"),
    ("(t^2-1)/2 + (exp(1/t-1)/t - 1)/2", [], "1/2", "2"),
    ("(t^2-1)/2 - integral(exp(x^(-q)-1), x, 1, t)", ["q >= 1"], "1/2", "1 + 1/q"),
    ("(t^2-1)/2 - integral(exp(p*(tan(pi/(2+2*x))-1)), x, 1, t)", ["p >= 1"], "1/2", "2"),
    ("(t^2-1)/2 + 8/pi*tan(pi*(1-t)/(6*t+2))", [], "3/4", "0"),
    ("(t^2-1)/2 - integral(tan(pi/(2*x+2))^p, x, 1, t)", ["p >= 2"], "(p+1)/(2*p)", "0"),
    ("2*(t^(3/2)-1)/3 + 6/pi*tan(pi*(1-t)/(4*t+2))", [], "5/6", "0"),
    ("(t^2-1)/2 - integral((sinh(1)/sinh(x))^p, x, 1, t)", ["p >= 2"], "(p+1)/(2*p)", "0"),
    (f"t^2 - 1 - log(t) + sinh(1)^2*{COTH}", [], "3/4", "0"),
]


def main():
    for psi, given, of_r, of_log in KERNELS:
        start = time.monotonic()
        found = eligibility(psi, given, bounds=True)
        large, small = found.bounds
        agrees = large and prove(f"{large.r_exponent} == {of_r} and {large.log_exponent} == {of_log}", given)
        outcome = "as expected" if agrees else large.left or "another order"
        print(f"{time.monotonic() - start:4.0f} s  {psi}", flush=True)
        print(f"        eligible {found.eligible}; large {large.status}, {outcome}; small {small.status}")


if __name__ == "__main__":
    main()
