"""Completes the sensor file's pins with the Pico's, and checks them before anything is copied."""

from copy import deepcopy
from typing import Any

from onboard.errors import InputError
from onboard.sensors.setup import TCP_PROTOCOLS

PICO_PINS = {"relay": 15, "buzzer": 14, "button": 13}
PICO_UARTS = {0: (0, 1), 1: (4, 5)}  # TX and RX
RP2040_PINS = range(30)
OUTPUT_ONLY = "NMEA out"

SensorData = dict[str, Any]


def wire(data: SensorData) -> SensorData:
    """The set-up with each port's UART and pins, the board's own pins, and the port that sends NMEA."""
    data = deepcopy(data)
    ports = data.setdefault("port", [])
    for port in ports:
        _refuse_network(port)
    board = data["board"] = {**PICO_PINS, **data.get("board", {})}
    free = [uart for uart in PICO_UARTS if uart not in [port.get("uart") for port in ports]]
    if "nmea_out" not in board:
        speaking = [port["name"] for port in ports if port.get("protocol", "nmea") == "nmea"]
        if not speaking and len(free) > sum("uart" not in port for port in ports):
            ports.append({"name": OUTPUT_ONLY})
            speaking = [OUTPUT_ONLY]
        board["nmea_out"] = speaking[0] if speaking else False
    for port in sorted(ports, key=lambda port: "rx" not in port):
        _place(port, free)
    _check_output(board["nmea_out"], ports)
    _check_unique("UART", [(port["uart"], f"port '{port['name']}'") for port in ports])
    _check_unique("pin", _pins(data))
    return data


def _refuse_network(port: dict[str, Any]) -> None:
    """A socket:// url carries a serial line's bytes, as the simulator's does, so a UART takes its place."""
    place = f"port '{port['name']}'"
    if port.get("protocol") in TCP_PROTOCOLS:
        raise InputError(
            f"a board has no network, so it cannot use {port['protocol']}. Wire the devices to a UART and "
            'write protocol = "modbus", or read them on a PC.',
            place=place,
        )
    if port.get("url", "").lower().startswith("udp:") and "uart" not in port:
        raise InputError(
            f"a board has no network, so it cannot listen at {port['url']}. Wire the instruments to a UART "
            "and give its number as `uart`, or read them on a PC.",
            place=place,
        )


def _place(port: dict[str, Any], free: list[int]) -> None:
    place = f"port '{port['name']}'"
    if "uart" not in port:
        if not free:
            raise InputError(
                "a Pico has two UARTs, and both are in use. Put the sensors on fewer ports. For a larger "
                "board, give this port `uart`, `tx` and `rx`.",
                place=place,
            )
        port["uart"] = next((uart for uart in free if uart == _pico_uart(port.get("rx"))), free[0])
        free.remove(port["uart"])
    if port["uart"] not in PICO_UARTS and not ("tx" in port and "rx" in port):
        raise InputError(f"a Pico has no UART {port['uart']}. Give `tx` and `rx` too.", place=place)
    for key, pin in zip(("tx", "rx"), PICO_UARTS.get(port["uart"], ()), strict=False):
        port.setdefault(key, pin)


def _pico_uart(pin: object) -> int | None:
    """RP2040 datasheet, table of GPIO functions: after GP3 the two UARTs take eight pins each in turn."""
    return (pin + 4) // 8 % 2 if isinstance(pin, int) else None


def _check_output(name: str | bool, ports: list[dict[str, Any]]) -> None:
    speaking = [port["name"] for port in ports if port.get("protocol", "nmea") == "nmea"]
    if name is not False and name not in speaking:
        raise InputError(
            f"there is no NMEA port named '{name}'. Name an NMEA port, or write false.",
            place="board.nmea_out",
        )


def _pins(data: SensorData) -> list[tuple[int | str, str]]:
    pins = [(data["board"][key], f"board.{key}") for key in PICO_PINS]
    for port in data["port"]:
        pins += [
            (port[key], f"{key} of port '{port['name']}'") for key in ("tx", "rx", "enable") if key in port
        ]
    return pins


def _check_unique(what: str, uses: list[tuple[int | str, str]]) -> None:
    first_use: dict[int | str, str] = {}
    for thing, use in uses:
        if first_use.setdefault(thing, use) != use:
            raise InputError(
                f"{what} {thing} is also used for {first_use[thing]}. Choose another {what}.", place=use
            )


def describe(data: SensorData) -> list[str]:
    """What to connect where."""
    board = data["board"]
    lines = [f"Relay on pin {board['relay']}, buzzer on {board['buzzer']}, button on {board['button']}."]
    for port in data["port"]:
        sends = ", which sends NMEA" if port["name"] == board["nmea_out"] else ""
        lines.append(
            f"Port '{port['name']}' on UART {port['uart']}: RX on {port['rx']}, TX on {port['tx']}{sends}."
        )
    return lines


def check_for_rp2040(data: SensorData) -> None:
    """Raises at a pin that this chip lacks, or that the port's UART cannot use."""
    for pin, use in _pins(data):
        if isinstance(pin, int) and pin not in RP2040_PINS:
            raise InputError(f"an RP2040 has no pin {pin}. Give the GP number, 0 to 29.", place=use)
    for port in data["port"]:
        for key, function in (("tx", 0), ("rx", 1)):
            usable = [pin for pin in RP2040_PINS if pin % 4 == function and _pico_uart(pin) == port["uart"]]
            if not usable or (isinstance(port[key], int) and port[key] not in usable):
                remedy = f"Use one of {', '.join(map(str, usable))}." if usable else "Use UART 0 or 1."
                raise InputError(
                    f"UART {port['uart']} of an RP2040 cannot have pin {port[key]} as {key}. {remedy}",
                    place=f"port '{port['name']}'",
                )
