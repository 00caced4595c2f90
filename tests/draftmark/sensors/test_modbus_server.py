"""The Modbus master against pymodbus, on pseudo-terminals joined as by a cable, and over TCP on loopback."""

import asyncio
import contextlib
import threading

import pytest
from pymodbus.server import ModbusSerialServer, ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice

from draftmark.live import ports
from draftmark.simulator.running import SocketLine, TerminalLine
from onboard.sensors.setup import Setup
from tests.draftmark.sensors.listening import Listener, needs_pty
from tests.onboard.sensors.bench import framed

REGISTERS = {
    1: [SimData(2, values=0.3016, datatype=DataType.FLOAT32)],
    2: [SimData(2, values=[1, 1, 2500], datatype=DataType.INT16)],
    3: [SimData(0, values=[12000, 0, 3000, 0, 0, 0, 0, 0], datatype=DataType.UINT16)],
    0x50: [SimData(0x3D, values=[-455, 91], datatype=DataType.INT16)],
    0x51: [SimData(0x3D, values=[0xF63C, 0xFFFF], datatype=DataType.UINT16)],
    7: [
        SimData(100, values=-1234, datatype=DataType.INT32),
        SimData(300, values=70000, datatype=DataType.UINT32),
    ],
}
LOOP = {"kind": "draft", "device": "waveshare", "address": 3, "unit": "m", "span": [0, 10]}
SENSORS = [
    ({"kind": "pressure", "device": "keller"}, 30160),
    ({"kind": "level", "device": "qdy30a", "address": 2, "unit": "cm"}, 2.5 * 9806.65),
    (LOOP, 5.0),
    ({**LOOP, "input": 3}, "loop fault"),
    ({"kind": "heel", "device": "wt901"}, -2.4994),
    ({"kind": "trim", "device": "wt901"}, -0.4999),
    ({"kind": "heel", "device": "hwt9073", "address": 0x51}, -2.5),
    (
        {"kind": "heel", "address": 7, "register": 100, "format": "int32", "decimals": 3, "unit": "deg"},
        -1.234,
    ),
    ({"kind": "pressure", "address": 7, "register": 300, "format": "uint32", "unit": "Pa"}, 70000),
    ({"kind": "draft", "address": 7, "register": 200, "format": "int16", "unit": "mm"}, "no such register"),
]


@contextlib.contextmanager
def served(url=None, port=0):
    """On the serial port `url`; without one, over TCP. Yields the url of a TCP server."""

    async def start():
        devices = [SimDevice(id=address, simdata=data) for address, data in REGISTERS.items()]
        if url:
            server = ModbusSerialServer(devices, port=url, baudrate=9600)
        else:
            server = ModbusTcpServer(devices, address=("127.0.0.1", port))
        await server.serve_forever(background=True)
        return server

    loop = asyncio.new_event_loop()
    server = loop.run_until_complete(start())
    thread = threading.Thread(target=loop.run_forever)
    thread.start()
    try:
        yield url or f"socket://127.0.0.1:{server.transport.sockets[0].getsockname()[1]}"
    finally:
        asyncio.run_coroutine_threadsafe(server.shutdown(), loop).result(10)
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


@needs_pty
@pytest.mark.parametrize("echoes", [False, True])
def test_every_preset_and_a_plain_map_on_one_bus(echoes):
    with contextlib.closing(TerminalLine()) as ours, contextlib.closing(TerminalLine()) as theirs:

        def cable():
            request = ours.receive()
            theirs.send(request)
            ours.send(request * echoes + theirs.receive())

        with served(theirs.url), Listener(bus(ours.url, "modbus")) as ear:
            ear.until(lambda: all(sensor.time for sensor in ear.instruments.sensors), cable)
    check_readings(ear)


def bus(url, protocol="modbus-tcp"):
    sensors = [{**keys, "name": str(i), "port": "bus"} for i, (keys, _) in enumerate(SENSORS)]
    return Setup({"port": [{"name": "bus", "url": url, "protocol": protocol}], "sensor": sensors})


def check_readings(ear):
    for sensor, (_, expected) in zip(ear.instruments.sensors, SENSORS, strict=True):
        if isinstance(expected, str):
            assert expected in sensor.fault
        else:
            assert sensor.value == pytest.approx(expected, rel=1e-4)


def test_every_preset_over_tcp_and_again_after_the_server_restarts(monkeypatch):
    monkeypatch.setattr(ports, "RETRY_SECONDS", 0.05)
    with contextlib.ExitStack() as first:
        url = first.enter_context(served())
        with Listener(bus(url)) as ear:
            sensors = ear.instruments.sensors
            ear.until(lambda: all(sensor.time for sensor in sensors))
            check_readings(ear)
            assert ear.ports["bus"].problem is None
            first.close()
            ear.until(lambda: "nothing listens" in (ear.ports["bus"].problem or ""))
            last = max(sensor.time for sensor in sensors)
            with served(port=int(url.rpartition(":")[2])):
                ear.until(lambda: all(sensor.time > last for sensor in sensors))
            check_readings(ear)


def test_a_server_that_stalls_does_not_hold_up_another_port():
    with contextlib.closing(SocketLine()) as stalled, contextlib.closing(SocketLine()) as gauges:
        setup = Setup(
            {
                "port": [
                    {"name": "bus", "url": stalled.url, "protocol": "modbus-tcp", "timeout": 0.05},
                    {"name": "gauges", "url": gauges.url},
                ],
                "sensor": [{"name": "K", "port": "bus", "device": "keller"}, {"name": "A", "port": "gauges"}],
            }
        )

        def send():
            gauges.receive()
            gauges.send(framed("YXXDR,D,2,M,A"))

        with Listener(setup) as ear:
            ear.until(lambda: ear.instruments.links["bus"].timeouts > 1 and ear.value("A") == 2, send)
            assert ear.value("K") is None


@pytest.mark.parametrize("protocol", ["modbus", "nmea"])
def test_a_tcp_server_taken_for_something_else_is_named(monkeypatch, protocol):
    monkeypatch.setattr(ports, "PATIENCE_SECONDS", 0.2)
    with served() as url, Listener(bus(url, protocol)) as ear:
        ear.until(lambda: 'protocol = "modbus-tcp"' in (ear.ports["bus"].problem or ""))
        assert not any(sensor.time for sensor in ear.instruments.sensors)
