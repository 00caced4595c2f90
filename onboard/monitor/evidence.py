"""Gathers what speaks against a pass, for `decision`.

Whatever the first two stages set aside is held against the limits here, so that it cannot hide a broken one.
"""

import math

from onboard.floating.fitting import MEAN, SIDE, TRIM, dot
from onboard.margin import PASS
from onboard.monitor.comparison import SETTLING
from onboard.monitor.decision import HARBOUR, UNDER_WAY, Evidence
from onboard.monitor.thresholds import (
    LEAST_OUTLIER,
    LIGHTEST_WATER,
    OUTLYING,
    PASSAGE_DRAFT,
    SQUAT,
    STRONGEST_CURRENT,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.channel import Channel
    from onboard.monitor.monitor import Monitor
    from onboard.monitor.report import Report
    from onboard.tables.grid import Numbers

# The limits that a deeper ship may break, and those that a lighter one may. A trim can go either way.
_DEEPER = ("load_line", "freeboard", "under_keel", "trim_stern", "trim_head")
_LIGHTER = ("draft_forward", "draft_midships", "air_draft", "propeller", "trim_stern", "trim_head")
_HEELED = ("load_line", "freeboard")


def gather(monitor: "Monitor", report: "Report", gm: "list[str]", starting: bool) -> Evidence:
    """`gm` is what a test of GM has found. While it is `starting`, sensors may not have been heard yet."""
    plane, comparison = monitor.plane, monitor.comparison
    weights = [monitor.weights_doubt, report.unexplained.text] + gm
    sensors: list[str] = []
    wait: list[str] = []
    faults = wait if starting else sensors
    if not plane.shape:
        faults.append("Too few good sensors: the drafts are not measured. Read the marks.")
    elif report.mode == HARBOUR:
        if not plane.settled:
            wait.append("" if comparison.doubt else SETTLING)
        elif _may_be_over(monitor, report):
            wait.append("The load line may be reached: waves hide the last centimetres. Read the marks.")
    if report.density_source == "typed" and report.density < LIGHTEST_WATER:
        weights.append("The density is less than that of fresh water. Enter it again.")
    if report.mode == UNDER_WAY:
        weights += _under_way(monitor, report)
    if plane.shape and plane.typed:
        faults.append("The drafts use a manual value, which does not follow changes.")
    if plane.shape and not plane.knows[SIDE] and plane.should_know_heel():
        faults.append("The heel is no longer measured. Check the sensors.")
    for space in monitor.gauges.ungauged if monitor.gauges else ():
        faults.append(f"{space.name} has no gauge reading. Enter a sounding, or switch its gauge off.")
    sensors += [plane.disagreement] + _left_out(monitor, report)
    return Evidence(
        report.mode, weights, sensors, wait + [comparison.doubt, monitor.live_margins.hidden_breach]
    )


def load_line_margin(report: "Report") -> "float | None":
    """Metres down to the load line; None if the ship is over it, or that is not known."""
    rooms = [it.margin for it in report.margins if it.id == "load_line" and it.status == PASS]
    return rooms[0] if rooms else None


def _may_be_over(monitor: "Monitor", report: "Report") -> bool:
    """The all-clear ends where the latest readings are over the load line. In a step that would exceed it,
    it ends where the averages can no longer confirm the margin."""
    comparison, trend, room = monitor.comparison, monitor.plane.trends[0], load_line_margin(report)
    if room is None or not comparison.weighed:
        return False
    to_go = report.progress.to_go if report.progress else 0.0
    if to_go - comparison.tolerance > room * comparison.weighing.per_metre:
        return room < 2 * trend.band + trend.unsure + trend.step_size
    return room < max(trend.band if trend.step_size else 0.0, 1.5 * trend.hint)


def _under_way(monitor: "Monitor", report: "Report") -> "list[str]":
    """Drafts that the speed explains are no doubt. If they are over the load line, they are not shown.

    A log alone may be reading a current at the berth, so a low speed from it excuses no broken limit.
    """
    found, measured, room = [], report.measured, load_line_margin(report)
    if monitor.condition.voyage.get("harbour"):
        found.append("The ship is under way, but harbour limits are set. Set harbour to no.")
    calculated = report.assessment.draft_mid
    if not measured or calculated is None:
        return found
    speed = report.speed or 0.0
    sailing = monitor.mode == UNDER_WAY or monitor.measuring.has_ground_speed or speed > STRONGEST_CURRENT
    squat = SQUAT * speed**2
    deeper, excused = measured.draft_mid - calculated, squat if sailing else 0.0
    remedy = (
        "Stop the ship, and check in still water."
        if sailing
        else "Only the log shows a speed. Enter the mode: harbour, or under way."
    )
    if room is not None and deeper - excused > room:
        found.append("The drafts are over the load line. " + remedy)
    elif report.speed is not None and deeper - squat > PASSAGE_DRAFT * calculated:
        found.append("The drafts are deeper than the speed explains. Check for water in the ship.")
    else:
        name, limit = _beyond_a_limit(monitor, report, squat + LEAST_OUTLIER if sailing else 0.0)
        if limit:
            found.append(f"The reading of {name} breaks a limit: {limit}. {remedy}")
        elif room is not None and deeper > room:
            report.measured = None
    return found


def _beyond_a_limit(monitor: "Monitor", report: "Report", excused: float) -> "tuple[str, str]":
    """Under way the sensors are not compared with each other, so each is held against the limits alone."""
    plane, measured, ship = monitor.plane, report.measured, report.assessment
    assert plane.shape and measured
    aft, fore = measured.draft_aft - (ship.draft_aft or 0.0), measured.draft_fore - (ship.draft_fore or 0.0)
    calculated = (
        plane.shape[MEAN] - (aft + fore) / 2,
        plane.shape[TRIM] - aft + fore,
        plane.ship.breadth / 2 * math.tan(math.radians(ship.heel or 0.0)),
        plane.hog or 0.0,
    )
    for channel in plane.used:
        gap = _gap(channel, monitor, report, calculated)
        allowed = excused + OUTLYING * channel.error
        gap -= max(-allowed, min(gap, allowed))
        limit = _broken_by(channel, gap, monitor, report)
        if limit:
            return channel.sensor.name, limit
    return "", ""


def _left_out(monitor: "Monitor", report: "Report") -> "list[str]":
    """An outlier that would break a limit stays a suspect until it agrees again, or a person takes it out."""
    plane, suspects = monitor.plane, monitor.suspects
    for channel in plane.channels:
        sensor = channel.sensor
        if sensor.off or sensor.manual is not None:
            suspects.pop(sensor.name, None)
        elif report.mode != HARBOUR or not plane.shape:
            continue
        elif channel.excluded == "outlier":
            limit = _broken_by(channel, _gap(channel, monitor, report, plane.shape), monitor, report)
            if limit:
                suspects[sensor.name] = limit
        elif suspects and channel in plane.used and plane.settled and not plane.disagreement:
            suspects.pop(sensor.name, None)
    return [
        f"{name} is not used, but its reading breaks a limit: {limit}. Read the marks. If it is wrong, switch it off."
        for name, limit in suspects.items()
    ]


def _gap(channel: "Channel", monitor: "Monitor", report: "Report", shape: "Numbers") -> float:
    """Metres by which a reading is deeper than this shape of the water gives."""
    return monitor.plane.length(channel, channel.mean, report.density) - dot(channel.row, shape)


def _broken_by(channel: "Channel", gap: float, monitor: "Monitor", report: "Report") -> str:
    """The name of a limit that is met, but would not be if the whole ship lay as this sensor says."""
    heel = channel.sensor.kind == "heel"
    limits = _HEELED if heel else _DEEPER if gap > 0 else _LIGHTER
    for margin in report.margins:
        room = margin.margin
        if margin.status != PASS or room is None:
            continue
        if margin.id == "propeller":
            room *= monitor.condition.ship.section("rules/drafts")["propeller"]["diameter"] / 100
        if margin.id in limits and abs(gap) > room:
            return margin.name
        if heel and margin.id == "list" and abs(channel.mean) > (margin.limit or 0.0):
            return margin.name
    return ""
