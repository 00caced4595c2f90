"""Plain graphs of tabulated figures, and what all graphs share."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from draftmark.papers.paper import GREY, INK, TINT, Picture
from draftmark.text.table import PORT_STARBOARD

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure
    from matplotlib.text import Text


# What the graphs share.


def label_by_side(axis: "Axis", sides: tuple[str, str] = PORT_STARBOARD) -> None:
    """Words in place of the ticks' signs."""

    def label(value: float, _: float) -> str:
        size = round(abs(value), 9)
        return f"{size:.10g} {sides[int(value > 0)]}" if size else "0"

    axis.set_major_formatter(label)


def legend_above(axes: "Axes", columns: int = 6) -> None:
    """Outside the plot, where no curve can run into it."""
    if axes.get_legend_handles_labels()[0]:
        axes.legend(
            loc="lower right", bbox_to_anchor=(1, 1), ncols=columns, borderaxespad=0.1, columnspacing=1.2
        )


def halo(text: "Text") -> None:
    """Keeps a label readable where it crosses a line."""
    text.set_bbox({"facecolor": "white", "edgecolor": "none", "pad": 0.8})


def settle(figure: "Figure") -> None:
    """Fix the layout, so that labels can be fitted to it."""
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    figure.set_layout_engine("none")
    for axes in figure.axes:
        axes.apply_aspect()
        axes.set(xlim=axes.get_xlim(), ylim=axes.get_ylim())


# Several graphs in one picture.

Figures = Sequence[float | None]


class Series(NamedTuple):
    """A figure that is None leaves a gap."""

    name: str
    xs: Figures
    ys: Figures
    style: str = "-"
    colour: str | None = None


class Spot(NamedTuple):
    name: str
    x: float
    y: float


@dataclass(frozen=True)
class Graph:
    """With `named_at_ends` each curve's name stands at its last point, and there is no legend.

    `summer` is where to rule a line across the x axis, or with `upright` across the y axis.
    """

    x_label: str
    y_label: str
    series: Sequence[Series]
    spots: Sequence[Spot] = ()
    summer: float | None = None
    upright: bool = False
    named_at_ends: bool = False
    y_sides: tuple[str, str] | None = None


def graphs(shown: Sequence[Graph], height: float, columns: int = 0) -> Picture:
    return Picture(partial(_draw_all, shown, columns or len(shown)), height)


def _draw_all(shown: Sequence[Graph], columns: int, figure: "Figure") -> None:
    rows, shares = -(-len(shown) // columns), all(it.upright for it in shown)
    grid = list(figure.subplots(rows, columns, squeeze=False, sharey=shares).flat)
    for number, (axes, graph) in enumerate(zip(grid, shown, strict=False)):
        _draw(axes, graph)
        if shares and number % columns:
            axes.set_ylabel("")
        if columns > 2:
            axes.locator_params(axis="x", nbins=4)
    for axes in grid[len(shown) :]:
        axes.remove()
    if any(it.named_at_ends or it.spots for it in shown):
        settle(figure)
        for axes, graph in zip(grid, shown, strict=False):
            _name(axes, graph)


def _known(series: Series) -> list[tuple[float, float]]:
    pairs = zip(series.xs, series.ys, strict=True)
    return [(x, y) for x, y in pairs if x is not None and y is not None and x == x and y == y]


def _draw(axes: "Axes", graph: Graph) -> None:
    for it in graph.series:
        xs, ys = ([float("nan") if value is None else value for value in values] for values in (it.xs, it.ys))
        marker = "." if len(_known(it)) < 2 else ""
        axes.plot(
            xs, ys, it.style + marker, color=it.colour, label=it.name, lw=0.7 if graph.named_at_ends else 1.1
        )
    if graph.spots:
        places = [it.x for it in graph.spots], [it.y for it in graph.spots]
        axes.margins(y=0.07)
        axes.plot(*places, "o", color=INK, ms=3, label="Standard condition")
    if graph.summer is not None:
        (axes.axhline if graph.upright else axes.axvline)(graph.summer, color=GREY, lw=0.6, ls="-.")
    axes.set(xlabel=graph.x_label, ylabel=graph.y_label)
    axes.minorticks_on()
    axes.grid(which="minor", color=TINT, lw=0.3)
    axes.tick_params(which="minor", length=0)
    if graph.y_sides:
        label_by_side(axes.yaxis, graph.y_sides)
        axes.axhline(0, color=INK, lw=0.5)
    if graph.named_at_ends:
        axes.margins(0.07)
    elif len(axes.get_legend_handles_labels()[0]) > 1:
        axes.legend(loc="best", frameon=True, edgecolor="none", fontsize=6)


def _name(axes: "Axes", graph: Graph) -> None:
    """At a curve's end, or if that place is taken, further back along it."""
    from draftmark.papers.charts.labels import Labels

    labels = Labels(axes)
    for it in graph.series if graph.named_at_ends else ():
        points = _known(it)[::-1]
        if not points or not it.name:
            continue
        ahead = axes.transData.transform(points[0]) - axes.transData.transform(
            points[min(1, len(points) - 1)]
        )
        ahead = ahead / max(math.hypot(*ahead), 1e-9) * (3 + 2 * len(it.name), 6)
        for k, point in enumerate(points):
            if labels.put(it.name, point, (0, 0) if k else tuple(ahead), color=it.colour or INK):
                halo(axes.texts[-1])
                break
    for spot in graph.spots:
        labels.keep_clear((spot.x, spot.y), (4, 4))
    for spot in graph.spots:
        any(labels.put(spot.name, (spot.x, spot.y), offset) for offset in ((0, 6), (0, -6), (7, 0), (-7, 0)))
