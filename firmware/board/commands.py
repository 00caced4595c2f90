"""The console's commands. Each changes a copy of the condition, so one that is refused changes nothing."""

from firmware.layout import MOST_WEIGHTS
from onboard.errors import InputError
from onboard.monitor.entries import apply
from onboard.weight import COLUMNS
from onboard.wording import name_key, suggestion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from firmware.board.station import Station
    from onboard import Condition
    from onboard.weight import Weight

_LISTINGS = ("help", "list", "tanks", "margins", "alarms", "sensors")
_ENTRIES = ("density", "step", "mode", "moment", "sensor", "depart")  # worded as in the monitor's log


def run_command(station: "Station", line: str) -> "Iterable[str]":
    """The answer's lines. A change is in the flash before it is answered."""
    words = line.split()
    command = {"?": "help", "next": "step"}.get(words[0].lower(), words[0].lower())
    monitor, keeper, now = station.monitor, station.keeper, station.clock.now()
    if command in _LISTINGS:
        from firmware.board import listings

        return getattr(listings, "show_" + command)(station)  # type: ignore[no-any-return]
    # A port that echoes sends the help's own lines back, so these two must stand alone.
    if command in ("ack", "confirm") and words[1:]:
        raise InputError(f"type `{command}` alone, with nothing after it.")
    if command == "ack":
        station.acknowledge()
        answer = "Acknowledged."
    elif command in _EDITS or command == "fill":
        condition = monitor.condition.copy()
        edit = _EDITS.get(command)
        answer = edit(condition, words[1:]) if edit else _fill(condition, words[1:], monitor.step)
        monitor.edit(condition)
    elif command in _ENTRIES:
        answer = _enter(station, command, words[1:])
    elif command == "restart":
        if words[1:] != ["yes"]:
            return ["This deletes all changes since the deployment. Type `restart yes` to do it."]
        keeper.restart()
        answer = "The deployed condition is loaded, at its first step."
    elif command == "confirm":
        keeper.confirm(now)
        answer = "The weights are confirmed."
    else:
        hint = suggestion(command, _LISTINGS + _ENTRIES + tuple(_EDITS) + ("fill", "next", "ack", "restart"))
        raise InputError(f'there is no command "{words[0]}".{hint} Type `help`.')
    saved = station.take_entry()
    return [answer + (" Saved." if saved else " NOT SAVED: see the alarm.")]


def _enter(station: "Station", command: str, words: "list[str]") -> str:
    monitor = station.monitor
    last = (monitor.condition.steps or [0])[-1]
    if command == "step" and words and words[0].isdigit() and int(words[0]) > last:
        raise InputError(
            f"there is no step {words[0]}. `list` shows the steps, and `next` ends the last step."
        )
    if not apply(monitor, " ".join([command] + words), station.clock.now()):
        raise InputError(f"this `{command}` command is not understood. Type `help`.")
    if command == "step":
        return "Every step is done." if monitor.step > last else f"Step {monitor.step} is running."
    return "Entered."


def _split(words: "list[str]", also: "tuple[str, ...]" = ()) -> "tuple[str, dict[str, Any]]":
    """A name, then key=value pairs. A value may have a decimal comma; none at all clears the key."""
    words = " ".join(words).replace(" =", "=").split()
    count = len(words)
    first = next((k for k in range(count) if "=" in words[k]), count)
    columns: dict[str, Any] = {}
    for word in words[first:]:
        key, equals, value = word.partition("=")
        key = "mass" if key.lower() == "weight" else key.lower()
        if not equals or key in columns:
            raise InputError(f'"{word}" is not expected here. After the name, give each key=value once.')
        if key not in COLUMNS + also:
            raise InputError(f'there is no column "{key}".{suggestion(key, COLUMNS)} Type `help`.')
        if "," in value and key in ("mass", "fsm") and len(value.partition(",")[2]) == 3:
            raise InputError(
                f'"{word}" can be read two ways. Use a decimal point, and no thousands separator.'
            )
        columns[key] = (value if key == "name" else value.lower().replace(",", ".")) or None
    name = " ".join(words[:first]).strip("\"'")
    if not name:
        raise InputError("the name is missing. Type `help`.")
    return name, columns


def _find(condition: "Condition", name: str) -> "Weight":
    weights = condition.weights
    if name.isdigit() and 1 <= int(name) <= len(weights):
        return weights[int(name) - 1]
    named = [weight for weight in weights if name_key(weight.name) == name_key(name)]
    if len(named) == 1:
        return named[0]
    problem = f'{len(named)} rows are named "{name}".' if named else f'there is no weight "{name}".'
    hint = "" if named else suggestion(name, [weight.name for weight in weights])
    raise InputError(f"{problem}{hint} Give the row's number from `list`.")


def _add(condition: "Condition", words: "list[str]") -> str:
    name, columns = _split(words)
    return _added(condition, condition.add(name, **columns))


def _added(condition: "Condition", weight: "Weight") -> str:
    if len(condition.weights) > MOST_WEIGHTS:
        raise InputError(f"the board holds at most {MOST_WEIGHTS} rows. Join some rows into one.")
    return f"{weight.name}: {weight.mass:.1f} t."


def _change(condition: "Condition", words: "list[str]") -> str:
    name, columns = _split(words, ("name",))
    if not columns:
        raise InputError("the change is missing. Example: `change 3 weight=40`.")
    return _added(condition, condition.replace(_find(condition, name), **columns))


def _remove(condition: "Condition", words: "list[str]") -> str:
    weight = _find(condition, " ".join(words).strip("\"'"))
    condition.remove(weight)
    return f"Removed {weight.name}, {weight.mass:.1f} t."


def _fill(condition: "Condition", words: "list[str]", step: int) -> str:
    """Without `step=`, this changes the row that says what the space holds as the running step begins."""
    words = [word.rstrip("%") for word in words if word != "%"]
    if len(words) > 1 and "=" not in "".join(words) and not condition.ship.find_space(" ".join(words)):
        words[-1] = "fill=" + words[-1]
    name, columns = _split(words)
    space = condition.ship.space(name)
    if not columns:
        raise InputError(f"the amount is missing. Example: `fill {space.name} 50`.")
    rows = [it for it in condition.aboard(max(step - 1, 0)) if it.space is space and "step" not in columns]
    return _added(
        condition, condition.replace(rows[0], **columns) if rows else condition.fill(name, **columns)
    )


def _set(condition: "Condition", words: "list[str]") -> str:
    if not words:
        raise InputError("the setting is missing. Example: `set harbour yes`.")
    condition.set_voyage(words[0].lower(), " ".join(words[1:]) or None)
    return "Set."


_EDITS = {"add": _add, "change": _change, "remove": _remove, "set": _set}
