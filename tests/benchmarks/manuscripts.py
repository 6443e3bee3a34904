"""How much of a manuscript `referee` reads and proves, and which planted errors it finds.

    python tests/benchmarks/manuscripts.py [--plant] FILE...

Beside a FILE, a `.key.json` may list the lines of its "steps", and "errors" to plant one at a time.
"""

import argparse
import json
import shutil
import tempfile
import time
from collections import Counter
from pathlib import Path

from proofcheck import referee


def timed(path):
    start = time.monotonic()
    return referee(path, cache=False), time.monotonic() - start


def clean_run(path, key):
    result, seconds = timed(path)
    counts = Counter(step.verdict for step in result.steps if step.line in key.get("steps", [step.line]))
    total = len(key.get("steps", result.steps))
    read = counts.total() - counts["unread"]
    print(f"{path.name}: {total} steps, {read} read, {counts['proved']} proved, {seconds:.0f} s", flush=True)
    for step in result.suspects:
        print(f"  suspect at {step.place}")


def planted_run(path, error):
    lines = path.read_text().split("\n")
    lines[error["line"] - 1] = lines[error["line"] - 1].replace(error["old"], error["new"], 1)
    with tempfile.TemporaryDirectory() as folder:
        Path(shutil.copy(path, folder)).write_text("\n".join(lines))
        result, seconds = timed(Path(folder, path.name))
    verdicts = [step.verdict for step in result.steps if step.line == error["line"]]
    others = [step.line for step in result.suspects if step.line != error["line"]]
    print(
        f"  error at line {error['line']}: {verdicts}, other suspects {others}, {seconds:.0f} s", flush=True
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--plant", action="store_true")
    options = parser.parse_args()
    for file in options.files:
        key_file = file.with_suffix(".key.json")
        key = json.loads(key_file.read_text()) if key_file.exists() else {}
        clean_run(file, key)
        for planted in key.get("errors", ()) if options.plant else ():
            planted_run(file, planted)
