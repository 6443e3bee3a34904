"""How much time, memory and precision one claim may ask for."""

from proofcheck.errors import InputError

DEFAULT_TIMEOUT, LONGEST_TIMEOUT = 10.0, 1e6
STEP_TIMEOUT = 8.0  # for all the claims of one step of a manuscript
DEFAULT_DIGITS, FEWEST_DIGITS, MOST_DIGITS = 50, 15, 2000
# A worker's data. With its code, it then stays under 500 MB.
MEMORY_BYTES = 420 * 2**20


def check_timeout(timeout: float) -> None:
    if not 0 < timeout <= LONGEST_TIMEOUT:
        raise InputError(
            f"the time limit must be above 0 and at most {LONGEST_TIMEOUT:,.0f} s, not {timeout:g}"
        )


def check_sampling(count: int, digits: int) -> None:
    if count < 1:
        raise InputError(f"the number of samples must be at least 1, not {count}")
    if not FEWEST_DIGITS <= digits <= MOST_DIGITS:
        raise InputError(f"the number of digits must be from {FEWEST_DIGITS} to {MOST_DIGITS}, not {digits}")
