"""NMEA over UDP, what is sent to Signal K, and a port that speaks another protocol. All on loopback."""

import contextlib
import json
import math
import socket

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from draftmark.live import ports
from draftmark.live.listening import Listening
from draftmark.live.ports import diagnose
from draftmark.live.udp import UdpListener
from draftmark.simulator.running import SocketLine, line_for
from onboard import Condition
from onboard.sensors.setup import PortSetup, Setup
from tests.draftmark.sensors.listening import Listener
from tests.onboard.sensors.bench import framed
from tests.support.portable import ship
from tests.support.sweeps import examples


def bound():
    """A UDP socket on a free port."""
    opened = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    opened.bind(("127.0.0.1", 0))
    opened.settimeout(20)
    return opened


def url_of(opened):
    return f"udp://127.0.0.1:{opened.getsockname()[1]}"


@pytest.fixture
def free(monkeypatch):
    """A free address, and its url."""
    monkeypatch.setattr(ports, "RETRY_SECONDS", 0.05)
    with bound() as probe:
        return probe.getsockname(), url_of(probe)


def gauge(url, **keys):
    return Listener(
        Setup({"port": [{"name": "p", "url": url, **keys}], "sensor": [{"name": "A", "port": "p"}]})
    )


def test_only_the_urls_own_address_is_bound(free):
    address, url = free
    with contextlib.closing(UdpListener(url)) as line:
        assert line._socket.getsockname() == address


def test_datagrams_with_many_sentences_half_of_one_or_no_line_end(free):
    address, url = free
    two, three, four = (framed(f"YXXDR,D,{draft},M,A") for draft in (2, 3, 4))
    with gauge(url) as ear, bound() as sender:
        ear.until(lambda: ear.ports["p"].connected)
        for datagram in (b"", b"\xff" * 5000 + b"\n", two + three, two[:9], two[9:], four.strip()):
            sender.sendto(datagram, address)
        ear.until(lambda: ear.value("A") == 4)
    assert ear.records == [it.decode().strip() for it in (two, three, two, four)]


def test_the_halves_of_two_senders_are_not_joined(free):
    address, url = free
    with gauge(url, require_checksum=False) as ear, bound() as one, bound() as other:
        ear.until(lambda: ear.ports["p"].connected)
        one.sendto(b"$YXXDR,D,1", address)
        other.sendto(b"2,M,A\r\n$YXXDR,D,3,M,A\r\n", address)
        ear.until(lambda: ear.value("A") == 3)
    assert ear.records == ["$YXXDR,D,3,M,A"]


def test_an_address_in_use_is_taken_when_it_is_free_and_the_simulator_sends_to_it(free, monkeypatch):
    monkeypatch.setattr(ports, "PATIENCE_SECONDS", 0.0)
    with bound() as first, gauge(url := url_of(first)) as ear:
        ear.until(lambda: "in use" in ear.ports["p"].problem)
        first.close()
        ear.until(lambda: "nothing has come" in (ear.ports["p"].problem or ""))
        with contextlib.closing(line_for(PortSetup({"url": url}))) as line:
            ear.until(lambda: ear.value("A") == 2, lambda: line.send(framed("YXXDR,D,2,M,A")))
        assert ear.ports["p"].problem is None


SPEECH = {
    "nmea": b"$WIXDR,A,+02.9,D,PITCH,A,+00.7,D,ROLL*07\r\n" * 2,
    "rangefinder": b"R1234\rR1235\r",
    "modbus": bytes.fromhex("00 01 03 04 3E9A6B51 3938"),
    "modbus-tcp": bytes.fromhex("0001 0000 0007 01 03 04 3E9A6B51"),
}


@pytest.mark.parametrize("named", SPEECH)
def test_each_protocol_is_told_from_each_other(named):
    port = PortSetup({"url": "COM3", "protocol": named})
    for spoken, data in SPEECH.items():
        message = diagnose(port, data, 0)
        assert message is None if spoken == named else f'Write protocol = "{spoken}"' in message
    assert diagnose(port, b"\xf8\x80\xe0" * 50, 1) is None
    assert "Check protocol, baud" in diagnose(port, b"\xf8\x80\xe0" * 50, 10)


@settings(max_examples=examples(150), deadline=None, derandomize=True, database=None)
@given(st.binary(max_size=100), st.binary(max_size=100))
def test_nmea_is_recognised_among_any_bytes(before, after):
    port = PortSetup({"url": "COM3", "protocol": "rangefinder"})
    assert "sends NMEA 0183" in diagnose(port, before + SPEECH["nmea"] + after, 0)


def test_a_live_port_says_what_it_speaks():
    with contextlib.closing(SocketLine()) as server, gauge(server.url, protocol="modbus-tcp") as ear:

        def send():
            server.receive()
            server.send(SPEECH["nmea"])

        ear.until(lambda: "sends NMEA 0183, not Modbus TCP" in (ear.ports["p"].problem or ""), send)


def test_signal_k_gets_drafts_and_attitude_in_its_own_units_and_null_when_they_stop():
    condition = Condition(ship("barge"))
    condition.add("Sand", mass=1100, lcg=25, vcg=2)
    sensors = [
        {"name": "AFT", "port": "p", "at": [0, 0, 0]},
        {"name": "FWD", "port": "p", "at": [50, 0, 0]},
        {"name": "HEEL", "port": "p", "kind": "heel"},
    ]
    clock = [0.0]

    def second(feed, server, data):
        feed.monitor.instruments.receive("p", data, feed.now)
        clock[0] += 1.01
        feed.poll()
        return {it["path"]: it["value"] for it in json.loads(server.recv(4096))["updates"][0]["values"]}

    with bound() as server:
        setup = Setup({"port": [{"name": "p"}], "sensor": sensors, "signalk": {"url": url_of(server)}})
        with Listening(condition, setup, clock=lambda: clock[0]) as feed:
            for _ in range(10):
                values = second(feed, server, framed("YXXDR,D,3.25,M,AFT,D,2.75,M,FWD,A,1.0,D,HEEL"))
            for _ in range(10):
                later = second(feed, server, b"")
    drafts = [values["draftmark.draft." + place] for place in ("aft", "midships", "forward")]
    assert drafts == pytest.approx([3.25, 3.0, 2.75], abs=0.002)
    assert values["draftmark.displacement"] == pytest.approx(50 * 10 * 3 * 1025, rel=0.002)
    assert values["navigation.attitude"] == pytest.approx({"roll": math.radians(1), "pitch": 0.01}, abs=1e-4)
    assert later["draftmark.draft.aft"] is None
    assert later["navigation.attitude"] == {"roll": None, "pitch": None}
