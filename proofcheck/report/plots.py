"""A figure's data as SVG. Markers and dashes tell the series apart without colour."""

from __future__ import annotations

import io
import math
import re
import warnings
from contextlib import suppress
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure as Canvas
from matplotlib.mathtext import MathTextParser
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from proofcheck.json_data import JsonObject
from proofcheck.report.figures import Figure
from proofcheck.report.formulas import Formula, raised
from proofcheck.report.wording import shortened

_COLOURS = ("#1f5fa8", "#c2570c", "#2b7a4b", "#8a3f9e", "#5b6470", "#a8243a")
_MARKERS = "os^DvP"
_DASHES: tuple[str | tuple[int, tuple[float, ...]], ...] = (
    "-",
    (0, (5, 2)),
    (0, (1, 1.5)),
    (0, (6, 2, 1, 2)),
)
_GEOMETRY = re.compile(r"<(?:path|use|text|tspan|rect) [^>]*>")
_LONE_GROUP = re.compile(r"<g>((?:(?!</?g\b).)*)</g>", re.DOTALL)
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans"],
    "font.size": 9,
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#5b6470",
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e6e8eb",
    "legend.frameon": False,
}


def _tick(value: float, _: object = None) -> str:
    if value <= 0 or 1e-2 <= value < 1e4:
        return f"{value:g}".replace("-", "−")
    head, power = f"{value:.2e}".split("e")
    return f"{float(head):g}·".removeprefix("1·") + f"10{raised(int(power))}"


def _scale(axes: Axes, name: str, values: list[float], is_linear: bool) -> None:
    """Logarithmic where the values spread widely. A zero among them gets a linear stretch of its own."""
    axis: Axis = getattr(axes, f"{name}axis")
    positive = sorted({value for value in values if value > 0})
    if is_linear or min(values) < 0 or not positive or positive[-1] < 8 * positive[0]:
        axis.set_major_locator(MaxNLocator(6, integer=all(value.is_integer() for value in values)))
    else:
        if min(values) > 0:
            axes.set(**{f"{name}scale": "log"})
        else:
            getattr(axes, f"set_{name}scale")("symlog", linthresh=positive[0], linscale=0.5)
        if name == "x" and len(set(values)) <= 8 and all(len(_tick(value)) < 6 for value in values):
            axis.set_ticks(sorted(set(values)))
        elif min(values) > 0:
            is_narrow = math.log10(positive[-1]) - math.log10(positive[0]) < 2
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if is_narrow else (1,), numticks=7))
        axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(FuncFormatter(_tick))


def _draw(axes: Axes, series: JsonObject) -> Artist:
    """Returns what stands for the series in the legend."""
    style, number = series["style"], series["colour"]
    if style == "area":
        outline = Path.make_compound_path(*(Path(line) for line in series["lines"]))
        return axes.add_patch(PathPatch(outline, facecolor="#2b7a4b", alpha=0.18, linewidth=0))
    look: JsonObject = {"color": _COLOURS[number % 6], "marker": _MARKERS[number % 6], "markersize": 4}
    if "bound" in style:
        look |= {"linestyle": _DASHES[1], "markerfacecolor": "white"}
    if style == "edge":
        look |= {"linestyle": _DASHES[number % 4], "marker": ""}
    if style == "point":
        look |= {"color": "black", "marker": "*X"[number], "markersize": 10}
    if style == "point" or "scattered" in style:
        look["linestyle"] = ""
    for line in series["lines"]:
        every = 1 if "scattered" in style else 1 + len(line) // 25
        (handle,) = axes.plot(*zip(*line, strict=True), linewidth=1.3, markevery=every, **look)
    return handle


def _label(axis: Axis, formula: Formula) -> None:
    """As mathematics, where matplotlib can draw it."""
    text = shortened(formula["text"], 30)
    if formula["latex"] and text == formula["text"]:
        with suppress(ValueError):
            MathTextParser("path").parse(f"${formula['latex']}$")
            axis.set_label_text(f"${formula['latex']}$", parse_math=True, fontsize=11)
            return
    axis.set_label_text(text)


def _canvas(figure: Figure) -> Canvas:
    names = [shortened(series["name"], 44) for series in figure["series"]]
    columns = 2 if max(map(len, names)) < 22 else 1
    canvas = Canvas(figsize=(4.2, 2.6 + 0.19 * math.ceil(len(names) / columns)), layout="constrained")
    axes = canvas.add_subplot()
    handles = [_draw(axes, series) for series in figure["series"]]
    points = [point for series in figure["series"] for line in series["lines"] for point in line]
    if limits := figure.get("limits"):
        axes.set(xlim=limits[0], ylim=limits[1])
    else:
        _scale(axes, "x", [x for x, _ in points], is_linear=figure["kind"] == "steps")
        heights = [y for _, y in points]
        if figure["kind"] == "slack":
            axes.axhline(1, color="black", linewidth=0.8)
            heights.append(1.0)
        _scale(axes, "y", heights, is_linear=False)
    _label(axes.xaxis, figure["x"])
    _label(axes.yaxis, figure["y"])
    # A legend fills its columns first, and a series should stand beside its bound.
    order = [n for column in range(columns) for n in range(column, len(names), columns)]
    entries = [handles[n] for n in order], [names[n] for n in order]
    canvas.legend(*entries, loc="outside lower center", ncols=columns, handlelength=3, borderpad=0)
    return canvas


def plot_svg(figure: Figure) -> str:
    """The same figure gives the same text, with no id that another plot on the page has."""
    stream = io.StringIO()
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE | {"svg.hashsalt": figure["id"]})
        warnings.filterwarnings("ignore", "Glyph .* missing")  # The reader's fonts draw the text.
        _canvas(figure).savefig(
            stream, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    svg = stream.getvalue()
    svg = re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])
    svg = re.sub(r"<defs>\s*<style.*?</style>\s*</defs>", "", svg, count=1, flags=re.DOTALL)
    # A hundredth of a point is more than a screen or a printer shows.
    svg = _GEOMETRY.sub(lambda found: re.sub(r"(\.\d\d)\d+", r"\1", found[0]), svg)
    svg = re.sub(r' transform="rotate\(-0 [^"]*"|<!--.*?-->', "", svg)
    while (bare := _LONE_GROUP.sub(r"\1", svg)) != svg:
        svg = bare
    return re.sub(r"\s*\n\s*", " ", svg).replace("> <", ">\n<").strip() + "\n"
