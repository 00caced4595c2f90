import contextlib
import time

import pytest

from draftmark.live import ports
from draftmark.live.ports import KEPT_LINES, Traffic
from draftmark.simulator.running import SocketLine, TerminalLine
from onboard.sensors.setup import Setup
from tests.draftmark.sensors.listening import Listener, needs_pty
from tests.onboard.sensors.bench import framed


@pytest.fixture(autouse=True)
def quick_retries(monkeypatch):
    monkeypatch.setattr(ports, "RETRY_SECONDS", 0.05)


def listener(*urls):
    """Port "A" has the draft gauge "A", and so on."""
    names = "ABC"[: len(urls)]
    port = [{"name": name, "url": url} for name, url in zip(names, urls, strict=True)]
    return Listener(Setup({"port": port, "sensor": [{"name": name, "port": name} for name in names]}))


def sender(line, name, draft):
    def send():
        line.receive()
        line.send(framed(f"YXXDR,D,{draft},M,{name}"))

    return send


@needs_pty
def test_an_absent_port_does_not_hold_up_a_terminal_and_a_socket(tmp_path):
    with (
        contextlib.closing(TerminalLine()) as terminal,
        contextlib.closing(SocketLine()) as server,
        listener(str(tmp_path / "absent"), terminal.url, server.url) as ear,
    ):
        ear.until(lambda: ear.value("B") == 2, sender(terminal, "B", 2))
        ear.until(lambda: ear.value("C") == 3, sender(server, "C", 3))
        assert [port.connected for port in ear.ports.values()] == [False, True, True]
        assert "not found" in ear.ports["A"].problem
        assert framed("YXXDR,D,2,M,B").decode().strip() in list(ear.ports["B"].traffic)


@needs_pty
def test_a_port_is_read_whenever_it_is_plugged_in(tmp_path):
    with listener(str(tmp_path / "adapter")) as ear:
        for draft in (2, 3):
            with contextlib.closing(TerminalLine(tmp_path / "adapter")) as line:
                ear.until(lambda draft=draft: ear.value("A") == draft, sender(line, "A", draft))
            ear.until(lambda: not ear.ports["A"].connected)


def test_a_gateway_that_restarts_is_found_again():
    first = SocketLine()
    with listener(first.url) as ear:
        ear.until(lambda: ear.value("A") == 2, sender(first, "A", 2))
        first.close()
        ear.until(lambda: "nothing listens" in (ear.ports["A"].problem or ""))
        with contextlib.closing(SocketLine(int(first.url.rpartition(":")[2]))) as second:
            ear.until(lambda: ear.value("A") == 3, sender(second, "A", 3))


def test_a_connection_that_falls_silent_is_made_anew(monkeypatch):
    monkeypatch.setattr(ports, "NETWORK_SILENCE_SECONDS", 0.1)
    with contextlib.closing(SocketLine()) as server, listener(server.url) as ear:
        ear.until(lambda: "has no signal" in (ear.ports["A"].problem or ""))
        ear.until(lambda: ear.value("A") == 3, sender(server, "A", 3))


@needs_pty
def test_a_second_reader_is_told_that_the_port_is_in_use():
    with contextlib.closing(TerminalLine()) as line, listener(line.url) as first:
        first.until(lambda: first.ports["A"].connected)
        with listener(line.url) as second:
            second.until(lambda: "in use" in second.ports["A"].problem)


@needs_pty
def test_bytes_from_before_the_opening_are_not_readings():
    with contextlib.closing(TerminalLine()) as line:
        sender(line, "A", 9)()
        with listener(line.url) as ear:
            ear.until(lambda: ear.value("A") == 2, sender(line, "A", 2))
    assert not any("D,9" in record for record in ear.records)


@needs_pty
def test_bytes_that_waited_too_long_are_not_fresh_readings(monkeypatch):
    monkeypatch.setattr(ports, "OLDEST_SECONDS", 0.05)
    with contextlib.closing(TerminalLine()) as line, listener(line.url) as ear:
        ear.until(lambda: ear.ports["A"].connected)
        sender(line, "A", 9)()
        ear.wait(10)
        time.sleep(0.1)
        ear.until(lambda: ear.ports["A"].dropped)
        assert ear.value("A") is None


@needs_pty
def test_a_flood_is_cut_to_the_limit(monkeypatch):
    monkeypatch.setattr(ports, "MOST_BYTES_A_SECOND", 100)
    began = time.monotonic()
    with contextlib.closing(TerminalLine()) as line, listener(line.url) as ear:
        ear.until(lambda: ear.ports["A"].dropped > 500, lambda: line.send(framed("YXXDR,D,2,M,A") * 50))
    assert 0 < sum(map(len, ear.records)) <= 100 * (time.monotonic() - began + 2)


def test_a_port_with_nothing_to_select_on_is_read_as_on_windows():
    with listener("loop://") as ear:
        ear.until(lambda: ear.value("A") == 2, lambda: ear.ports["A"].write(framed("YXXDR,D,2,M,A")))


def test_traffic_is_bounded_and_safe_to_show():
    text, frames = Traffic(binary=False), Traffic(binary=True)
    text.received(b"line\r\n" * 500 + b"\x1b[2J\xff")
    text.received(b"!\r")
    assert list(text)[-2:] == ["line", "\\x1b[2J\\xff!"]
    assert len(text) == KEPT_LINES
    frames.sent(b"\x01\x03")
    frames.received(b"\x01\x83")
    assert list(frames) == ["> 01 03", "< 01 83"]
