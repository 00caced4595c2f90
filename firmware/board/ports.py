"""The UARTs: sensor bytes in, and NMEA out.

An interrupt fills each one's buffer, so that bytes are kept while the board calculates.
"""

from machine import UART, Pin

from onboard.sensors.nmea import alr, xdr
from onboard.sensors.setup import PortSetup

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    from onboard.monitor.report import Report
    from onboard.sensors.instruments import Instruments


BUFFER_SECONDS = 2  # of a line that is never idle; longer than any one calculation
LARGEST_BUFFER = 4096
POLLED_BUFFER = 256  # a device speaks only when asked
SEND_BUFFER = 512
PIECE = 128
UART_QUEUE = 32  # bytes that the UART itself holds once the buffer is full
_PARITY = {"none": None, "even": 0, "odd": 1}
RELAY_NUMBER = 0  # of the ALR that follows the relay, and is sent every second
LONGEST_SENTENCE = 82
_MEASURED = (
    ("DRAFT_AP", "draft_aft", "m"),
    ("DRAFT_MS", "draft_mid", "m"),
    ("DRAFT_FP", "draft_fore", "m"),
    ("HEEL", "heel", "deg"),
    ("DISPLACEMENT", "displacement", ""),
)


class Port:
    """`overflows` counts the times that the buffer was found full."""

    def __init__(self, setup: "PortSetup", sends: bool) -> None:
        self.name = setup.name
        self.overflows = 0
        self.bytes_a_second = setup.baud // 11
        self._polled = setup.polled
        self._size = POLLED_BUFFER if self._polled else min(setup.baud // 10 * BUFFER_SECONDS, LARGEST_BUFFER)
        self._driver = None if setup.enable is None else Pin(setup.enable, Pin.OUT, value=int(sends))
        options = {"invert": UART.INV_RX} if setup.invert else {}
        self._uart = UART(
            setup.uart or 0,
            setup.baud,
            bits=8,
            parity=_PARITY[setup.parity],
            stop=setup.stop_bits,
            tx=Pin(setup.tx),
            rx=Pin(setup.rx),
            rxbuf=self._size,
            txbuf=SEND_BUFFER if sends else 32,
            **options,
        )

    def serve(self, instruments: "Instruments", now: int) -> None:
        """Hands over what has come, and sends a request if one is due."""
        waiting = self._uart.any()
        if waiting >= self._size:
            self.discard(instruments)
            self.overflows += 1
        else:
            for data in self._pieces(waiting) if waiting else ():
                instruments.receive(self.name, data, now)
        request = instruments.request(self.name, now) if self._polled else b""
        if request:
            self._ask(request)

    def _pieces(self, size: int) -> "Iterator[bytes]":
        """Asking for no more than is there keeps `read` from waiting."""
        for left in range(size, 0, -PIECE):
            yield self._uart.read(min(left, PIECE)) or b""

    def discard(self, instruments: "Instruments") -> None:
        """What waits has a gap in it, or after it, and the two sides must not be read as one message."""
        for _ in self._pieces(self._uart.any() + UART_QUEUE * (self._uart.any() >= self._size)):
            pass
        instruments.links[self.name].reset()

    def _ask(self, request: bytes) -> None:
        if self._driver:
            self._driver.on()
        self._uart.write(request)
        if self._driver:
            self._uart.flush()  # `write` returns before the last bit has left
            self._driver.off()

    def is_idle(self) -> bool:
        return self._uart.txdone()

    def send(self, data: bytes) -> None:
        """Returns at once, if the port is idle and `data` no longer than SEND_BUFFER."""
        self._uart.write(data)


class Talker:
    """Sends the readings as XDR and the alarms as ALR, never more in a second than the line carries in one."""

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
    for keys in wiring["port"]:
        if keys["name"] == wiring["board"]["nmea_out"]:
            send = Port(PortSetup(keys), True).send
            return lambda acknowledged: send(alr(RELAY_NUMBER, "NOT RUNNING: " + reason, True, acknowledged))
    return None
