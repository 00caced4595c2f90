"""The Modbus master against pymodbus, each on its own pseudo-terminal, joined as by a cable."""

import asyncio
import contextlib
import threading

import pytest
from pymodbus.server import ModbusSerialServer
from pymodbus.simulator import DataType, SimData, SimDevice

from draftmark.simulator.running import TerminalLine
from onboard.sensors.setup import Setup
from tests.draftmark.sensors.listening import Listener, needs_pty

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
    ({"kind": "trim", "device": "wt901"}, 0.4999),
    ({"kind": "heel", "device": "hwt9073", "address": 0x51}, -2.5),
    (
        {"kind": "heel", "address": 7, "register": 100, "format": "int32", "decimals": 3, "unit": "deg"},
        -1.234,
    ),
    ({"kind": "pressure", "address": 7, "register": 300, "format": "uint32", "unit": "Pa"}, 70000),
    ({"kind": "draft", "address": 7, "register": 200, "format": "int16", "unit": "mm"}, "no such register"),
]


@contextlib.contextmanager
def served(url):
    async def start():
        devices = [SimDevice(id=address, simdata=data) for address, data in REGISTERS.items()]
        server = ModbusSerialServer(devices, port=url, baudrate=9600)
        await server.serve_forever(background=True)
        return server

    loop = asyncio.new_event_loop()
    server = loop.run_until_complete(start())
    thread = threading.Thread(target=loop.run_forever)
    thread.start()
    try:
        yield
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

        sensors = [{**keys, "name": str(i), "port": "bus"} for i, (keys, _) in enumerate(SENSORS)]
        setup = Setup({"port": [{"name": "bus", "url": ours.url, "protocol": "modbus"}], "sensor": sensors})
        with served(theirs.url), Listener(setup) as ear:
            ear.until(lambda: all(sensor.time for sensor in ear.instruments.sensors), cable)
    for sensor, (_, expected) in zip(ear.instruments.sensors, SENSORS, strict=True):
        if isinstance(expected, str):
            assert expected in sensor.fault
        else:
            assert sensor.value == pytest.approx(expected, rel=1e-4)
