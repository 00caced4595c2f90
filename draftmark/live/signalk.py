"""Sends the measured drafts and attitude to a Signal K server, as its own deltas over UDP.

Signal K's NMEA 0183 parser reads no sentence that holds a draft, a heel or a trim.
"""

import json
import math
from typing import Any

from draftmark.files.sensor_keys import udp_address
from draftmark.live.udp import udp_socket
from onboard.monitor.report import Measured

META_EVERY = 30  # reports: a server that has restarted learns the units again
# Signal K has no paths for these. Each has its attribute of `Measured`, its name, and its SI unit with the factor.
_PATHS = {
    "draftmark.draft.aft": ("draft_aft", "Draft aft", "m", 1),
    "draftmark.draft.midships": ("draft_mid", "Draft amidships", "m", 1),
    "draftmark.draft.forward": ("draft_fore", "Draft forward", "m", 1),
    "draftmark.trim": ("trim", "Trim by the stern", "m", 1),
    "draftmark.displacement": ("displacement", "Displacement", "kg", 1000),
}


def delta(measured: Measured | None, lpp: float, with_meta: bool = False) -> dict[str, Any]:
    """What is not measured goes as null, so that no old value stays on a display."""

    def value(key: str, factor: float) -> float | None:
        number = getattr(measured, key, None)
        return None if number is None or not math.isfinite(number) else round(number * factor, 6)

    values: dict[str, Any] = {path: value(key, factor) for path, (key, _, _, factor) in _PATHS.items()}
    slope = value("trim", 1 / lpp)
    values["navigation.attitude"] = {  # radians, to starboard and with the bow up
        "roll": value("heel", math.pi / 180),
        "pitch": None if slope is None else round(math.atan(slope), 6),
    }
    updates = [
        {"$source": "draftmark", "values": [{"path": path, "value": it} for path, it in values.items()]}
    ]
    if with_meta:
        meta = [
            {"path": path, "value": {"displayName": name, "units": unit}}
            for path, (_, name, unit, _) in _PATHS.items()
        ]
        updates.append({"meta": meta})
    return {"updates": updates}


class SignalK:
    """Never waits. `problem` says why the last delta could not be sent."""

    def __init__(self, url: str, lpp: float) -> None:
        self.problem: str | None = None
        self._url = url
        self._address = udp_address(url)
        self._lpp = lpp
        self._sent = 0

    def send(self, measured: Measured | None) -> None:
        data = json.dumps(delta(measured, self._lpp, self._sent % META_EVERY == 0)).encode() + b"\n"
        self._sent += 1
        try:
            with udp_socket(self._address[0]) as line:
                line.connect(self._address)  # so that it is open on no other interface
                line.send(data)
            self.problem = None
        except OSError as error:
            self.problem = (
                f"Nothing is sent to Signal K at {self._url} ({error.strerror}). Check the network."
            )
