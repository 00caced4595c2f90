"""The main screen's smaller panels, and the lines at its foot."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from draftmark.text.assessment import reserve_words
from draftmark.text.figures import Units
from draftmark.text.typed import worth
from onboard.assessment import Assessment
from onboard.condition import Condition
from onboard.margin import PASS, worst
from onboard.ship import Ship
from tui.deck.history import Sample, Trend
from tui.deck.rows import Move, groups, moves, step_words
from tui.deck.state import Deck
from tui.drawing.lines import Line, cell, first_that_fits, spread, width_of, wrapped
from tui.drawing.margins import INKS, SIGNS, bar
from tui.drawing.plot import Curve, Mark, Plot

if TYPE_CHECKING:
    from onboard.monitor.report import Report


def lever_plot(result: Assessment, units: Units) -> Plot:
    """Over the range of stability and a little beyond, with the least GZ that a rule asks for."""
    size = worth("m", units)
    points = [(it.heel, it.gz / size) for it in result.gz]
    stable = [index for index, (_, gz) in enumerate(points) if gz > 0]
    points = points[: max(stable[-1] + 2 if stable else 0, 9)]
    marks = [Mark(x=result.flooding_angle, label="floods", ink="warn")] if result.flooding_angle else []
    marks += [
        Mark(30.0, it.limit / size, "minimum")
        for it in result.margins
        if it.id == "gz_30" and it.limit is not None
    ]
    why = result.outside.reason if result.outside else "The tables have no cross curves."
    return Plot([Curve(points)], marks, "°", empty=why)


def trend_plot(trend: Trend, which: str, units: Units) -> Plot:
    """Of the "drafts" or of "gm". Where a figure was not known, its curve has a gap."""
    samples, size = trend.samples, worth("m", units)
    last = samples[-1].seconds if samples else 0.0

    def curves(figure: Callable[[Sample], float | None], label: str, ink: str) -> list[Curve]:
        runs: list[list[tuple[float, float]]] = [[]]
        for sample in samples:
            if (value := figure(sample)) is None:
                runs.append([])
            else:
                runs[-1].append(((sample.seconds - last) / 60, value / size))
        runs = [run for run in runs if run]
        return [Curve(run, ink, label if run is runs[-1] else "") for run in runs]

    if which == "gm":
        drawn = curves(lambda it: it.gm, "", "accent")
    else:
        drawn = curves(lambda it: it.aft, "aft", "accent") + curves(lambda it: it.fore, "fore", "warn")
    values = [y for curve in drawn for _, y in curve.points] or [0.0]
    start = min((samples[0].seconds - last) / 60 if samples else 0.0, -5.0)
    span = min(values) - 0.05, max(values) + 0.05
    return Plot(drawn, x_unit="ago", x_range=(start, 0.0), y_range=span, empty="No data yet.")


def _step_weights(step: list[Move], units: Units) -> str:
    """Cargo, then what is pumped, where a step has both."""
    pumped = sum(abs(it.change) for it in step if it.weight.space and it.weight.space.is_tank)
    cargo = sum(abs(it.change) for it in step if not (it.weight.space and it.weight.space.is_tank))
    if cargo and pumped:
        return f"{units.figure(cargo, 't')} + {units.amount(pumped, 't')}"
    return units.amount(cargo + pumped, "t")


def step_lines(deck: Deck, size: tuple[int, int], plain: bool) -> list[Line]:
    """Those around the one that is shown or running."""
    (width, height), condition = size, deck.condition
    steps = condition.steps
    if not steps:
        return wrapped(
            "All weights are on board. To plan a loading, give weights a step on F2.", width, "muted"
        )
    here = (
        deck.live.step
        if deck.live and not deck.what_if
        else steps[-1] + 1
        if deck.step is None
        else deck.step
    )
    first = max(min(sum(step < here for step in steps) - height // 2, len(steps) - height), 0)
    progress = deck.report and deck.report.progress
    lines = []
    for step in steps[first : first + height]:
        # A tick is for a step that the crew has done. An entered one might be read as meeting the limits.
        done = "✔" if deck.live and not deck.what_if else " "
        sign, ink = ("▶", "accent bold") if step == here else (done, "muted") if step < here else (" ", "")
        if (unmet := deck.history.step_checks.unmet.get(step)) and sign != "✔":
            sign, ink = SIGNS[unmet.status] if step != here else sign, f"{INKS[unmet.status]} bold"
        right: Line = [(f" {_step_weights(moves(condition)[step], deck.units)}", ink)]
        if progress and progress.planned and progress.step == step:
            right = [(" ", ""), *bar(progress.loaded / progress.planned, width // 4, "accent", plain), *right]
        lines.append(spread([(f"{sign}{step:2} {step_words(condition, step)}", ink)], right, width))
    return lines


def aboard_lines(condition: Condition, width: int, units: Units, plain: bool) -> list[Line]:
    """Each group's weight, and its share of the deadweight."""
    totals = [it.total for it in groups(condition) if it.total.mass or it.capacity]
    whole = sum(abs(it.mass) for it in totals) or 1.0
    return [
        [
            (cell(it.name, 14), ""),
            *bar(abs(it.mass) / whole, max(width - 25, 0), "accent", plain),
            (cell(units.amount(it.mass, "t", None if it.mass else 0), 11, ">"), ""),
        ]
        for it in totals
    ] or [[("Nothing yet. Enter weights on F2.", "muted")]]


# The lines at the foot of the main screen: the displacement, and how much more can be loaded.


def _item(label: str, figure: str, after: str = "", ink: str = "") -> Line:
    return [(f"{label} ", "muted"), (figure, f"{ink} bold"), (f" {after}" if after else "", "muted")]


def _row(items: list[Line], width: int) -> Line:
    """As many as fit, from the first."""
    rows = [
        [span for item in items[:count] for span in (*item, ("   ", ""))][:-1]
        for count in range(len(items), 0, -1)
    ]
    return first_that_fits(rows, width)


def _to_load_line(result: Assessment, units: Units) -> list[Line]:
    """The mark is read to the millimetre, so the ship can meet it and weigh slightly more than it allows."""
    more = result.deadweight_available
    if more is None:
        return []
    if more < 0 and not any(it.id == "load_line" and it.status == PASS for it in result.margins):
        return [_item("Overloaded by", units.amount(-more, "t"), ink="bad")]
    return [_item("Can load", units.amount(max(more, 0.0), "t"), "to the load line")]


class FootLines:
    """The KG margin costs ten assessments, so a live one is kept until the ship has changed enough to show."""

    def __init__(self, deck: Deck) -> None:
        self._deck = deck
        self._basis: tuple[Assessment, Condition] | None = None

    def _steady(self) -> Assessment:
        deck, shown = self._deck, self._deck.shown
        if not (
            deck.report and self._basis and self._basis[1] is deck.condition and _alike(self._basis[0], shown)
        ):
            self._basis = shown, deck.condition
        return self._basis[0]

    def _kg_margin(self) -> list[Line]:
        deck, units = self._deck, self._deck.units
        if deck.shown.floating is None or deck.shown.gm is None:
            return []
        limit = self._steady().kg_limit
        if limit.reserve is None:
            return [[(reserve_words(limit, units, name_limit=False), "warn")]]
        if limit.reserve < 0:
            return [
                _item(
                    "KG too high by", units.amount(math.ceil(-limit.reserve * 100) / 100, "m", 2), ink="bad"
                )
            ]
        return [_item("KG margin", units.amount(math.floor(limit.reserve * 100) / 100, "m", 2))]

    def _room(self) -> list[Line]:
        """None is promised while the weights are in doubt."""
        deck, report = self._deck, self._deck.report
        if report and report.worst_case and report.unexplained.significant:
            return [_item("Worst case:", report.worst_case, ink="warn")]
        return [] if deck.in_doubt else [*self._kg_margin(), *_to_load_line(deck.shown, deck.units)]

    def lines(self, width: int, warn: bool) -> list[Line]:
        deck = self._deck
        weighed = _compared(deck.report, deck.units) if deck.report else _entered(deck.shown, deck.units)
        room = self._room()
        both = _row(weighed + room, 1000)
        lines = [both] if width_of(both) <= width else [_row(weighed, width), _row(room, width)]
        said = worst(deck.margins).note + "".join(it.text for it in deck.report.alarms) if deck.report else ""
        if warn and (warnings := [it for it in deck.warnings if it not in said]):
            more = f" +{len(warnings) - 1} more: F1" if warnings[1:] else " F1"
            lines.append(spread([(f"⚠ {warnings[0]}", "warn")], [(more, "warn bold")], width))
        return lines


def _alike(old: Assessment, new: Assessment) -> bool:
    if old.floating is None or new.floating is None or old.heel is None or new.heel is None:
        return False
    near = math.isclose(old.floating.loading.displacement, new.floating.loading.displacement, rel_tol=0.002)
    return near and abs(old.floating.gm - new.floating.gm) < 0.004 and abs(old.heel - new.heel) < 0.2


def _entered(result: Assessment, units: Units) -> list[Line]:
    return [
        _item("Displacement", units.amount(result.displacement, "t")),
        _item("Deadweight", units.amount(result.deadweight, "t")),
        _item("Water", units.amount(result.density, "t/m3", 3)),
    ]


def tonnes(mass: float | None, ship: Ship, units: Units) -> str:
    return units.amount(mass, "t", _weighing_decimals(ship))


def _weighing_decimals(ship: Ship) -> int:
    """As many as sensors can weigh such a ship to."""
    light = ship.lightship.mass
    return 0 if light >= 100 else 1 if light >= 10 else 2


def measured_words(report: "Report", units: Units) -> str:
    ship, measured = report.assessment.ship, report.measured
    if measured is None or measured.displacement is None:
        return "not known"
    if measured.uncertainty is None:
        return tonnes(measured.displacement, ship, units)
    figure = units.figure(measured.displacement, "t", _weighing_decimals(ship))
    return f"{figure} ± {tonnes(measured.uncertainty, ship, units)}"


def _compared(report: "Report", units: Units) -> list[Line]:
    ship, left, progress = report.assessment.ship, report.unexplained, report.progress
    items = [
        _item("Measured", "suspended" if report.suspended else measured_words(report, units)),
        _item("Entered", tonnes(report.declared, ship, units)),
    ]
    if left.significant and left.mass is not None and abs(left.mass) > (left.uncertainty or 0.0):
        items.append(
            _item(
                "Unexplained", tonnes(abs(left.mass), ship, units), "more" if left.mass > 0 else "less", "bad"
            )
        )
    parts = progress.parts if progress else []
    if progress and (progress.planned or parts[1:]):
        pace = ""
        if progress.rate and progress.seconds_left is not None:
            minutes = max(round(progress.seconds_left / 60), 1)
            pace = f"in {minutes} min at {tonnes(abs(progress.rate), ship, units)}/h"
        for part in parts:
            name = f"{part.name} " if parts[1:] else ""
            if part.over:
                items.append(
                    _item(f"{name}over plan".capitalize(), tonnes(part.over, ship, units), ink="bad")
                )
            if part.to_go or not part.over:
                left_to_go = tonnes(abs(part.to_go), ship, units)
                items.append(_item(f"{name}to go".capitalize(), left_to_go, "" if parts[1:] else pace))
    return items
