"""The curves of a condition: GZ with each heeling lever, and shear, bending and torsion within their limits."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from draftmark.papers.charts.graphs import halo, label_by_side, legend_above
from draftmark.papers.charts.ship import Scene, draw_section
from draftmark.papers.paper import GREY, INK, NAVY, SEA, SERIES, STATUS
from draftmark.text.figures import Units
from draftmark.text.strength import SENSES, UNITS, peak_words
from onboard.floating.stability import Side
from onboard.margin import FAIL
from onboard.rules.heeling import Heeling, lever_at
from onboard.strength.curves import Curve

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


# The GZ curve, and the curve against each heeling lever.

_SHADES = ("#cfe0f1", "#f3ddc4")
_BEYOND_VANISHING = 10.0


class LeverSketch(NamedTuple):
    """`spans` are the ranges of heel whose areas a criterion compares."""

    title: str
    heeling: Heeling
    spans: Sequence[tuple[float, float]]


def _heels(start: float, end: float) -> list[float]:
    count = max(2, math.ceil(2 * (end - start)))
    return [start + (end - start) * k / count for k in range(count + 1)]


def _last_heel(side: Side) -> float:
    if side.gz.reach > 90:
        return side.gz.reach
    return min(side.gz.reach, max(60.0, 10 * math.ceil(((side.vanishing or 180) + _BEYOND_VANISHING) / 10)))


def _curve(axes: "Axes", side: Side, heels: list[float], units: Units) -> None:
    scale = units.convert(1.0, "m")
    axes.plot(heels, [scale * side.gz.at(it) for it in heels], color=NAVY, lw=1.4, label="GZ", zorder=4)
    axes.axhline(0, color=INK, lw=0.5)
    axes.set(xlim=(heels[0], heels[-1]), ylabel=f"Lever, {units.name('m')}")


def _angle(axes: "Axes", heel: float | None, name: str, colour: str, style: str) -> None:
    if heel is not None and axes.get_xlim()[0] <= heel <= axes.get_xlim()[1]:
        axes.axvline(heel, color=colour, lw=0.8, ls=style, label=f"{name} {heel:.1f}°")


def draw_gz(scene: Scene, units: Units, figure: "Figure") -> None:
    result = scene.result
    assert result and result.floating
    if result.waterline:
        axes, beside = figure.subplots(1, 2, width_ratios=(3.2, 1))
        draw_section(scene, beside)
    else:
        axes = figure.subplots()
    side, scale = result.floating.side, units.convert(1.0, "m")
    last = _last_heel(side)
    _curve(axes, side, _heels(0.0, last), units)
    if side.equilibrium is not None:
        end = min(last, side.flooding.angle or last, side.vanishing or last)
        spans = (side.equilibrium, 30.0), (max(side.equilibrium, 30.0), 40.0)
        for (start, stop), shade in zip(spans, _SHADES, strict=True):
            if start < min(stop, end) and any(it.id == "area_30" for it in result.margins):
                heels = _heels(start, min(stop, end))
                axes.fill_between(heels, [scale * side.gz.at(it) for it in heels], color=shade, lw=0)
        heel, lever = side.gz.peak(
            max(side.equilibrium, 0.0), max(min(side.vanishing or last, last), side.equilibrium)
        )
        axes.plot(heel, scale * side.gz.at(heel), "o", color=NAVY, ms=3, zorder=5)
        words = f"{units.amount(lever, 'm')} at {heel:.1f}°"
        align = "right" if heel > 0.85 * last else "left" if heel < 0.15 * last else "center"
        halo(
            axes.annotate(
                words, (heel, scale * lever), (0, 6), textcoords="offset points", ha=align, zorder=6
            )
        )
    low, high = axes.get_ylim()
    if result.gm is not None:
        start, radian = scale * side.gz.at(0.0), math.degrees(1)
        tangent = (0, radian), (start, start + scale * result.gm)
        axes.plot(*tangent, color=GREY, lw=0.7, ls="--", label=f"GM {units.amount(result.gm, 'm')}")
    axes.set_ylim(max(low, -high) if high > -0.2 * low else low, high + 0.14 * (high - max(low, -abs(high))))
    _angle(axes, side.deck_immersion.angle, "Deck edge", SERIES[2], ":")
    _angle(axes, side.flooding.angle, "Flooding", STATUS[FAIL], "-")
    axes.set_xlabel(f"Heel to {side.name}, degrees")
    axes.locator_params(axis="x", steps=[1, 2, 3, 5, 10], nbins=10)
    legend_above(axes)


def draw_levers(sketches: Sequence[LeverSketch], units: Units, figure: "Figure") -> None:
    scale = units.convert(1.0, "m")
    for axes, (title, heeling, spans) in zip(
        figure.subplots(1, len(sketches), squeeze=False)[0], sketches, strict=True
    ):
        side, ends = heeling.side, [heel for span in spans for heel in span]
        first = max(min([0.0, *ends]) * 1.2, side.gz.heels[0])
        heels = _heels(first, min(side.gz.reach, max([min(_last_heel(side), 60), *(it + 8 for it in ends)])))
        _curve(axes, side, heels, units)
        axes.plot(
            heels,
            [scale * lever_at(heeling.lever, it) for it in heels],
            color=SERIES[1],
            label="Lever",
        )
        for k, (start, end) in enumerate(spans):
            within = _heels(start, end)
            levers = (
                [scale * side.gz.at(it) for it in within],
                [scale * lever_at(heeling.lever, it) for it in within],
            )
            name = "Area" if len(spans) == 1 else f"Area {'ab'[k % 2]}"
            axes.fill_between(within, *levers, color=_SHADES[(k + len(spans) + 1) % 2], lw=0, label=name)
        _angle(axes, side.flooding.angle, "Flooding", STATUS[FAIL], "-")
        label_by_side(axes.xaxis, ("P", "S") if side.sign > 0 else ("S", "P"))
        axes.set(title=title[:45], xlabel="Heel, degrees")
        axes.legend(loc="best", frameon=True, edgecolor="none", fontsize=6)


# Shear, bending and torsion along the ship, inside their limits.


def draw_strength(
    curves: Sequence[Curve], readouts: Sequence[float], lpp: float, units: Units, figure: "Figure"
) -> None:
    along = units.convert(1.0, "m")
    for axes, curve in zip(
        figure.subplots(len(curves), 1, sharex=True, squeeze=False)[:, 0], curves, strict=True
    ):
        scale, points = units.convert(1.0, UNITS[curve.name]), curve.points(lpp / 200)
        xs, values = [along * x for x, _ in points], [scale * value for _, value in points]
        axes.fill_between(xs, values, color=SEA, lw=0)
        axes.plot(xs, values, color=NAVY)
        axes.axhline(0, color=INK, lw=0.5)
        if limits := [it for x, _ in points if (it := curve.limits(x))]:
            for side, name in enumerate(("Limit", "")):
                axes.plot(
                    xs,
                    [scale * it[side] for it in limits],
                    color=STATUS[FAIL],
                    lw=0.8,
                    ls="--",
                    label=name,
                )
        marked = [along * x for x in readouts], [scale * curve.at(x) for x in readouts]
        axes.plot(*marked, "o", color=NAVY, mfc="white", mew=0.7, ms=3)
        axes.set_title(f"{curve.name.capitalize()}, {units.name(UNITS[curve.name])}")
        used = curve.closest.percent
        words = f"Greatest {peak_words(curve, units)}; "
        words += "no limit is given" if used is None else f"up to {used:.0f} % of the limit (dashed)"
        axes.set_title(words, loc="right", size=6.5, weight="normal", color=INK)
        axes.set_xlim(xs[0], xs[-1])
        positive, negative = SENSES[curve.name]
        label_by_side(axes.yaxis, (negative, positive))
    axes.set_xlabel(f"Forward of the aft perpendicular, {units.name('m')}")
