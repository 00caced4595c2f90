"""Two drawings that are read with a ruler: the deadweight scale and the Bonjean curves."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from draftmark.files.units import round_step
from draftmark.papers.charts.graphs import halo, settle
from draftmark.papers.charts.outline import outline
from draftmark.papers.paper import BLUE, GREY, INK, NAVY, RULE, TINT
from draftmark.text.table import Table
from onboard import Ship
from onboard.tables.grid import interpolate

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_CLOSEST = 0.016  # of the scale's height, between two numbered ticks


class Ladder(NamedTuple):
    """One column of the deadweight scale: its figure at each draft."""

    title: str
    values: Sequence[float]


def draw_deadweight_scale(
    drafts: Sequence[float], ladders: Sequence[Ladder], marks: Sequence[tuple[str, float]], figure: "Figure"
) -> None:
    from draftmark.papers.charts.labels import Labels

    axes, count = figure.subplots(), len(ladders)
    room = _CLOSEST * (drafts[-1] - drafts[0])
    axes.set(xlim=(0, count + 1.4), ylim=(drafts[0] - room, drafts[-1] + room), yticks=[])
    axes.set_xticks([k + 0.5 for k in range(count + 1)], [*(it.title for it in ladders), "Load lines"])
    axes.tick_params(labeltop=True, labelbottom=False, length=0)
    axes.grid(False)
    for k, ladder in enumerate(ladders):
        axes.axvspan(k, k + 1, fc=TINT if k % 2 else "white", ec=GREY, lw=0.5)
        _rungs(axes, k, drafts, ladder.values)
    settle(figure)
    labels = Labels(axes)
    for name, draft in marks:
        if drafts[0] <= draft <= drafts[-1]:
            full = name in ("Summer", "Lightship")
            axes.plot((0 if full else count, count + 0.2), (draft, draft), color=BLUE, lw=0.6)
            any(
                labels.put(name, (count + 0.8, draft), (0, rise), color=BLUE)
                for rise in (0, -4, 4, -8, 8, -12, 12)
            )


def _rungs(axes: "Axes", column: int, drafts: Sequence[float], values: Sequence[float]) -> None:
    """Only over the longest run of drafts in which the figure rises; one that stays the same is written once."""
    runs = [[0]]
    for k in range(1, len(values)):
        runs[-1:] = (
            [[*runs[-1], k]]
            if values[k] > values[k - 1] * (1 + math.copysign(1e-5, values[k - 1]))
            else [runs[-1], [k]]
        )
    run = max(runs, key=len)
    if len(run) < 2:
        axes.text(column + 0.5, (drafts[0] + drafts[-1]) / 2, f"{values[0]:.4g}", ha="center")
        return
    heights, rising = [drafts[k] for k in run], [values[k] for k in run]
    span = drafts[-1] - drafts[0]
    step = round_step((rising[-1] - rising[0]) / 14 * span / (heights[-1] - heights[0]))
    last = drafts[0] - _CLOSEST * span / 2
    short, long = list[float](), list[float]()
    for tick in range(math.ceil(5 * rising[0] / step), math.floor(5 * rising[-1] / step) + 1):
        draft = interpolate(rising, heights, tick * step / 5)
        (short if tick % 5 else long).append(draft)
        if not tick % 5 and last + _CLOSEST * span <= draft < drafts[-1] - _CLOSEST * span / 2:
            halo(
                axes.text(
                    column + 0.36, draft, f"{round(tick * step / 5, 9):.10g}", va="center_baseline", zorder=5
                )
            )
            last = draft
    for ticks, length in ((short, 0.14), (long, 0.3)):
        axes.hlines(ticks, column, column + length, color=INK, lw=0.4)


def draw_bonjean(ship: Ship, table: Table, figure: "Figure") -> None:
    """Each curve starts from its own station, on the ship's side view."""
    axes, drafts = figure.subplots(), [it or 0.0 for it in table.column("draft")]
    areas = {float(it.key): [area or 0.0 for area in table.column(it.key)] for it in table.columns[1:]}
    scale = round_step(max(max(it) for it in areas.values()) / (ship.lpp / 14))
    if (shape := outline(ship)).is_true:
        xs, keel, deck = zip(*shape.profile, strict=True)
        axes.fill_between(xs, keel, deck, fc=TINT, ec=GREY, lw=0.5)
    for x, values in areas.items():
        axes.axvline(x, color=RULE, lw=0.4)
        axes.plot([x + it / scale for it in values], drafts, color=NAVY, lw=0.8)
    axes.axhline(ship.summer_draft, color=GREY, lw=0.6, ls="-.")
    axes.grid(False, axis="x")
    axes.set(
        ylabel="Draft, m",
        xlabel=f"Forward of the aft perpendicular, m. From each station, 1 m stands for {scale:g} m2.",
    )
    axes.margins(0.01, 0.02)
