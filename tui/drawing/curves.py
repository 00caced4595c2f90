"""The plots of stability and strength."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby

from draftmark.text.figures import Units
from draftmark.text.strength import UNITS
from draftmark.text.typed import worth
from onboard.assessment import Assessment
from onboard.floating.stability import Side
from onboard.rules.dynamics import lever_curve
from onboard.rules.heeling import Heeling, lever_at
from onboard.rules.judge import case_of
from onboard.rules.limiting import KgLimit
from onboard.rules.roll import encounter_period, roll_factor
from onboard.strength import curves as strength
from onboard.weight import GRAVITY
from tui.drawing.plot import Curve, Mark, Plot, Point

# The strength curves as plots: each within its limits, with the place where it comes closest.

_POINTS = 240
_LEAST = 0.001  # of the lightship's weight: a force that is too small to draw


def _ship_span(curves: strength.Curves, units: Units) -> tuple[float, float]:
    return curves.aft * units.convert(1.0, "m"), curves.fore * units.convert(1.0, "m")


def load_plot(curves: strength.Curves, units: Units) -> Plot:
    length, mass = units.convert(1.0, "m"), units.convert(1.0, "t")
    points = [(x * length, load * mass / length) for x, load in curves.load(curves.ship.lpp / _POINTS)]
    least = _LEAST * 10 * curves.ship.lightship.mass / curves.ship.lpp * mass / length
    return Plot([Curve(points)], x_unit=units.name("m"), x_range=_ship_span(curves, units), least_span=least)


def curve_plot(curves: strength.Curves, curve: strength.Curve, units: Units, limits: bool = True) -> Plot:
    """Without `limits` the curve fills the plot."""
    length, size = units.convert(1.0, "m"), units.convert(1.0, UNITS[curve.name])
    peak = curve.closest
    ink = "bad" if (peak.percent or 0) > 100 else "warn" if curves.doubt else "accent"
    drawn = []
    if curve.envelope and limits:
        corners = [curves.aft, *curve.envelope.xs, curves.fore]
        for side in (-1, 1):
            points = [(x * length, curve.envelope.limit(x, side) * size) for x in corners]
            drawn.append(Curve(points, "muted", dashed=True))
    points = [(x * length, round(value, 3) * size) for x, value in curve.points(curves.ship.lpp / _POINTS)]
    label = "" if peak.percent is None else f"{peak.percent:.0f} %"
    marks = [Mark(peak.x * length, peak.value * size, label, f"{ink} bold")] if abs(peak.value) > 0.05 else []
    lever = 1.0 if curve.name == "shear" else curves.ship.breadth / 2
    least = _LEAST * GRAVITY * curves.ship.lightship.mass * lever * size
    return Plot(
        [*drawn, Curve(points, ink)], marks, units.name("m"), _ship_span(curves, units), least_span=least
    )


# The stability screen's plots: GZ with a lever and its areas, dynamic stability, the limit curves and the roll.

Span = tuple[float, float]
LimitRows = Sequence[tuple[float, KgLimit]]
_HATCHES = 36  # across the whole plot


def _along(function: Callable[[float], float], span: Span, size: float = 1.0) -> list[Point]:
    places = [span[0] + (span[1] - span[0]) * k / 80 for k in range(81)]
    return [(x, function(x) / size) for x in places]


def _heels(side: Side, spans: Sequence[Span]) -> Span:
    """From upright, or the windward end of a roll, to a little beyond where the curve stops counting."""
    ends = [it for it in (side.vanishing, side.flooding.angle) if it is not None]
    last = max([min(ends) + 8 if ends else 180, 45, *(end + 5 for _, end in spans)])
    first = min([0.0, *(start - 2 for start, _ in spans if start < -0.5)])
    return max(first, side.gz.heels[0]), min(last, side.gz.reach)


def _without_curve(result: Assessment) -> Plot | None:
    if result.floating and result.floating.has_curve:
        return None
    return Plot(
        [], empty=result.outside.reason if result.outside else "The tables have no cross curves here."
    )


def gz_plot(
    result: Assessment, units: Units, side: Side | None, heeling: Heeling | None, spans: Sequence[Span]
) -> Plot:
    """A span with a width is hatched between GZ and the lever, and one without is a point on the curve."""
    if blank := _without_curve(result):
        return blank
    assert result.floating
    side, size = side or result.floating.side, worth("m", units)
    gz, lever, heels = side.gz, heeling.lever if heeling else 0.0, _heels(side, spans)
    spacing = (heels[1] - heels[0]) / _HATCHES
    curves, marks = [], []
    for start, end in spans:
        if end - start < 0.05:
            marks.append(Mark(start, gz.at(start) / size, f"{abs(start):.1f}°", "ink bold"))
            continue
        for k in range(math.ceil(start / spacing), math.floor(end / spacing) + 1):
            upper, lower = gz.at(k * spacing) / size, lever_at(lever, k * spacing) / size
            curves.append(
                Curve(
                    [(k * spacing, lower), (k * spacing, upper)],
                    "good" if upper > lower else "bad",
                    dashed=True,
                )
            )
    if heeling and lever:
        curves.append(Curve(_along(lambda heel: lever_at(lever, heel), heels, size), "warn", "lever"))
    if heeling and heeling.static is not None:
        marks.append(
            Mark(heeling.static, gz.at(heeling.static) / size, f"{abs(heeling.static):.1f}°", "ink bold")
        )
    if side.flooding.angle is not None:
        marks.append(Mark(x=side.flooding.angle, label="floods", ink="bad"))
    if side.deck_immersion.angle is not None:
        marks.append(Mark(x=side.deck_immersion.angle, label="deck"))
    return Plot([*curves, Curve(_along(gz.at, heels, size))], marks, "°", heels)


def dynamic_plot(result: Assessment, units: Units, heeling: Heeling | None, swing: float | None) -> Plot:
    """The work of heeling the ship, and the work of a sudden lever. They are equal at the end of the `swing`."""
    if blank := _without_curve(result):
        return blank
    assert result.floating
    side = heeling.side if heeling else result.floating.side
    start, size = heeling.start if heeling else side.equilibrium or 0.0, worth("m·rad", units)
    heels = start, max(_heels(side, ())[1], start + 1)
    curves = [Curve(_along(lambda heel: side.gz.area(start, heel), heels, size))]
    if heeling and heeling.lever:
        shape = lever_curve(heeling)
        curves.insert(0, Curve(_along(lambda heel: shape.area(start, heel), heels, size), "warn", "lever"))
    marks = (
        [] if swing is None else [Mark(swing, side.gz.area(start, swing) / size, f"{swing:.1f}°", "ink bold")]
    )
    return Plot(curves, marks, "°", heels)


def _runs(points: Sequence[tuple[float, float | None]], units: Units) -> list[list[Point]]:
    """The stretches of a limit curve, which has a gap where no limit is known."""
    metre, tonne = worth("m", units), worth("t", units)
    runs = groupby(points, key=lambda point: point[1] is not None)
    return [[(x / tonne, (y or 0.0) / metre) for x, y in run] for known, run in runs if known]


def limit_plot(result: Assessment, units: Units, rows: LimitRows, of_gm: bool, in_doubt: bool) -> Plot:
    """With the ship on it, and a tick at this condition's own limit. Where damage governs, the intact KG is dashed."""
    curves = [Curve(run, "bad") for run in _runs([(x, it.gm if of_gm else it.kg) for x, it in rows], units)]
    if not of_gm and any(it.intact_kg != it.kg for _, it in rows):
        intact = _runs([(x, it.intact_kg) for x, it in rows], units)
        curves = [Curve(run, "muted", "intact", dashed=True) for run in intact] + curves
    points, marks = [point for curve in curves for point in curve.points], []
    if not points:
        return Plot([], empty="No limit is known at this trim. See the criteria that are not met.")
    floating, reserve = result.floating, result.kg_limit.reserve
    if floating and result.gm is not None:
        value = floating.gm if of_gm else floating.vcg + floating.free_surface
        points += _runs([(floating.loading.displacement, value)], units)[0]
        ink = "warn" if reserve is None or in_doubt else "good" if reserve >= 0 else "bad"
        marks.append(Mark(*points[-1], "ship", f"{ink} bold"))
        own = result.kg_limit.gm if of_gm else result.kg_limit.kg
        if own is not None and not in_doubt:
            tick = _runs([(share * floating.loading.displacement, own) for share in (0.95, 1.05)], units)[0]
            points += tick
            curves.append(Curve(tick, "warn", "limit now"))
    xs, ys = zip(*points, strict=True)
    room = 0.12 * (max(ys) - min(ys)) + 0.02
    return Plot(curves, marks, units.name("t"), (min(xs), max(xs)), (min(ys) - room, max(ys) + room))


def roll_plot(result: Assessment, units: Units) -> Plot:
    """The GM that each roll period means, for a mate with a stopwatch."""
    period, gm = result.roll_period, result.gm
    if period is None or gm is None:
        return Plot([], empty="GM is not positive, so there is no roll period.")
    size, width = worth("m", units), roll_factor(case_of(result)) * result.ship.breadth
    least = result.kg_limit.gm
    longest = width / math.sqrt(max(min(least or gm, gm), 0.05))
    curve = Curve(
        _along(lambda seconds: (width / seconds) ** 2, (0.8 * period, 1.2 * max(longest, period)), size)
    )
    marks = [Mark(period, gm / size, "ship", "ink bold")]
    return Plot(
        [curve], marks + ([Mark(y=least / size, label="minimum GM", ink="bad")] if least else []), "s"
    )


def encounter_plot(result: Assessment) -> Plot:
    """The period of encounter against the waves' bearing, with the roll period and its half."""
    voyage, roll = result.condition.voyage, result.roll_period
    if "wave_period" not in voyage or "speed" not in voyage:
        return Plot([], empty="Press V. Enter the wave period, the wave heading and the speed.")
    top = 1.6 * max(roll or 0.0, voyage["wave_period"])

    def met(heading: float) -> float:
        return encounter_period(voyage["wave_period"], voyage["speed"], heading)

    marks = (
        [Mark(y=roll, label="synchronous", ink="bad"), Mark(y=roll / 2, label="parametric", ink="bad")]
        if roll
        else []
    )
    if "wave_heading" in voyage:
        heading = abs((voyage["wave_heading"] + 180) % 360 - 180)
        marks.append(Mark(heading, min(met(heading), top), "ship", "ink bold"))
    runs = groupby(_along(met, (0, 180)), key=lambda point: point[1] <= top)
    return Plot([Curve(list(run)) for inside, run in runs if inside], marks, "°", (0, 180), (0, top))
