"""From power-up to the running loop, or to a plain refusal."""

import json
import sys
import time

from firmware.board.heap import pack_closely
from firmware.board.panel import Panel
from firmware.board.terminal import Terminal, wrap
from firmware.layout import SENSORS, TABLES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from firmware.board.station import Station


def _read_wiring() -> "Any":
    with open(SENSORS) as file:
        return json.load(file)


def run() -> None:
    pack_closely()
    wiring = _read_wiring()
    panel, terminal = Panel(wiring["board"]), Terminal()
    try:
        terminal.paint(["STARTING: checking the tables and running the self-test. The relay is off."], [])
        try:
            station = _start(wiring, panel, terminal)
        except Exception as error:
            _refuse(_explain(error), wiring, panel, terminal)
        else:
            del wiring
            try:
                station.run()
            except Exception:
                panel.buzzer.on()  # until the watchdog restarts the board
                raise
    finally:
        # First, since neither Ctrl-C nor a soft reset touches a pin.
        panel.relay.off()
        print("\x1b[H\x1b[JSTOPPED. The relay is off.")


def _start(wiring: "dict[str, Any]", panel: Panel, terminal: Terminal) -> "Station":
    from firmware.board.station import Station
    from onboard import InputError, Ship
    from onboard.selftest import first_fault
    from onboard.sensors.setup import Setup

    ship = Ship.open(TABLES)
    fault = first_fault(ship)
    if fault:
        raise InputError("the self-test failed. " + fault, TABLES)
    del sys.modules["onboard.selftest"]
    delattr(sys.modules["onboard"], "selftest")
    return Station(ship, Setup(wiring), panel, terminal)


def _explain(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "The board has too little memory for this ship and its sensors. Use a larger board."
    if not isinstance(error, ValueError):
        sys.print_exception(error)
    return str(error) or repr(error)


def _refuse(reason: str, wiring: "dict[str, Any]", panel: Panel, terminal: Terminal) -> None:
    """For ever, with the buzzer on until the button is pressed."""
    lines = ["DRAFTMARK IS NOT RUNNING. The relay is off.", ""] + list(wrap(reason))
    lines += ["", "Correct this. Then run `draftmark deploy` again."]
    panel.buzzer.on()
    try:
        from firmware.board.ports import refusal_sender

        send = refusal_sender(wiring, reason)
    except Exception:  # the port itself may be what is wrong
        send = None
    while True:
        terminal.paint(lines, [])
        if panel.was_pressed():
            panel.buzzer.off()
        if send:
            send(not panel.buzzer.value())
        time.sleep(1)
