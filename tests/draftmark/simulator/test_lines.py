import contextlib
import socket

import pytest

from draftmark.simulator.running import DeviceLine, SocketLine, TerminalLine, line_for
from onboard.errors import InputError
from onboard.sensors.setup import PortSetup
from tests.draftmark.sensors.listening import needs_pty


def line_at(url, **options):
    return contextlib.closing(line_for(PortSetup({"name": "p", "url": str(url)}), **options))


def test_a_url_that_is_not_loopback_gets_a_stand_in(monkeypatch):
    asked = []
    serve = socket.create_server
    monkeypatch.setattr(socket, "create_server", lambda at: asked.append(at) or serve(("127.0.0.1", 0)))
    with line_at("socket://gateway.invalid:10110", sockets=True) as line:
        assert line.url.startswith("socket://127.0.0.1:")
    assert asked == [("127.0.0.1", 0)]


def test_a_socket_in_use_is_refused():
    with contextlib.closing(SocketLine()) as first, pytest.raises(InputError, match="Stop what uses it"):
        line_at(first.url)


@needs_pty
def test_a_free_path_gets_a_link_for_the_time_being_and_a_file_is_left_alone(tmp_path):
    path = tmp_path / "gauges"
    with line_at(path) as line:
        assert (line.url, path.is_char_device()) == (str(path), True)
    assert not list(tmp_path.iterdir())
    path.write_text("notes")
    with line_at(path) as line:
        line.send(b"x")
    assert path.read_text() == "notes"


@needs_pty
def test_an_existing_port_is_written_to_only_on_request():
    with contextlib.closing(TerminalLine()) as cable:
        with line_at(cable.url) as line:
            assert line.url != cable.url
        with line_at(cable.url, real_ports=True) as line:
            assert isinstance(line, DeviceLine)


@needs_pty
def test_what_nobody_reads_is_lost_without_waiting():
    with contextlib.closing(TerminalLine()) as line:
        for _ in range(100):
            line.send(b"x" * 10000)
        assert line.receive() == b""
