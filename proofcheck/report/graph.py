"""A paper's dependency graph, folded to its numbered statements and drawn as SVG. Graphviz places it."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from html import escape

from pygraphviz import AGraph

from proofcheck.report.statement_entries import Entry
from proofcheck.report.wording import shortened, visible

MARKS = {
    "proved": "✓",
    "cited": "❝",
    "tested": "≈",
    "assumed": "◇",
    "gap": "△",
    "refuted": "✗",
    "undecided": "?",
}
# The border, the fill and the dashes. The border's pattern tells statuses apart without colour.
_LOOKS = {
    "proved": ("#2b7a4b", "#edf7f0", "none"),
    "cited": ("#5b6470", "#f3f4f6", "1 2"),
    "tested": ("#1f5fa8", "#edf3fb", "1 2"),
    "assumed": ("#6b46a8", "#f5f0fb", "none"),
    "gap": ("#a35d00", "#fff5e0", "5 3"),
    "refuted": ("#a8243a", "#a8243a", "none"),
    "undecided": ("#3b4149", "#ffffff", "7 2 1 2"),
}
_MOST_IN_FULL, _MOST_WITH_CITED = 15, 36
_MARGIN, _WIDEST = 6, 1180


def head_of(label: str) -> str:
    """The numbered statement that a part, a step or a repair belongs to."""
    return re.split(r", |(?<=\d) ?\((?=\w+\))", label, maxsplit=1)[0] or label


@dataclass(eq=False)
class Node:
    members: list[Entry]
    premises: dict[Node, None] = field(default_factory=dict)

    @property
    def statement(self) -> Entry:
        """The numbered statement itself, or else the last extension that builds on another."""
        labels = {member["label"] for member in self.members}

        def weight(member: Entry) -> tuple[bool, bool]:
            return member["label"] == head_of(member["label"]), not labels.isdisjoint(member["uses"])

        return max(reversed(self.members), key=weight)

    def ancestors(self) -> set[Node]:
        found, waiting = set(), [*self.premises]
        while waiting:
            if (node := waiting.pop()) not in found:
                found.add(node)
                waiting += node.premises
        return found

    @property
    def lines(self) -> list[tuple[str, bool]]:
        """Each line, and whether it is part of the heading."""
        label, status = self.statement["label"], self.statement["status"]
        head = head_of(label)
        more = f" +{len(self.members) - 1}" * (len(self.members) > 1)
        heading = textwrap.wrap(visible(head), 18, max_lines=2, placeholder="…")
        others = [shortened(label.removeprefix(head).lstrip(", "), 22), f"{MARKS[status]} {status}{more}"]
        return [(line, True) for line in heading] + [(line, False) for line in others if line]

    @property
    def size(self) -> tuple[float, float]:
        width = max(len(line) * (6.7 if is_heading else 5.6) for line, is_heading in self.lines)
        return 14 + width, 8 + 12 * len(self.lines)


def _folded(statements: Sequence[Entry], hidden: set[str]) -> list[Node]:
    """Statements with the same number, status and assumptions share a node, unless that closes a circle."""
    nodes: list[Node] = []
    behind: dict[str, dict[Node, None]] = {}
    keys = _keys(statements)
    for statement in statements:
        premises = {node: None for label in statement["uses"] for node in behind[label]}
        if statement["label"] in hidden:
            behind[statement["label"]] = premises
            continue
        key, upstream = keys[statement["label"]], set().union(*(premise.ancestors() for premise in premises))
        home = next(
            (n for n in reversed(nodes) if keys[n.statement["label"]] == key and n not in upstream), None
        )
        if home is None:
            nodes.append(home := Node([]))
        home.members.append(statement)
        home.premises |= {premise: None for premise in premises if premise is not home}
        behind[statement["label"]] = {home: None}
    for node in nodes:
        implied = set().union(*(premise.ancestors() for premise in node.premises))
        node.premises = {premise: None for premise in node.premises if premise not in implied}
    return nodes


def _keys(statements: Sequence[Entry]) -> dict[str, tuple[object, ...]]:
    """Parts that each make their own assumption count as making those of the whole."""
    keys = {s["label"]: (head_of(s["label"]), s["status"], set(s["assumes"])) for s in statements}
    for whole in (s for s in statements if s["kind"] == "whole"):
        key = keys[whole["label"]]
        keys |= {part: key for part in whole["uses"] if keys[part][:2] == key[:2] and keys[part][2]}
    return {**keys}


def _connected(nodes: list[Node]) -> list[Node]:
    cited = {premise for node in nodes for premise in node.premises}
    return [node for node in nodes if node.premises or node in cited]


def nodes_of(statements: Sequence[Entry]) -> list[Node]:
    """A longer paper loses its definitions and what has no edge, and a large graph its cited results."""
    if len(statements) <= _MOST_IN_FULL:
        return _folded(statements, set())
    hidden = {s["label"] for s in statements if s["kind"] == "definition" and s["status"] == "assumed"}
    nodes = _connected(_folded(statements, hidden))
    own = _connected(_folded(statements, hidden | {s["label"] for s in statements if s["status"] == "cited"}))
    return own if len(nodes) > _MOST_WITH_CITED and len(own) > _MOST_WITH_CITED / 2 else nodes


def _point(text: str) -> tuple[float, float]:
    x, y = map(float, text.split(",")[-2:])
    return round(x, 1), round(-y, 1)


def _edge(position: str) -> str:
    """Graphviz gives the arrow's tip, and then the curve's control points."""
    (tip_x, tip_y), *curve = map(_point, position.split())
    (x, y), (start, *rest) = curve[-1], (f"{x:.0f},{y:.0f}" for x, y in curve)
    dx, dy = 0.4 * (y - tip_y), 0.4 * (tip_x - x)
    head = f"M{tip_x},{tip_y} {x + dx:.1f},{y + dy:.1f} {x - dx:.1f},{y - dy:.1f}z"
    return f'<path d="M{start}C{" ".join(rest)}" fill="none"/><path d="{head}"/>'


def _box(node: Node, name: str, position: str, is_linked: bool) -> Iterator[str]:
    statement, (x, y), (width, height) = node.statement, _point(position), node.size
    border, fill, dashes = _LOOKS[statement["status"]]
    is_solid, top, rounding = border == fill, y - height / 2, 14 if statement["status"] == "assumed" else 3
    yield f'<a href="#{statement["id"]}" data-node="{name}">' if is_linked else "<g>"
    yield f"<title>{escape(shortened(statement['label'] + ': ' + statement['summary'], 200))}</title>"
    yield (
        f'<rect x="{x - width / 2:.1f}" y="{top:.1f}" width="{width:.1f}" height="{height}" fill="{fill}" '
        f'rx="{rounding}" stroke="{border}" stroke-dasharray="{dashes}"/>'
    )
    for row, (line, is_heading) in enumerate(node.lines):
        on_tint = border if row == len(node.lines) - 1 else "#1b1f24"
        colour = "#fff" if is_solid else on_tint
        font = ' font-size="11.5" font-weight="600"' if is_heading else ""
        yield f'<text x="{x}" y="{top + 14 + 12 * row:.1f}" fill="{colour}"{font}>{escape(line)}</text>'
    yield "</a>" if is_linked else "</g>"


def graph_svg(statements: Sequence[Entry], *, is_linked: bool) -> str | None:
    """None if there is nothing to draw."""
    names = {node: str(number) for number, node in enumerate(nodes_of(statements))}
    if not names:
        return None
    graph = AGraph(directed=True, nodesep=0.14, ranksep=0.3, mclimit=4)
    # With no labels to measure, the layout depends on no font.
    graph.node_attr.update(shape="box", fixedsize="true", label="")
    graph.edge_attr.update(arrowsize=0.6)
    for node, name in names.items():
        graph.add_node(name, width=node.size[0] / 72, height=node.size[1] / 72)
    edges = [(names[premise], name) for node, name in names.items() for premise in node.premises]
    graph.add_edges_from(edges)
    graph.layout("dot")
    if float(graph.graph_attr["bb"].split(",")[2]) > _WIDEST:
        graph.layout("dot", args="-Gpack=12 -Gpackmode=node")
    width, height = (round(float(side)) + 2 * _MARGIN for side in graph.graph_attr["bb"].split(",")[2:])
    frame = -_MARGIN, _MARGIN - height, width, height
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="{" ".join(map(str, frame))}" text-anchor="middle" font-size="10" '
        "font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\">",
        '<rect x="{}" y="{}" width="{}" height="{}" fill="#fff"/>'.format(*frame),
        '<g stroke="#8a929c" fill="#6b7480">',
        *(
            f'<g data-from="{tail}" data-to="{head}">{_edge(graph.get_edge(tail, head).attr["pos"])}</g>'
            for tail, head in edges
        ),
        "</g>",
        *(
            "".join(_box(node, name, graph.get_node(name).attr["pos"], is_linked))
            for node, name in names.items()
        ),
    ]
    return "\n".join(parts) + "\n</svg>\n"
