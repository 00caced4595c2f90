"""Gathers what speaks against a pass, for `decision`.

Whatever the first two stages set aside is held against the limits here, so that it cannot hide a broken one.
"""

from onboard.floating.fitting import SIDE, dot
from onboard.margin import PASS
from onboard.monitor.comparison import SETTLING
from onboard.monitor.decision import HARBOUR, UNDER_WAY, Evidence
from onboard.monitor.thresholds import PASSAGE_DRAFT, SQUAT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.channel import Channel
    from onboard.monitor.monitor import Monitor
    from onboard.monitor.report import Report

# The limits that a deeper ship may break, and those that a lighter one may. A trim can go either way.
_DEEPER = ("load_line", "freeboard", "under_keel", "trim_stern", "trim_head")
_LIGHTER = ("draft_forward", "draft_midships", "air_draft", "propeller", "trim_stern", "trim_head")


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
    """Drafts that the speed explains are no doubt. If they are over the load line, they are not shown."""
    found, measured, room = [], report.measured, load_line_margin(report)
    if monitor.condition.voyage.get("harbour"):
        found.append("The ship is under way, but harbour limits are set. Set harbour to no.")
    calculated = report.assessment.draft_mid
    if measured and calculated is not None:
        deeper = measured.draft_mid - calculated
        over = room is not None and deeper > room
        unexplained = deeper - SQUAT * (report.speed or 0.0) ** 2
        if over and unexplained > (room or 0.0):
            found.append("The drafts are over the load line. Stop the ship, and check them in still water.")
        elif report.speed is not None and unexplained > PASSAGE_DRAFT * calculated:
            found.append("The drafts are deeper than the speed explains. Check for water in the ship.")
        elif over:
            report.measured = None
    return found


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
            limit = _broken_by(channel, monitor, report)
            if limit:
                suspects[sensor.name] = limit
        elif suspects and channel in plane.used and plane.settled and not plane.disagreement:
            suspects.pop(sensor.name, None)
    return [
        f"{name} is not used, but its reading breaks a limit: {limit}. Read the marks. If it is wrong, switch it off."
        for name, limit in suspects.items()
    ]


def _broken_by(channel: "Channel", monitor: "Monitor", report: "Report") -> str:
    """The name of a limit that is met, but would not be if the whole ship lay as this sensor says."""
    plane = monitor.plane
    assert plane.shape
    gap = plane.length(channel, channel.mean, report.density) - dot(channel.row, plane.shape)
    for margin in report.margins:
        if margin.status != PASS or margin.margin is None:
            continue
        if channel.sensor.kind == "heel":
            broken = margin.id == "list" and abs(channel.mean) > (margin.limit or 0.0)
        else:
            room = margin.margin
            if margin.id == "propeller":
                room *= monitor.condition.ship.section("rules/drafts")["propeller"]["diameter"] / 100
            broken = margin.id in (_DEEPER if gap > 0 else _LIGHTER) and abs(gap) > room
        if broken:
            return margin.name
    return ""
