"""The page of a refereed manuscript, with a certificate for each proved or suspect step."""

from __future__ import annotations

import json
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup, escape

from proofcheck.manuscripts.refereed import Refereed, RefereedStep
from proofcheck.prover.result import value_text
from proofcheck.report.mathml import is_symbol, mathml
from proofcheck.report.pages import page

# Each verdict takes the colour and the mark of the nearest status.
LOOKS = {"proved": "proved", "suspect": "refuted", "open": "gap", "stated": "assumed", "unread": "undecided"}
MEANINGS = {
    "proved": "The kernel has certified it, from the listed facts that stand before it.",
    "suspect": "Exact values meet every fact that was read, and break the step. Words may still save it.",
    "open": "It was read, and neither proved nor broken.",
    "stated": "It is a definition or a hypothesis, so there is nothing to check.",
    "unread": "A part of it could not be read.",
}


class Row(NamedTuple):
    anchor: str
    step: RefereedStep
    formula: Markup
    certificate: str


def _typeset(latex: str) -> Markup:
    """What could do more than draw a formula is shown as it was typed."""
    pieces = mathml(latex) if is_symbol(latex) else ()
    return Markup("<wbr>".join(pieces)) if pieces else Markup("<code>{}</code>").format(escape(latex))


def manuscript_files(refereed: Refereed) -> dict[str, str]:
    files, rows = {}, []
    for number, (step, finding) in enumerate(zip(refereed.steps, refereed.findings, strict=True), 1):
        name = (
            f"certificates/step-{number}.json"
            if finding.result is not None and finding.result.certificate
            else ""
        )
        if name and finding.result is not None:
            files[name] = json.dumps(finding.result.certificate)
        rows.append(Row(f"step-{number}", step, _typeset(step.source), name))
    anchors = {row.step.place: row.anchor for row in reversed(rows)}
    blocks = groupby(zip(rows, refereed.findings, strict=True), key=lambda pair: pair[1].step.block)
    sections = [
        (f"{block.title} at {block.place}" if block else "Text", [row for row, _ in pairs])
        for block, pairs in blocks
    ]
    values = {"looks": LOOKS, "meanings": MEANINGS, "value_text": value_text, "anchors": anchors}
    return files | {
        "index.html": page("manuscript.html", refereed=refereed, rows=rows, sections=sections, **values)
    }
