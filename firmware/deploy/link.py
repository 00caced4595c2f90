"""A board at the end of a serial port, reached through mpremote's raw REPL."""

import errno
import io
import os
from ast import literal_eval
from base64 import b64encode
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from importlib.resources import files
from struct import error as ShortReply
from typing import Any

import serial
from mpremote.transport import TransportError
from mpremote.transport_serial import SerialTransport
from serial.tools.list_ports import comports

from firmware.deploy.install import PACKAGES, Checksum, Room
from onboard.errors import InputError

OLDEST_MICROPYTHON = (1, 25)
BYTECODE = 6
CHUNK = 3072
PATIENCE = 60  # seconds for one step; an emulated board takes many times as long as a real one
GREETING = 8  # seconds for the board to stop and answer
ATTEMPTS = 2
GET_MICROPYTHON = "Install MicroPython 1.25 from micropython.org/download"
_LINK_ERRORS = (TransportError, OSError, ShortReply)


def _why_closed(url: str) -> str:
    """mpremote does not say why a port would not open, so pyserial is asked."""
    try:
        serial.serial_for_url(url, exclusive=True).close()
    except OSError as error:
        denied = error.errno == errno.EACCES or "PermissionError" in str(error)
        if error.errno in (errno.EBUSY, errno.EAGAIN) or (denied and os.name == "nt"):
            return "the port is busy. Close the terminal or other program that has it open."
        if denied:
            return "you have no permission to open this port. On Linux, join the group that owns it (dialout or uucp)."
    ports = ", ".join(sorted(port.device for port in comports())) or "none"
    return (
        "there is no board here. Plug it in with a USB cable that carries data. Do not hold BOOTSEL. "
        f"Then give its port. Ports on this PC: {ports}."
    )


class Board:
    def __init__(self, transport: SerialTransport, url: str) -> None:
        self.name = url
        self._transport = transport

    def _run(self, source: str) -> bytes:
        try:
            output, error = self._transport.exec_raw(source, timeout=PATIENCE)
        except _LINK_ERRORS:
            raise InputError(
                "the board stopped answering. It will run its old files, or say NOT RUNNING. "
                "Check the cable, close any terminal on this port, and deploy again.",
                self.name,
            ) from None
        if error:
            raise self._refusal(error.strip().splitlines()[-1])
        return bytes(output)

    def _refusal(self, reply: bytes) -> InputError:
        words = reply[:80].decode(errors="replace")
        return InputError(f"the board answered {words!r}. Restart it and deploy again.", self.name)

    def _call(self, function: str, *arguments: object) -> Any:
        """Calls a function of agent.py."""
        reply = self._run(f"renew();print(repr({function}({', '.join(map(repr, arguments))})))")
        try:
            return literal_eval(reply.decode().strip())
        except (ValueError, SyntaxError):
            raise self._refusal(reply) from None

    def take_over(self) -> None:
        """Stops whatever runs, which drops the relay, and sees that the board can run what is to come."""
        for attempt in range(1, ATTEMPTS + 1):
            try:
                # mpremote begins with a carriage return, which alone would enter a half-typed command.
                self._transport.serial.write(b"\x03")
                with redirect_stdout(io.StringIO()):
                    self._transport.enter_raw_repl(timeout_overall=GREETING)
                break
            except _LINK_ERRORS:
                if attempt == ATTEMPTS:
                    raise InputError(
                        "no MicroPython board answers. Check the port, and close any terminal that has it "
                        f"open. If the board is new: {GET_MICROPYTHON}.",
                        self.name,
                    ) from None
        self._check_version()
        self._run(files(__package__).joinpath("agent.py").read_text(encoding="utf-8"))

    def _check_version(self) -> None:
        found = self._run("from sys import implementation as i;print(*i.version[:2],getattr(i,'_mpy',0)&255)")
        major, minor, bytecode = map(int, found.split())
        if (major, minor) < OLDEST_MICROPYTHON or bytecode != BYTECODE:
            raise InputError(
                f"the board has MicroPython {major}.{minor}, which cannot run this program. {GET_MICROPYTHON}.",
                self.name,
            )

    def model(self) -> str:
        """Such as "Raspberry Pi Pico with RP2040"."""
        return str(self._call("model"))

    def room(self) -> Room:
        return Room(*self._call("room"))

    def paths(self) -> list[str]:
        return list(self._call("paths", PACKAGES))

    def checksum(self, path: str) -> Checksum:
        return Checksum(*self._call("checksum", path))

    def write(self, path: str, data: bytes, advance: Callable[[int], None]) -> None:
        self._call("upload.open", path)
        for start in range(0, len(data), CHUNK):
            chunk = data[start : start + CHUNK]
            self._call("upload.write", b64encode(chunk))
            advance(len(chunk))
        self._call("upload.close")

    def move(self, path: str, new_path: str) -> None:
        self._call("move", path, new_path)

    def remove(self, path: str) -> None:
        self._call("remove", path)


@contextmanager
def connect(url: str) -> Iterator[Board]:
    """The board, stopped. However the work on it ends, it is restarted."""
    try:
        transport = SerialTransport(url, timeout=PATIENCE)
    except TransportError:
        raise InputError(_why_closed(url), url) from None
    except ValueError as error:
        raise InputError(f"{error}. Give a port such as /dev/ttyACM0 or COM3.", url) from None
    try:
        board = Board(transport, url)
        board.take_over()
        yield board
    finally:
        with suppress(*_LINK_ERRORS):
            if transport.in_raw_repl:
                # Plain raw REPL, as it needs no answer; Ctrl-C first abandons a command that was half sent.
                transport.serial.write(b"\x03\x03import machine;machine.reset()\x04")
                transport.serial.flush()
                transport.read_until(1, b"OK", timeout=2, timeout_overall=2)
        with suppress(*_LINK_ERRORS):
            transport.serial.close()
