"""The crew's entries, worded as in the log."""

from onboard.errors import InputError
from onboard.monitor.decision import AGROUND, HARBOUR, UNDER_WAY
from onboard.sensors.sensor import KINDS, PERCENT, VOLUME

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.monitor.monitor import Monitor

_MODES = {"harbour": HARBOUR, "harbor": HARBOUR, "underway": UNDER_WAY, "aground": AGROUND}


def apply(monitor: "Monitor", entry: str, now: int) -> bool:
    """False if it is no entry. One that is refused raises `InputError`, and changes nothing."""
    words = entry.split()
    action = _ACTIONS.get(words[0].upper()) if words else None
    if action is None:
        return False
    rest = entry.strip()[len(words[0]) :].strip()
    return action(monitor, rest, now)


def _number(text: str) -> "float | None":
    from onboard.sensors.sentences import number

    value = number(text.replace(",", ".")) if text else None
    return value if value is not None and abs(value) < 1e7 else None


def _step(monitor: "Monitor", rest: str, now: int) -> bool:
    """Without a number, the next; after the last, one that takes them all as done."""
    steps = monitor.condition.steps
    end = (steps or [0])[-1] + 1
    step = _number(rest) if rest else min([it for it in steps if it > monitor.step] + [end])
    if step is None or step < 0 or step != int(step):
        return False
    if int(step) != monitor.step:
        monitor.go_to(int(step))
    else:  # the crew says that what came aboard before the entry is this step's
        monitor.comparison.balance.carry.take(0.0, 0.0)
    return True


def _density(monitor: "Monitor", rest: str, now: int) -> bool:
    density = _number(rest)
    if density is None:
        return False
    condition = monitor.condition.copy()
    condition.density = density
    if density != monitor.condition.density:
        monitor.edit(condition)
    monitor.density_entered = True
    return True


def _mode(monitor: "Monitor", rest: str, now: int) -> bool:
    mode = _MODES.get("".join(rest.lower().split()))
    if mode:
        monitor.mode = mode
        monitor.measuring.moored = mode == HARBOUR and (monitor.instruments.speed(now) or 0.0) > 0
        monitor.revision += 1
    return bool(mode)


def _moment(monitor: "Monitor", rest: str, now: int) -> bool:
    """The whole test moment that will stand once the weight is shifted, in t·m to starboard."""
    moment, comparison = _number(rest), monitor.comparison
    if moment is None:
        return False
    if moment and not (monitor.plane.shape and monitor.plane.knows[2]) and monitor.report:
        raise InputError("no sensor measures the heel, so GM cannot be tested. Check the sensors.")
    comparison.heeling.test = (comparison.heeling.test[1], moment) if moment else (0.0, 0.0)
    comparison.gm_tests.before = None
    comparison.hold()
    monitor.revision += 1
    return True


def _acknowledge(monitor: "Monitor", rest: str, now: int) -> bool:
    """Alone it takes every alarm; with an alarm's id, and its sensor's name if it has one, that alarm."""
    id, _, subject = rest.partition(" ")
    only = (id, subject.strip()) if rest else None
    if only and only not in monitor.alarms.all:
        return False
    monitor.acknowledge(only)
    return True


def _depart(monitor: "Monitor", rest: str, now: int) -> bool:
    report = monitor.report
    if rest:
        return False
    if (
        not report
        or report.status != "pass"
        or report.suspended
        or monitor.weights_doubt
        or monitor.comparison.estimate.plan is not monitor.comparison.plan
    ):
        raise InputError(
            "for the departure check, all limits must be met as measured in still water. See the margins."
        )
    monitor.departure = report.departure = "valid"
    monitor.revision += 1
    return True


def _sensor(monitor: "Monitor", rest: str, now: int) -> bool:
    word, _, name = rest.partition(" ")
    word, instruments = word.upper(), monitor.instruments
    value = _number(word[7:] if word.startswith("OFFSET=") else word)
    if not name or (value is None and word not in ("ON", "OFF", "AUTO")):
        return False
    sensor = instruments.sensor(name.strip())
    if word in ("ON", "OFF"):
        instruments.switch(sensor.name, word == "ON")
    elif value is not None and word.startswith("OFFSET="):
        instruments.set_offset(sensor.name, value)
    else:
        low, high = KINDS[sensor.kind][1:]
        high = {PERCENT: 100.0, VOLUME: sensor.setup.capacity}.get(
            sensor.quantity, sensor.setup.deepest or high
        )
        if value is not None and not (low <= value <= high and sensor.kind != "barometer"):
            unit = "m" if sensor.quantity == "Pa" else sensor.quantity
            raise InputError(
                f"{sensor.name} cannot read {value:g} {unit}. Enter the value that the sensor would show."
            )
        instruments.enter(sensor.name, value, now)
    for channel in monitor.channels:
        if channel.sensor is sensor and channel.excluded == "outlier":
            channel.excluded = ""
    monitor.comparison.hold()
    monitor.entered()
    return True


_ACTIONS = {
    "STEP": _step,
    "DENSITY": _density,
    "MODE": _mode,
    "MOMENT": _moment,
    "ACK": _acknowledge,
    "DEPART": _depart,
    "SENSOR": _sensor,
}
