"""The sensor file: read, checked against itself and the ship, and changed with its comments kept."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from draftmark.files.sensor_keys import SensorFileKeys
from draftmark.files.text import read_bytes, read_text
from draftmark.files.toml import read_keys
from draftmark.protocols import protocol_named
from onboard.condition import SEA_WATER
from onboard.errors import InputError
from onboard.sensors.sensor import KINDS, LENGTH, UNITS
from onboard.sensors.setup import FORMAT, PROTOCOLS, TCP_PROTOCOLS, PortSetup, SensorSetup, Setup
from onboard.ship import Ship
from onboard.space import Space
from onboard.wording import name_key

_AIR_PIPE = 1.5  # metres above the deck to which a tank can be pressed up


def read_sensors(path: str | os.PathLike[str], ship: Ship) -> Setup:
    return Setup(read_sensor_data(path, ship))


def read_sensor_data(path: str | os.PathLike[str], ship: Ship) -> dict[str, Any]:
    """The checked file as plain data for `Setup`, which JSON can carry to a board."""
    data = read_keys(path, SensorFileKeys).model_dump(mode="json", by_alias=True, exclude_none=True)
    try:
        _complete(data, ship)
    except InputError as error:
        raise error.at(path) from None
    return {"format": FORMAT, **data}


def with_values(
    path: str | os.PathLike[str], table: str, key: str, values: Mapping[str, float | str], without: str = ""
) -> bytes:
    """The file in UTF-8, with `key` set in each [[`table`]] that `values` names. Comments and layout are kept.

    The table named by `without` is left out.
    """
    import tomlkit  # slow to load, and needed only for a calibration
    from tomlkit.exceptions import TOMLKitError

    try:
        document = tomlkit.parse(read_text(path))
    except TOMLKitError as error:
        raise InputError(f"it is no longer valid TOML ({error}). Correct it, and try again.", path) from None
    entries = {str(entry.get("name", "")).strip().upper(): entry for entry in document.get(table, ())}
    for name, value in values.items():
        if name.upper() not in entries:
            raise InputError(
                f"it no longer has a {table} named '{name}'. Restart Draftmark to read the changed file.",
                path,
            )
        entries[name.upper()][key] = value
    for name in [name for name in document if name.lower() == without]:
        del document[name]
    text = tomlkit.dumps(document)
    return (text.replace("\n", "\r\n") if b"\r\n" in read_bytes(path) else text).encode()


def _complete(data: dict[str, Any], ship: Ship) -> None:
    for table in ("port", "sensor"):
        if not data[table]:
            raise InputError(f"there is no [[{table}]]. Add one; `draftmark new` writes an example.")
        names = ((keys["name"], keys["name"].upper()) for keys in data[table])
        _refuse_duplicates(table, names, "name", "Rename one of them.")
    ports = {keys["name"].upper(): PortSetup(keys) for keys in data["port"]}
    for keys in data["port"]:
        try:
            _check_port(keys)
        except InputError as error:
            raise error.at(None, _place("port", keys["name"])) from None
    urls = ((port.name, port.url) for port in ports.values() if port.url not in ("", "loop://"))
    _refuse_duplicates("port", urls, "url", "Put all their sensors on one port.")
    for keys in data["sensor"]:
        try:
            _complete_sensor(keys, _port_of(keys, ports), ship)
        except InputError as error:
            raise error.at(None, _place("sensor", keys["name"])) from None
    for port in ports.values():
        protocol_named(port.protocol).together([keys for keys in data["sensor"] if keys["port"] == port.name])
    _check_together([SensorSetup(keys) for keys in data["sensor"]], ports)


def _port_of(keys: dict[str, Any], ports: dict[str, PortSetup]) -> PortSetup:
    if "port" not in keys and len(ports) == 1:
        return next(iter(ports.values()))
    if keys.get("port", "").upper() not in ports:
        problem = f"there is no port named '{keys['port']}'" if "port" in keys else "it has no port"
        raise InputError(f"{problem}. Set port to one of: {', '.join(port.name for port in ports.values())}.")
    return ports[keys["port"].upper()]


def _complete_sensor(keys: dict[str, Any], port: PortSetup, ship: Ship) -> None:
    keys["port"] = port.name
    _check_sensor(keys, port)
    sensor = SensorSetup(keys)
    _check_position(sensor, ship)
    if sensor.kind == "level":
        tank = _find_tank(sensor, ship)
        keys.update(tank=tank.name, capacity=tank.capacity, deepest=deepest(sensor, ship, tank))
    elif sensor.kind in ("draft", "pressure"):
        keys["deepest"] = deepest(sensor, ship)


def _check_together(sensors: list[SensorSetup], ports: dict[str, PortSetup]) -> None:
    """Two sensors that read one signal would always agree, and hide each other's faults."""
    sources = [
        (sensor.name, (sensor.port, protocol_named(ports[sensor.port.upper()].protocol).source(sensor)))
        for sensor in sensors
    ]
    _refuse_duplicates(
        "sensor", sources, "signal", "Give each its own port, channel, talker, address or register."
    )
    for sensor in sensors:
        if sensor.absolute and not any(other.kind == "barometer" for other in sensors):
            problem = 'an absolute pressure needs the air pressure. Add a sensor with kind = "barometer".'
            raise InputError(problem, None, _place("sensor", sensor.name))


def _refuse_duplicates(table: str, entries: Iterable[tuple[str, object]], what: str, remedy: str) -> None:
    seen: dict[object, str] = {}
    for name, value in entries:
        if value in seen:
            raise InputError(
                f"it has the same {what} as '{seen[value]}'. {remedy}", None, _place(table, name)
            )
        seen[value] = name


def _place(table: str, name: str) -> str:
    return f'{table} "{name}"'


# Where a sensor is on the ship, and which tank a gauge reads.


def _check_position(sensor: SensorSetup, ship: Ship) -> None:
    """The bounds leave room for overhangs and brackets, and catch millimetres and an origin amidships."""
    if sensor.at is None:
        if sensor.kind in ("draft", "pressure", "range"):
            raise InputError("it has no position. Add at = [x, y, z], in metres.")
        return
    size = max(ship.breadth, ship.depth)
    reach = ship.breadth * 0.75 + 1
    axes = (
        ("x", -0.2 * ship.lpp - 1, 1.2 * ship.lpp + 1, "forward of the aft perpendicular"),
        ("y", -reach, reach, "to starboard of the centreline"),
        ("z", -size / 2, ship.depth + 2 * size, "above the baseline"),
    )
    for value, (axis, low, high, sense) in zip(sensor.at, axes, strict=True):
        if not low <= value <= high:
            raise InputError(f"{axis} = {value:g} is not on the ship. Give it in metres {sense}.")
    if sensor.kind == "range" and sensor.at[2] <= 0:
        raise InputError("a rangefinder at the baseline is under water. Give the height of the sensor as z.")


def _find_tank(sensor: SensorSetup, ship: Ship) -> Space:
    """The space that `tank` names; else the one that the sensor is named after; else the one it stands in."""
    named = ship.find_space(sensor.tank or sensor.name)
    if named:
        return named
    tanks = [space for space in ship.spaces if space.is_tank]
    around = [tank for tank in tanks if sensor.at and _holds(tank.bounds, sensor.at)]
    around = [tank for tank in around if name_key(tank.name) in name_key(sensor.name)] or around
    if len(around) == 1 and not sensor.tank:
        return around[0]
    if not tanks:
        raise InputError("this ship has no tanks. Remove the sensor, or add its tank to the ship file.")
    problem = (
        f"there is no tank named '{sensor.tank}'" if sensor.tank else "it is not clear which tank it measures"
    )
    hint = ship.suggest_space(sensor.tank or sensor.name)
    raise InputError(f"{problem}.{hint} Set tank to a name such as '{(around or tanks)[0].name}'.")


def deepest(sensor: SensorSetup, ship: Ship, tank: Space | None = None) -> float:
    """The greatest credible reading, in metres. Without it, a gauge in the wrong unit would show a full tank."""
    if tank is None:
        top, weight = 1.5 * ship.depth + 1, 1.0
    else:
        top = max(tank.bounds[5], ship.depth) + _AIR_PIPE
        weight = max((tank.density or 0.0) / SEA_WATER, 1.0)  # a pressure is compared as a head of sea water
    base = sensor.at[2] if sensor.at else tank.bounds[4] if tank else 0.0
    return round(max(top - base, 1.0) * weight, 2)


def _holds(bounds: list[float], point: list[float]) -> bool:
    return all(
        low - 1e-6 <= value <= high + 1e-6
        for value, low, high in zip(point, bounds[::2], bounds[1::2], strict=True)
    )


# Which keys go together: a sensor's kind and unit, and its port's protocol.


def _check_port(keys: Mapping[str, object]) -> None:
    if "url" not in keys and "uart" not in keys:
        raise InputError("it has no url. Add one such as url = '/dev/ttyUSB0', or for a board its uart.")
    port = PortSetup(dict(keys))
    scheme = port.url.lower().partition("://")[0] if "://" in port.url else ""
    if port.protocol in TCP_PROTOCOLS and scheme != "socket":
        raise InputError(
            f'{port.protocol} needs a network address. Write url = "socket://HOST:502", or change protocol.'
        )
    if scheme == "udp" and port.protocol != "nmea":
        raise InputError(f"a UDP port takes only NMEA, not {port.protocol}. Change its url or its protocol.")
    _refuse_other_protocols(keys, port.protocol)


def _check_sensor(keys: Mapping[str, object], port: PortSetup) -> None:
    _refuse_other_protocols(keys, port.protocol)
    sensor = SensorSetup(dict(keys))
    if sensor.tank and sensor.kind != "level":
        raise InputError('only a level sensor has a tank. Remove tank, or write kind = "level".')
    if (sensor.absolute or sensor.probe_density) and sensor.kind not in ("draft", "pressure", "level"):
        raise InputError(f"it is set up as a pressure probe, which gives no {sensor.kind}. Change its kind.")
    if sensor.span and not sensor.unit:
        raise InputError('its span has no unit. Add one, such as unit = "m" or unit = "bar".')
    protocol = protocol_named(port.protocol)
    protocol.check(sensor, keys)
    _check_unit(sensor, keys, protocol.unit(sensor))


def _refuse_other_protocols(keys: Mapping[str, object], protocol: str) -> None:
    for key in keys:
        owners = [name for name in PROTOCOLS if key in protocol_named(name).keys]
        if owners and protocol not in owners:
            raise InputError(
                f"{key} is for {owners[0]}, but the port uses {protocol}. Remove it, or set protocol."
            )


def _check_unit(sensor: SensorSetup, keys: Mapping[str, object], unit: str | None) -> None:
    quantities = KINDS[sensor.kind][0]
    if unit and UNITS[unit][0] not in quantities:
        fitting = ", ".join(name for name, (quantity, _) in UNITS.items() if quantity in quantities)
        raise InputError(f"a {sensor.kind} sensor cannot read in {unit}. Change its kind, or use: {fitting}.")
    if "probe_density" in keys and unit and UNITS[unit][0] != LENGTH:
        raise InputError("probe_density is for a pressure probe that reports a length. Remove it.")
