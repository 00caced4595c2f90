"""A simulation played in real time down sockets, pseudo-terminals or serial ports."""

import contextlib
import copy
import os
import socket
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Protocol, Self
from urllib.parse import urlsplit

import serial

from draftmark.live.ports import open_port
from draftmark.live.udp import udp_socket
from draftmark.simulator.simulation import Simulation
from onboard.errors import InputError
from onboard.sensors.setup import TCP_PROTOCOLS, PortSetup, Setup

# The simulator's end of a port. None ever waits: as on a real wire, what nobody reads is lost.

LOOPBACK = "127.0.0.1"
MOST_LISTENERS = 8
_READ_BYTES = 1024


class Line(Protocol):
    url: str  # what a listener opens

    def send(self, data: bytes) -> None: ...
    def receive(self) -> bytes: ...
    def close(self) -> None: ...


class SocketLine:
    """A TCP server, on the loopback address alone. Port 0 takes any free one."""

    def __init__(self, port: int = 0) -> None:
        self._server = socket.create_server((LOOPBACK, port))
        self._server.setblocking(False)
        self._listeners: list[socket.socket] = []
        self.url = f"socket://{LOOPBACK}:{self._server.getsockname()[1]}"

    def send(self, data: bytes) -> None:
        for listener in list(self._listeners):
            try:
                listener.sendall(data)
            except OSError:
                self._drop(listener)

    def receive(self) -> bytes:
        with contextlib.suppress(OSError):
            listener, _ = self._server.accept()
            listener.setblocking(False)
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._listeners.append(listener)
        if len(self._listeners) > MOST_LISTENERS:
            self._drop(self._listeners[0])
        received = b""
        for listener in list(self._listeners):
            try:
                data = listener.recv(_READ_BYTES)
            except BlockingIOError:
                continue
            except OSError:
                data = b""
            if not data:
                self._drop(listener)
            received += data
        return received

    def _drop(self, listener: socket.socket) -> None:
        self._listeners.remove(listener)
        listener.close()

    def close(self) -> None:
        for each in (*self._listeners, self._server):
            each.close()


class UdpLine:
    """Sends a datagram for each line of text, to the loopback address alone."""

    def __init__(self, port: int) -> None:
        self._address = LOOPBACK, port
        self._socket = udp_socket(LOOPBACK)
        self._socket.bind((LOOPBACK, 0))
        self.url = f"udp://{LOOPBACK}:{port}"

    def send(self, data: bytes) -> None:
        for line in data.splitlines(keepends=True):
            with contextlib.suppress(OSError):
                self._socket.sendto(line, self._address)

    def receive(self) -> bytes:
        return b""

    def close(self) -> None:
        self._socket.close()


class TerminalLine:
    """A pseudo-terminal. `link` is a path at which it then appears, as a plugged-in adapter would."""

    def __init__(self, link: Path | None = None) -> None:
        assert sys.platform != "win32"
        import tty

        self._near, self._far = os.openpty()
        tty.setraw(self._far)
        os.set_blocking(self._near, False)
        self._link = link
        self.url = os.ttyname(self._far)
        if link:
            link.symlink_to(self.url)
            self.url = str(link)

    def send(self, data: bytes) -> None:
        with contextlib.suppress(OSError):
            os.write(self._near, data)

    def receive(self) -> bytes:
        try:
            return os.read(self._near, _READ_BYTES)
        except OSError:
            return b""

    def close(self) -> None:
        if self._link:
            self._link.unlink(missing_ok=True)
        os.close(self._near)
        os.close(self._far)


class DeviceLine:
    """A real serial port, whose cable leads to the listener."""

    def __init__(self, port: PortSetup) -> None:
        self.url = port.url
        self._port = open_port(port, timeout=0)

    def send(self, data: bytes) -> None:
        with contextlib.suppress(serial.SerialTimeoutException):
            self._port.write(data)

    def receive(self) -> bytes:
        return self._port.read(_READ_BYTES)

    def close(self) -> None:
        self._port.close()


def stand_in(sockets: bool = False) -> Line:
    """A line at an address of its own: a pseudo-terminal where there are any."""
    return SocketLine() if sockets or sys.platform == "win32" else TerminalLine()


def line_for(port: PortSetup, sockets: bool = False, real_ports: bool = False) -> Line:
    """A line at the port's own url if that is a loopback socket or a free path; else a stand-in.

    A real port may lead to a ship's network, which gets invented drafts only if `real_ports` asks for it.
    """
    url, path = port.url, Path(port.url)
    try:
        if "://" in url:
            parts = urlsplit(url)
            local = parts.scheme in ("socket", "udp") and parts.hostname in (LOOPBACK, "localhost")
            if local and parts.port:
                line = UdpLine(parts.port) if parts.scheme == "udp" else SocketLine(parts.port)
                line.url = url
                return line
        elif url and real_ports:
            return DeviceLine(port)
        elif sys.platform != "win32" and not sockets and _is_free_path(path):
            return TerminalLine(path)
        return stand_in(sockets or port.protocol in TCP_PROTOCOLS)
    except OSError as error:
        problem = f"{url} cannot be used ({error.strerror or error}). Stop what uses it, or change the url."
        raise InputError(problem, None, f'port "{port.name}"') from None


def _is_free_path(path: Path) -> bool:
    """/dev is the system's, and an adapter may appear there at any time."""
    outside_dev = path.is_absolute() and not path.parent.resolve().is_relative_to("/dev")
    return outside_dev and path.parent.is_dir() and not os.path.lexists(path)


# Plays a simulation in real time, down real lines.


class Player:
    """`setup` is the simulation's, with the urls that a listener must open.

    Either call `turn` again and again, or `start` a thread that does. The thread looks up the simulation's
    ship, whose table file is read by seeking, so open a `Ship` for it alone.
    """

    def __init__(self, simulation: Simulation, open_line: Callable[[PortSetup], Line] | None = None) -> None:
        self.simulation = simulation
        self.setup: Setup = copy.deepcopy(simulation.setup)
        self._lines: dict[str, Line] = {}
        with contextlib.ExitStack() as opened:
            for port in self.setup.ports:
                line = open_line(port) if open_line else stand_in(port.protocol in TCP_PROTOCOLS)
                self._lines[port.name] = line
                opened.callback(line.close)
                port.url = line.url
            self._opened = opened.pop_all()
        self._nap = 0.01 if any(port.polled for port in self.setup.ports) else 0.1
        self._began = time.monotonic()
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._run, name="simulator", daemon=True)

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._began

    def turn(self) -> None:
        """Sends what is due, answers what was asked, and sleeps until there may be more."""
        simulation = self.simulation
        for name, data in simulation.output(int(self.seconds * 1000)).items():
            line = self._lines[name]
            if data := data + simulation.answer(name, line.receive()):
                line.send(data)
        self._stop.wait(min(max(simulation.next_reading / 1000 - self.seconds, 0.001), self._nap))

    def start(self) -> Self:
        self._began = time.monotonic()
        self._thread.start()
        return self

    def _run(self) -> None:
        while not self._stop.is_set():
            self.turn()

    def close(self) -> None:
        self._stop.set()
        if self._thread.is_alive():
            self._thread.join()
        self._opened.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
