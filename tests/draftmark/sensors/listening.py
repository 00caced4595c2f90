"""Real ports feeding real instruments, on the real clock."""

import sys
import time

import pytest

from draftmark.live.ports import Ports
from onboard.sensors.instruments import Instruments

needs_pty = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no pseudo-terminals")


class Listener(Ports):
    def __init__(self, setup):
        super().__init__(setup)
        self.instruments = Instruments(setup)
        self.records = []

    def until(self, done, meanwhile=lambda: None):
        """The patience is generous, and is only used up by a failure."""
        deadline = time.monotonic() + 20
        while not done():
            assert time.monotonic() < deadline, {name: port.problem for name, port in self.ports.items()}
            meanwhile()
            self.wait(0.02)
            self.records += self.exchange(self.instruments, int(time.monotonic() * 1000))

    def value(self, name):
        return self.instruments.sensor(name).value
