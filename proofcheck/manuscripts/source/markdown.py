"""Markdown or plain text with formulas, rewritten as the LaTeX that says the same on the same lines."""

from __future__ import annotations

import re

from proofcheck.manuscripts.source.tokens import blanked

_CODE = re.compile(r"^(```|~~~)(?!math).*?^\1|(?<!`)`[^`\n$]+`", re.DOTALL | re.MULTILINE)
_MATH_FENCE = re.compile(r"^```math(.*?)^```", re.DOTALL | re.MULTILINE)
_COMMENT = re.compile(r"<!--(.*?)-->", re.DOTALL)
_FORMULA = re.compile(
    r"(\$\$(?:(?!\n\n\n).)+?\$\$|(?<!\\)\$(?:[^$\n]|\n(?!\n))+\$|\\\[.+?\\\]|\\\(.+?\\\)"
    r"|\\begin\{(\w+\*?)\}.+?\\end\{\2\})",
    re.DOTALL,
)
_PROSE = (
    (r"(?<!\\)([{}$])", r"\\\1"),
    (r"(?m)^#{1,6} +(?!\**(?:Lemma|Theorem|Proposition|Corollary|Proof))(.*)", r"\\section{} "),
    (r"(?m)^ *(?:[-*+] |>|#+ )", r"\\item "),
    (r"(?<![*\w])[*_]([a-z][a-z -]{2,40})[*_](?![*\w])", r"\\emph{\1}"),
    (r"[*_]", ""),
)


def _prose(text: str, follows_formula: bool) -> str:
    # The filler keeps the middle of a line from passing for its start.
    text = "\0" * follows_formula + text
    for pattern, replacement in _PROSE:
        text = re.sub(pattern, replacement, text)
    return text[follows_formula:]


def as_latex(text: str) -> str:
    text = re.sub(r"(?<!\\)%", r"\\%", re.sub(r"[ \t]+(?=\n)", "", text))
    text = re.sub(r"(?im)^\\%(?=\s*proofcheck\s*:)", "%", text)
    text = _CODE.sub(blanked, _MATH_FENCE.sub(r"$$\1$$", text))
    comments = iter(
        [
            f"%{match[1]}\r" if "proofcheck" in match[1] and "\n" not in match[1] else blanked(match)
            for match in _COMMENT.finditer(text)
        ]
    )
    parts = _FORMULA.split(_COMMENT.sub("\1", text))
    formulas = [*parts[1::3], ""]
    joined = "".join(_prose(prose, k > 0) + formulas[k] for k, prose in enumerate(parts[::3]))
    # A directive becomes a comment, which must go to the end of its line.
    return re.sub(r"(%[^\r\n]*)\r([^\n]*)", r"\2 \1", re.sub("\1", lambda _: next(comments, ""), joined))
