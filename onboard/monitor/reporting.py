"""Puts one second's results into a report: progress, the sensors' states, and the causes of alarms."""

import math

from onboard.floating.fitting import MEAN, dot
from onboard.margin import FAIL
from onboard.monitor.decision import decide
from onboard.monitor.evidence import gather, load_line_margin
from onboard.monitor.gm_tests import HEEL_TEST
from onboard.monitor.live_margins import COMPARISON
from onboard.monitor.report import Measured, Progress, SensorState
from onboard.monitor.thresholds import (
    AWASH,
    FAULT_DELAY,
    FRESH_BREEZE,
    NEAR_THE_LINE,
    PLAN_ERROR,
    SAMPLE_MS,
    SAMPLES,
    STALLED_DELAY,
    WINDOW_PER_DELAY,
)
from onboard.sensors.sensor import LENGTH, PRESSURE, STALE_MS
from onboard.wording import side_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.alarms import Alarms
    from onboard.monitor.channel import Channel
    from onboard.monitor.comparison import Comparison
    from onboard.monitor.gm_tests import MeasuredGm
    from onboard.monitor.monitor import Monitor
    from onboard.monitor.report import Report
    from onboard.monitor.waterplane import Waterplane


# Messages for a mismatch.


def _tonnes(mass: float) -> str:
    mass = abs(mass)
    return "{:.{}f} t".format(mass, 0 if mass >= 20 else 1 if mass >= 2 else 2)


def _weight_words(comparison: "Comparison", wind: "float | None") -> str:
    balance, heeling, sentences = comparison.balance, comparison.heeling, []
    place = balance.place(comparison.plan)
    if balance.mismatch and balance.wrong_mass:
        where = "" if place is None else f", about {place:.1f} m forward of the aft perpendicular"
        if place is not None and place < 0:
            where = ", at the stern"
        sentences.append(
            f"{_tonnes(comparison.mass)} {'more' if comparison.mass > 0 else 'less'} than entered{where}."
        )
    if balance.mismatch and place is None:
        end = "forward" if balance.moment > 0 else "aft"
        sentences.append(f"Weight is further {end} than entered, by {_tonnes(balance.moment)}·m.")
    if balance.carry.mass * comparison.plan.planned > 0 and comparison.plan.changes and balance.mismatch:
        sentences.append("It was there before this step. If it belongs to this step, enter the step again.")
    if heeling.mismatch and heeling.off:
        angle = math.degrees(math.atan(abs(heeling.off) / heeling.stiffness))
        cause = "" if balance.mismatch else ". Check TCG; it may be loll"
        sentences.append(f"Heel is {angle:.1f}° more to {side_name(heeling.off)} than entered{cause}.")
        if wind and wind > FRESH_BREEZE:
            sentences.append(f"The wind ({wind:.0f} knots) may be the cause.")
    return " ".join(sentences)


def _gm_words(method: str, measurement: "MeasuredGm") -> str:
    advice = "Check the VCGs and look for slack tanks."
    if measurement.measured > measurement.calculated:
        advice = "Slacken the moorings, and check the moment."
    how = "the heel test" if method == HEEL_TEST else "the roll period"
    return f"GM is {measurement.measured:.2f} m by {how}, and {measurement.calculated:.2f} m as entered. {advice}"


def _possible_gm_words(comparison: "Comparison") -> str:
    heeling = comparison.heeling
    gm = heeling.gm - heeling.possible_rise / heeling.displacement
    return f"The list suggests GM {gm:.2f} m, not {heeling.gm:.2f} m. Check the VCGs and TCGs."


# How fast the step is going, and how soon the load line is reached.


class StepRate:
    def __init__(self, step: int) -> None:
        self._step = step
        self._past: list[tuple[int, float]] = []

    def progress(self, comparison: "Comparison", now: int) -> "Progress | None":
        plan = comparison.plan
        if self._step not in plan.steps:
            return None
        progress, past = Progress(self._step, plan.steps, plan.rows_done(comparison.shares)), self._past
        loaded = progress.loaded
        if not (comparison.weighed and comparison.plane.settled):
            del past[:]
            return progress
        if not past or now - past[-1][0] >= SAMPLE_MS:
            past.append((now, loaded))
            del past[:-SAMPLES]
        if len(past) > 1:
            gained = loaded - past[0][1]
            progress.rate = (
                3.6e6 * gained / (now - past[0][0]) if abs(gained) > comparison.weighing.noise else 0.0
            )
            if progress.rate * progress.to_go > 0:
                progress.seconds_left = 3600 * progress.to_go / progress.rate
        return progress


def _load_line_warning(report: "Report", comparison: "Comparison", minutes: float) -> "tuple[str, bool]":
    """A sentence, or none, and whether it is urgent. A step that stops short of the line needs no warning."""
    room = load_line_margin(report)
    if room is None or not comparison.weighed or report.suspended:
        return "", False
    progress, per_metre = report.progress, comparison.weighing.per_metre
    tonnes = room * per_metre
    # Both rates outlast the work, so each counts only while something says that it goes on.
    trend, working = comparison.plane.trends[MEAN], progress and progress.to_go > comparison.tolerance
    rate = trend.rate * per_metre if working or trend.lead > trend.moved / 2 else 0.0
    rate = max(rate, (progress.rate or 0.0) / 3600 if progress and working else 0.0)
    seconds = report.seconds_to_load_line = tonnes / rate if rate * 60 > comparison.weighing.noise else None
    soon = seconds is not None and (seconds < 60 * minutes or room < NEAR_THE_LINE)
    if seconds is not None and seconds < 60 and comparison.significant and comparison.mass > 0:
        return f"Load line in {seconds:.0f} s at this rate. Stop within {tonnes:.1f} t.", True
    if progress and progress.to_go > tonnes + comparison.tolerance + PLAN_ERROR * abs(progress.to_go):
        when = "" if seconds is None else f", in {seconds / 60:.1f} min"
        return f"This step exceeds the load line. Stop after {tonnes:.1f} t more{when}.", soon
    return "", False


# The state of each sensor, and the alarms that it calls for.

_NOTES = {
    "stale": "no signal",
    "frozen": "frozen, no change for a minute",
    "outlier": "disagrees with the others, not used",
}


def _is_above_water(channel: "Channel", plane: "Waterplane") -> bool:
    """A gauge that the others put well under water, and that reads nothing, is broken."""
    sensor = channel.sensor
    if not (sensor.dry and plane.shape and sensor.at):
        return False
    return dot(channel.row, plane.shape) - sensor.at[2] < AWASH + 3 * channel.scatter


def sensor_state(
    channel: "Channel", plane: "Waterplane", alarms: "Alarms", since: int, now: int
) -> SensorState:
    """`since` is when the monitor started."""
    sensor = channel.sensor
    state = sensor.state(now)
    excluded = state == "ok" and channel.excluded in _NOTES
    shown = SensorState(sensor.name, sensor.kind, channel.excluded if excluded else state, sensor.age(now))
    shown.unit = sensor.quantity
    if state == "ok":
        shown.value = channel.mean
        if channel.excluded == "halted":
            shown.note = "does not follow the waves, not used"
    if sensor.manual is not None:
        shown.value, shown.manual_age = sensor.manual, (now - sensor.manual_time) / 1000
        shown.unit = LENGTH if sensor.quantity == PRESSURE else sensor.quantity
        minutes = shown.manual_age / 60
        shown.note = "manual, entered " + (
            f"{minutes:.0f} min ago" if minutes < 120 else f"{minutes / 60:.0f} h ago"
        )
    elif shown.state not in ("ok", "off"):
        shown.note = (
            "no signal since the start"
            if sensor.time is None
            else _NOTES.get(shown.state) or sensor.fault or ""
        )
        if now - since >= STALE_MS and not (state == "fault" and _is_above_water(channel, plane)):
            text = f"{sensor.name}: {shown.note}. Check the sensor."
            alarms.note("sensor", sensor.name, text, FAULT_DELAY if state == "fault" else 0.0)
    return shown


# The measured figures and the verdict.


def add_measured(monitor: "Monitor", report: "Report") -> None:
    comparison, plane = monitor.comparison, monitor.plane
    weighing = comparison.weighing
    report.declared = comparison.estimate.declared(comparison.plan, comparison.shares)[0]
    if plane.shape:
        shape = [a + b for a, b in zip(plane.shape, comparison.lead)]
        measured = report.measured = Measured(plane.ship, shape, plane.knows)
        if comparison.weighed:
            mass = measured.displacement = weighing.displacement + comparison.gained
            moment = (
                weighing.moment + comparison.gained * weighing.lcf - weighing.per_trim * comparison.lead[1]
            )
            measured.lcg = plane.ship.lpp / 2 + moment / mass
            measured.lcg_uncertainty = (
                weighing.moment_uncertainty + weighing.per_trim * plane.trends[1].doubt
            ) / mass
            if not report.suspended:
                measured.uncertainty, report.declared = comparison.uncertainty, mass - comparison.mass
    _add_unexplained(monitor, report)


def _add_unexplained(monitor: "Monitor", report: "Report") -> None:
    comparison, left = monitor.comparison, report.unexplained
    if comparison.uncertainty is not None:
        left.mass, left.uncertainty = comparison.mass, comparison.uncertainty
    if comparison.significant:
        left.significant, left.text = True, _weight_words(comparison, report.wind)
        left.lcg = comparison.balance.place(comparison.plan) if comparison.balance.mismatch else None


def add_verdict(monitor: "Monitor", report: "Report", starting: bool, now: int) -> None:
    """Whatever forbids an all-clear without breaking a limit becomes one margin that is not checked."""
    comparison, plane, alarms, settings = monitor.comparison, monitor.plane, monitor.alarms, monitor.settings
    delay = settings.alarm_delay * max(plane.window / WINDOW_PER_DELAY, 1.0)
    evidence = gather(monitor, report, _add_gm(monitor, report, delay), starting)
    report.state, doubts = decide(monitor.state, evidence)
    if comparison.significant:
        size = max(abs(comparison.mass), comparison.tolerance)
        alarms.note(
            "weight_mismatch",
            "",
            report.unexplained.text,
            STALLED_DELAY if comparison.balance.stalled else delay,
            size,
        )
    if plane.disagreement:
        alarms.note("sensor", "", plane.disagreement, delay)
    elif plane.shape and not comparison.weighed and not report.suspended:
        alarms.note("weight_mismatch", "", comparison.doubt, delay)
    for margin in report.margins:
        if margin.status == FAIL:
            text = f"{margin.name}: limit broken"
            if margin.margin is not None:
                text += f" by {-margin.margin:.3f} {margin.unit}".replace(" °", "°").rstrip()
            note = f" ({margin.note.rstrip('.')})." if margin.note else "."
            alarms.note(margin.id, "", text + note, delay)
    warning, urgent = _load_line_warning(report, comparison, settings.load_line_warning)
    if urgent:
        alarms.note("load_line", "ahead", warning, delay)
    if doubts:
        report.margins.append(COMPARISON.unknown(" ".join(doubts)))
    notes = [report.suspended, warning] + doubts + monitor.notes(report)
    report.warnings = [it for it in notes if it] + report.assessment.warnings


def _add_gm(monitor: "Monitor", report: "Report", delay: float) -> "list[str]":
    comparison, found = monitor.comparison, []
    for method, measurement in sorted(
        comparison.gm_tests.measurements.items(), key=lambda it: (it[1].rise, it[0] < "i")
    ):
        report.gm_measured = measurement.measured
        report.gm_confirmed = not (measurement.rise or measurement.disagrees)
        report.gm_source = (
            method
            if measurement.rise
            else "calculated"
            if measurement.disagrees
            else "confirmed by " + method
        )
        if measurement.disagrees:
            found = [_gm_words(method, measurement)]
    if (
        comparison.significant
        and comparison.heeling.possible_rise
        and not (found or comparison.balance.mismatch)
    ):
        found = [_possible_gm_words(comparison)]
    if found:
        monitor.alarms.note("gm_mismatch", "", found[0], delay)
    return found
