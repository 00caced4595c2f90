"""What a monitor must not forget over a restart, as plain data for JSON. Its averages fill again by themselves."""

from onboard.condition import Condition
from onboard.errors import InputError
from onboard.monitor.alarms import Alarm
from onboard.monitor.decision import AGROUND, HARBOUR, UNCHECKED, UNDER_WAY, WAITING
from onboard.monitor.gm_tests import MeasuredGm
from onboard.monitor.thresholds import CLEAR_MS, FROZEN_MS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.monitor.monitor import Monitor

FORMAT = 1


def save(monitor: "Monitor", now: int) -> "dict[str, Any]":
    comparison = monitor.comparison
    balance, heeling = comparison.balance, comparison.heeling
    return {
        "format": FORMAT,
        "condition": monitor.condition.to_dict(),
        "step": monitor.step,
        "done": comparison.done(),
        "mode": monitor.mode,
        "state": monitor.state,
        "suspects": dict(monitor.suspects),
        "frozen": {it.sensor.name: it.latest() for it in monitor.channels if it.stopped},
        "departure": monitor.departure,
        "density_entered": monitor.density_entered,
        "test": list(heeling.test),
        "left": [
            comparison.mass,
            balance.mass,
            balance.moment,
            heeling.off,
            heeling.across,
            heeling.stiffness,
        ],
        "flags": [
            comparison.compared,
            comparison.significant,
            balance.mismatch,
            balance.wrong_mass,
            heeling.mismatch,
        ],
        "carried": [balance.carry.mass, balance.carry.moment],
        "uncertainty": comparison.uncertainty,
        "findings": {
            method: [it.measured, it.calculated, it.tolerance, it.displacement]
            for method, it in comparison.gm_tests.measurements.items()
        },
        "sensors": [
            [it.name, it.off, it.manual, now - it.manual_time, it.quantity]
            for it in monitor.instruments.sensors
            if it.off != it.setup.off or it.manual is not None
        ],
        "alarms": [[it.id, it.subject, it.text] for it in monitor.alarms.raised() if not it.acknowledged],
    }


def restore(monitor: "Monitor", data: "dict[str, Any]", now: int) -> None:
    """Raises `InputError` for data that does not fit; the monitor must then be made again."""
    try:
        if data["format"] > FORMAT:
            raise InputError("the monitor's state was saved by a newer Draftmark. Update Draftmark.")
        _restore(monitor, data, now)
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError):
        raise InputError("the monitor's saved state is damaged. Check the weights and the step.")


def _number(value: "Any") -> float:
    if not abs(value) < 1e12:
        raise ValueError
    return float(value)


def _restore(monitor: "Monitor", data: "dict[str, Any]", now: int) -> None:
    comparison = monitor.comparison
    balance, heeling = comparison.balance, comparison.heeling
    monitor.condition = Condition.from_dict(monitor.condition.ship, data["condition"])
    monitor.go_to(int(data["step"]))
    comparison.resume({name: min(max(_number(share), 0.0), 1.0) for name, share in data["done"].items()})
    monitor.mode = {it: it for it in (HARBOUR, UNDER_WAY, AGROUND)}[data["mode"]]
    monitor.departure = {None: None, "valid": "valid", "void": "void"}[data["departure"]]
    monitor.density_entered = bool(data["density_entered"])
    heeling.test = _number(data["test"][0]), _number(data["test"][1])
    comparison.mass, balance.mass, balance.moment, heeling.off, heeling.across, heeling.stiffness = [
        _number(it) for it in data["left"]
    ]
    comparison.compared, comparison.significant, balance.mismatch, balance.wrong_mass, heeling.mismatch = [
        bool(it) for it in data["flags"]
    ]
    balance.carry.take(_number(data["carried"][0]), _number(data["carried"][1]))
    comparison.followed = comparison.compared
    comparison.uncertainty = None if data["uncertainty"] is None else _number(data["uncertainty"])
    for method, figures in data["findings"].items():
        comparison.gm_tests.measurements[method] = MeasuredGm(*[_number(it) for it in figures])
    sensors = {it.name: it for it in monitor.instruments.sensors}
    for name, off, manual, age, quantity in data["sensors"]:
        if name in sensors:
            sensor = sensors[name]
            sensor.off, sensor.manual = bool(off), None if manual is None else _number(manual)
            sensor.manual_time, sensor.quantity = now - int(age), str(quantity)
    # The next three keys are missing from what release 0.1 saved.
    agreed = comparison.compared and not comparison.significant
    monitor.state = str(data.get("state", WAITING if agreed else UNCHECKED))
    monitor.suspects = {name: str(it) for name, it in data.get("suspects", {}).items() if name in sensors}
    for channel in monitor.channels:
        if channel.sensor.name in data.get("frozen", ()):
            channel.freeze(_number(data["frozen"][channel.sensor.name]), now - FROZEN_MS)
    for id, subject, text in data["alarms"]:
        alarm = monitor.alarms.all[id, subject] = Alarm(str(id), str(subject), str(text))
        alarm.number = monitor.alarms.number = monitor.alarms.number + 1
        alarm.seen, alarm.held = now - 1, CLEAR_MS * 3  # it has waited once: if its cause stands, so does it
