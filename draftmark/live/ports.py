"""The PC's serial and network ports, all read at once and reopened whenever they fail, with their latest traffic."""

import contextlib
import errno
import select
import threading
import time
from collections import deque
from collections.abc import Iterator
from typing import Self

import serial

from draftmark.live.udp import UdpListener
from draftmark.protocols import protocol_named
from onboard.sensors.instruments import Instruments
from onboard.sensors.setup import PROTOCOLS, PortSetup, Setup

# A port's latest raw traffic, for the commissioning view.

KEPT_LINES = 100
LONGEST_SHOWN = 160


class Traffic:
    """Iterates over printable lines, oldest first: text with odd bytes escaped, or hex with a direction."""

    def __init__(self, binary: bool) -> None:
        self._binary = binary
        self._lines: deque[tuple[str, bytes]] = deque(maxlen=KEPT_LINES)
        self._unfinished = b""

    def received(self, data: bytes) -> None:
        if not self._binary:
            *lines, rest = (self._unfinished + data).replace(b"\r", b"\n").split(b"\n")
            if len(rest) >= LONGEST_SHOWN:
                lines, rest = [*lines, rest], b""
            self._unfinished = rest
            self._lines.extend(("", line[:LONGEST_SHOWN]) for line in lines if line)
        elif data:
            self._lines.append(("< ", data[: LONGEST_SHOWN // 3]))

    def sent(self, data: bytes) -> None:
        self._lines.append(("> ", data))

    def __iter__(self) -> Iterator[str]:
        for direction, data in list(self._lines):
            if self._binary:
                yield direction + data.hex(" ").upper()
            else:
                yield "".join(chr(byte) if 32 <= byte < 127 else f"\\x{byte:02x}" for byte in data)

    def __len__(self) -> int:
        return len(self._lines)


# Why an open port has given no message yet.

PATIENCE_SECONDS = 3.0  # before the lack of a message is remarked on
SAMPLE_BYTES = 1024
# What to try when a TCP port stays silent. A Modbus device speaks only when it is asked in its own framing.
_IF_SILENT = {
    "modbus": 'If it speaks Modbus TCP, write protocol = "modbus-tcp". If not, check each address.',
    "modbus-tcp": 'If it is a serial gateway for Modbus RTU, write protocol = "modbus". If not, check each address.',
}


def diagnose(setup: PortSetup, sample: bytes, seconds: float) -> str | None:
    """`sample` is the last of what came in the `seconds` since the port opened. None of it was understood."""
    url, title = setup.url, protocol_named(setup.protocol).title
    spoken = [name for name in PROTOCOLS if protocol_named(name).recognises(sample)]
    if spoken and setup.protocol not in spoken:
        other = protocol_named(spoken[0]).title
        return f'{url} sends {other}, not {title}. Write protocol = "{spoken[0]}", or check the url.'
    if spoken or seconds < PATIENCE_SECONDS:
        return None
    if sample.strip(b"\0"):
        return f"{url} sends data that cannot be read as {title}. Check protocol, baud and the wiring."
    if url.lower().startswith("udp:"):
        return f"nothing has come to {url}. Check the address and the port number that the sender uses."
    if url.lower().startswith("socket:"):
        usual = 'Check its instruments. If it speaks Modbus, write protocol = "modbus-tcp" or "modbus".'
        return f"{url} is connected, but has sent nothing. {_IF_SILENT.get(setup.protocol, usual)}"
    return None


# The ports.
#
# pyserial can block for seconds in opening or closing a network port, so each port has a thread that does only
# that and the reading. Parsing stays with the caller, who is never kept waiting.

RETRY_SECONDS = 1.0
SETTLE_SECONDS = 0.1  # a USB adapter may still deliver old bytes after the flush on opening
NETWORK_SILENCE_SECONDS = 15.0  # a gateway that lost power never closes its connection
OLDEST_SECONDS = 3.0  # bytes that waited longer for the caller would pass for fresh readings
MOST_BYTES_A_SECOND = 32768  # nearly three times what 115200 baud carries
_GATHER_SECONDS = 0.02
_DIAGNOSIS_SECONDS = 0.5
_PARITY = {"none": serial.PARITY_NONE, "even": serial.PARITY_EVEN, "odd": serial.PARITY_ODD}
_REMEDIES = {
    errno.ENOENT: "not found. Check the cable and the url.",
    errno.EACCES: "not allowed. Give this user access to it (on Linux, the dialout group).",
    errno.EAGAIN: "in use by another program. Close that program.",
    errno.EBUSY: "in use by another program. Close that program.",
    errno.EADDRINUSE: "in use by another program. Close that program, or use another port number.",
    errno.EADDRNOTAVAIL: "not an address of this computer. Give this computer's address, not the sender's.",
}


class Port:
    """`dropped` counts bytes that came too fast or grew old."""

    def __init__(self, setup: PortSetup, arrival: threading.Event) -> None:
        self.setup = setup
        self.name = setup.name
        self._failure: str | None = (
            "connecting" if setup.url else "it has no url, so only a board can read it."
        )
        self.dropped = 0
        self.traffic = Traffic(binary=setup.binary)
        self._arrival = arrival
        self._line: serial.Serial | UdpListener | None = None
        self._opened: float | None = None  # when it first was
        self._sample = b""
        self._diagnosis: str | None = None
        self._diagnosed = 0.0
        self._writing = threading.Lock()
        self._chunks: deque[tuple[float, bytes]] = deque()  # empty bytes mark a gap in the stream
        self._second = (0, 0)
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._run, name=f"port {setup.name}", daemon=True)
        self._thread.start()

    @property
    def connected(self) -> bool:
        return self._line is not None

    @property
    def problem(self) -> str | None:
        """Why it is not `connected`, or why nothing that it sends is understood."""
        return self._failure or self._diagnosis

    def review(self, understood: bool) -> None:
        """Looks for the cause, until one message has been `understood`."""
        now = time.monotonic()
        if understood:
            self._diagnosis = None
        elif self._opened is not None and now - self._diagnosed >= _DIAGNOSIS_SECONDS:
            self._diagnosis, self._diagnosed = diagnose(self.setup, self._sample, now - self._opened), now

    def take(self) -> list[bytes]:
        """What has arrived, in order. Empty bytes stand where some were lost."""
        taken = []
        oldest = time.monotonic() - OLDEST_SECONDS
        with contextlib.suppress(IndexError):
            for _ in range(len(self._chunks)):
                arrived, data = self._chunks.popleft()
                if arrived < oldest:
                    self.dropped += len(data)
                    data = b""
                self.traffic.received(data)
                self._sample = (self._sample + data)[-SAMPLE_BYTES:]
                taken.append(data)
        return taken

    def write(self, data: bytes) -> None:
        """A request that cannot be sent goes unanswered, which the protocol deals with."""
        with self._writing, contextlib.suppress(OSError):
            if self._line:
                self._line.write(data)
                self.traffic.sent(data)

    def stop(self) -> None:
        self._stop.set()

    def join(self) -> None:
        self._thread.join(timeout=1.0)

    def _run(self) -> None:
        while self.setup.url and not self._stop.is_set():
            try:
                with contextlib.closing(self._open()) as line:
                    try:
                        self._listen(line)
                    finally:
                        with self._writing:
                            self._line = None
            # pyserial's handlers let ValueError, TypeError, termios.error and others through.
            except Exception as error:
                self._failure = _explain(self.setup.url, error)
            self._chunks.append((time.monotonic(), b""))
            self._forget_old()
            self._stop.wait(RETRY_SECONDS)

    def _open(self) -> serial.Serial | UdpListener:
        url = self.setup.url
        return UdpListener(url) if url.lower().startswith("udp:") else open_port(self.setup, timeout=0.05)

    def _listen(self, line: serial.Serial | UdpListener) -> None:
        networked = self.setup.url.lower().startswith(("socket:", "rfc2217:"))
        if not (networked or isinstance(line, UdpListener)):
            self._stop.wait(SETTLE_SECONDS)
            line.reset_input_buffer()
        handle = _selectable(line)
        if handle is not None:
            line.timeout = 0  # a timed read throws away what it has if the port then fails
        self._line, self._failure = line, None
        heard = time.monotonic()
        self._opened = self._opened or heard
        while not self._stop.is_set():
            ready = handle is None or select.select([handle], [], [], 0.25)[0]
            data = line.read(MOST_BYTES_A_SECOND) if ready else b""
            if data:
                heard = time.monotonic()
                self._deliver(data, heard)
                self._stop.wait(_GATHER_SECONDS)
            elif networked and time.monotonic() - heard > NETWORK_SILENCE_SECONDS:
                raise TimeoutError("silent")

    def _deliver(self, data: bytes, now: float) -> None:
        second, count = self._second if self._second[0] == int(now) else (int(now), 0)
        kept = data[: max(MOST_BYTES_A_SECOND - count, 0)]
        self._second = (second, count + len(kept))
        self._chunks.append((now, kept))
        if len(kept) < len(data):
            self.dropped += len(data) - len(kept)
            self._chunks.append((now, b""))
        self._forget_old()
        self._arrival.set()

    def _forget_old(self) -> None:
        """Bounds the queue when nobody takes from it. One old chunk stays, for `take` to mark the gap."""
        with contextlib.suppress(IndexError):
            while self._chunks[1][0] < time.monotonic() - 2 * OLDEST_SECONDS:
                self.dropped += len(self._chunks.popleft()[1])


class Ports:
    """Opens every port of a set-up in the background. One that is absent is tried again each second."""

    def __init__(self, setup: Setup) -> None:
        self._arrival = threading.Event()
        self.ports = {keys.name: Port(keys, self._arrival) for keys in setup.ports}
        self._polls = any(keys.polled for keys in setup.ports)

    def exchange(self, instruments: Instruments, now: int) -> list[str]:
        """Hands over what has arrived and sends any requests, without waiting. Returns the log's records."""
        self._arrival.clear()
        records = []
        for name, port in self.ports.items():
            link = instruments.links[name]
            for data in port.take():
                if data:
                    records += link.receive(data, now)
                else:
                    link.reset()
            port.review(understood=link.good > 0)
            if port.connected and (request := link.request(now)):
                port.write(request)
        return records

    def wait(self, seconds: float) -> None:
        """Sleeps until bytes arrive, or a request may be due, or `seconds` have passed."""
        self._arrival.wait(max(min(seconds, 0.025) if self._polls else seconds, 0))

    def close(self) -> None:
        for port in self.ports.values():
            port.stop()
        for port in self.ports.values():
            port.join()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def open_port(setup: PortSetup, timeout: float) -> serial.Serial:
    """Locked, since two programs on one port would each get half of its bytes."""
    return serial.serial_for_url(
        setup.url,
        baudrate=setup.baud,
        parity=_PARITY[setup.parity],
        stopbits=setup.stop_bits,
        timeout=timeout,
        write_timeout=None if setup.url.lower().startswith("rfc2217:") else 0.1,  # which refuses one
        exclusive=True,
    )


def _selectable(line: serial.Serial | UdpListener) -> int | None:
    """Windows' COM ports and some URL handlers have nothing that `select` can wait on."""
    try:
        return line.fileno()
    except OSError:
        return None


def _explain(url: str, error: Exception) -> str:
    if isinstance(error, PermissionError) and url.lower().startswith("udp:"):
        return f"{url} is not allowed. Use a port number above 1023."
    if isinstance(error, OSError) and error.errno in _REMEDIES:
        return f"{url} is {_REMEDIES[error.errno]}"
    if isinstance(error, TimeoutError):
        return f"{url} has no signal. Check the gateway and its instruments."
    if isinstance(error.__context__, ConnectionRefusedError):
        return f"nothing listens at {url}. Start the gateway or the simulator."
    return f"{url} failed ({error}). Check the cable, and that no other program reads the port."
