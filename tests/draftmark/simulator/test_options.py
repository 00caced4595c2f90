import math

import pytest

from draftmark.simulator.scenario import HiddenWeight, SensorFault, hidden_weight, sensor_fault
from onboard.errors import InputError


def test_hidden_weights():
    assert hidden_weight("25") == HiddenWeight(25)
    assert hidden_weight("25, 40, 1.5, 6 @ 90") == HiddenWeight(25, 40, 1.5, 6, start=90)
    assert hidden_weight("-2.5@Step2") == HiddenWeight(-2.5, step=2)


def test_sensor_faults():
    assert sensor_fault("freeze", "WB 1-P") == SensorFault("freeze", "WB 1-P", 0, math.inf)
    assert sensor_fault("offset", "FWD=-0.2@60-180") == SensorFault("offset", "FWD", 60, 180, -0.2)


@pytest.mark.parametrize("text", ["", "nan", "2,5", "25@soon", "1e400"])
def test_a_weight_that_is_not_understood_shows_the_form(text):
    with pytest.raises(InputError, match="TONNES,X,Y,Z"):
        hidden_weight(text)


@pytest.mark.parametrize(("kind", "text"), [("offset", "FWD"), ("freeze", "FWD=1"), ("garble", "FWD@9-3")])
def test_a_fault_that_is_not_understood_shows_the_form(kind, text):
    with pytest.raises(InputError, match="@START-END"):
        sensor_fault(kind, text)
