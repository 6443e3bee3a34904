"""The HTML: a front page, and a page for each paper. Each is one file that needs no network."""

from __future__ import annotations

import base64
import hashlib
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from importlib.resources import files
from typing import NamedTuple

from markupsafe import Markup, escape

from proofcheck.report.font import math_font
from proofcheck.report.formulas import Formula
from proofcheck.report.graph import graph_svg
from proofcheck.report.mathml import mathml
from proofcheck.report.statement_entries import Entry
from proofcheck.report.templating import filled
from proofcheck.report.view import PaperView, Phrase, label_of
from proofcheck.report.wording import shortened

_SUBSCRIPT = re.compile(
    r"(?:(?<=[Α-ϵ‖\u0300-\u036f])|(?<=(?<![A-Za-z0-9_])[A-Za-z]))_([A-Za-z0-9∞]{1,3})(?![A-Za-z0-9_])"
)
_LONGEST_SNIPPET = 400


class Place(NamedTuple):
    """An anchor of a paper's page. The front page lists it for its search, and passes links to it on."""

    anchor: str
    label: str
    words: str = ""
    status: str = ""


def _places(paper: PaperView) -> Iterator[Place]:
    yield Place(paper["id"], paper["title"])
    for fault in paper["faults"]:
        yield Place(fault["anchor"], f"Fault of severity {fault['severity']}", fault["summary"])
    for statement in paper["statements"]:
        yield Place(statement["id"], statement["label"], statement["summary"], statement["status"])
    for erratum in paper["errata"]:
        yield Place(erratum["id"], f"Erratum: {erratum['place']}", erratum["explanation"])
    for key, heading in paper.sections.items():
        yield Place(f"{paper['id']}--{key}", heading)
    for figure in paper["figures"]:
        yield Place(figure["id"], figure["title"])


def _page_of(paper: PaperView) -> str:
    return f"papers/{paper['id']}.html"


def _math(formula: Formula, is_large: bool = True) -> Markup:
    pieces = mathml(formula["latex"], is_large) if formula["latex"] else ()
    return Markup("<wbr>".join(pieces)) if pieces else escape(formula["text"])


def _prose(text: str) -> Markup:
    """With μ_g as a subscript, for summaries and explanations."""
    return Markup(_SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text))))


def _phrase(phrase: Phrase, page: str = "") -> Markup:
    def link(entry: Entry) -> Markup:
        label = label_of(entry)
        style = Markup(' class="short"' * (len(label) < 16))
        return Markup('<a href="{}#{}"{}>{}</a>').format(page, entry["id"], style, label)

    return Markup().join(part if isinstance(part, str) else link(part) for part in phrase)


def page(template: str, **values: object) -> str:
    # The page's policy lets this one script run, by its digest, and nothing that a user's text might add.
    script = files("proofcheck.report").joinpath("templates/report.js").read_text(encoding="utf-8")
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    snippet = partial(shortened, length=_LONGEST_SNIPPET)
    text = filled(
        template,
        {**values, "script": Markup(script), "digest": digest},
        {"math": _math, "phrase": _phrase, "prose": _prose, "page": _page_of, "snippet": snippet},
        autoescape=True,
    )
    return text.replace("/*FONT*/", math_font("".join(re.findall("<math.*?</math>", text))), 1)


def pages(papers: Sequence[PaperView], plots: Mapping[str, str]) -> dict[str, str]:
    """Each page by its path."""
    written = {"index.html": page("index.html", papers=papers, places=_places)}
    for paper in papers:
        graph = graph_svg(paper["statements"], is_linked=True)
        pictures = {figure["id"]: Markup(plots[figure["id"]]) for figure in paper["figures"]}
        written[_page_of(paper)] = page(
            "paper.html", paper=paper, graph=Markup(graph or ""), pictures=pictures
        )
    return written
