"""What reading the sensors costs a PC: `python -m tests.benchmarks.sensors`."""

import contextlib
import time

from draftmark.live.ports import Ports
from draftmark.simulator.running import stand_in
from onboard.sensors.instruments import Instruments
from onboard.sensors.nmea import xdr
from onboard.sensors.setup import Setup

SENTENCES = 20000
IDLE_SECONDS = 3


def parsing():
    names = ("DRAFT_FWD", "DRAFT_AFT")
    instruments = Instruments(
        Setup({"port": [{"name": "p"}], "sensor": [{"name": n, "port": "p"} for n in names]})
    )
    sentence = xdr([(name, 3.215, "m") for name in names])
    began = time.process_time()
    for now in range(SENTENCES):
        instruments.receive("p", sentence, now)
    assert instruments.links["p"].good == SENTENCES
    return (time.process_time() - began) / SENTENCES


def idling(protocol):
    with contextlib.closing(stand_in()) as line:
        sensor = {"name": "S", "port": "p", "device": "keller" if protocol == "modbus" else None}
        setup = Setup({"port": [{"name": "p", "url": line.url, "protocol": protocol}], "sensor": [sensor]})
        instruments = Instruments(setup)
        with Ports(setup) as ports:
            began, end = time.process_time(), time.monotonic() + IDLE_SECONDS
            while time.monotonic() < end:
                ports.wait(1)
                ports.exchange(instruments, int(time.monotonic() * 1000))
            return (time.process_time() - began) / IDLE_SECONDS


if __name__ == "__main__":
    print(f"One XDR sentence of two drafts: {parsing() * 1e6:.0f} us")
    for protocol in ("nmea", "modbus"):
        print(f"A silent {protocol} port: {idling(protocol):.2%} of a core")
