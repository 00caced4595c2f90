"""Sends the readings as XDR and the alarms as ALR, never more in a second than the line carries in one."""

from firmware.board.ports import SEND_BUFFER, Port
from onboard.sensors.nmea import alr, xdr

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from onboard.monitor.report import Report

RELAY_NUMBER = 0  # of the ALR that follows the relay, and is sent every second
LONGEST_SENTENCE = 82
_MEASURED = (
    ("DRAFT_AP", "draft_aft", "m"),
    ("DRAFT_MS", "draft_mid", "m"),
    ("DRAFT_FP", "draft_fore", "m"),
    ("HEEL", "heel", "deg"),
    ("DISPLACEMENT", "displacement", ""),
)


class Talker:
    def __init__(self, port: Port) -> None:
        self._port = port
        self._room = min(port.bytes_a_second, SEND_BUFFER) - LONGEST_SENTENCE
        self._turn = 0
        self._told: set[int] = set()

    def tell(self, report: "Report", alarms: "list[Any]", all_clear: bool) -> None:
        """What is not measured goes as an empty field. Alarms take turns if there are too many."""
        if not self._port.is_idle():
            return
        measured = report.measured
        readings = [(name, getattr(measured, key, None), unit) for name, key, unit in _MEASURED]
        data = xdr(readings + [("GM", report.gm, "m")])
        acknowledged = all(alarm.acknowledged for alarm in alarms)
        data += alr(RELAY_NUMBER, "ALL CLEAR" if all_clear else "NO ALL-CLEAR", not all_clear, acknowledged)
        # A listener keeps an alarm until it is told that it is over.
        for number in self._told - {alarm.number for alarm in alarms}:
            if len(data) <= self._room:
                data += alr(number, "", False, True)
                self._told.remove(number)
        for turn in range(len(alarms)):
            if turn and len(data) > self._room:
                break
            self._turn = (self._turn + 1) % len(alarms)
            alarm = alarms[self._turn]
            data += alr(alarm.number, alarm.text, alarm.active, alarm.acknowledged)
            self._told.add(alarm.number)
        self._port.send(data[: data.rfind(b"\n", 0, SEND_BUFFER) + 1])


def refusal_sender(wiring: "dict[str, Any]", reason: str) -> "Callable[[bool], None] | None":
    """For a board that will not run: what sends the reason, given whether it was acknowledged."""
    from onboard.sensors.setup import PortSetup

    for keys in wiring["port"]:
        if keys["name"] == wiring["board"]["nmea_out"]:
            send = Port(PortSetup(keys), True).send
            return lambda acknowledged: send(alr(RELAY_NUMBER, "NOT RUNNING: " + reason, True, acknowledged))
    return None
