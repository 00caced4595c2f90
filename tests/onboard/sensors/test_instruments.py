from binascii import unhexlify

from onboard.errors import InputError
from onboard.sensors.instruments import Instruments
from onboard.sensors.setup import Setup
from tests.onboard.sensors.bench import framed, rig
from tests.support.portable import raises

DATA = {
    "port": [
        {"name": "a"},
        {"name": "deck bus", "protocol": "modbus"},
        {"name": "c", "protocol": "rangefinder"},
    ],
    "sensor": [
        {"name": "WB 1", "port": "a", "kind": "level"},
        {"name": "K", "port": "deck bus", "kind": "pressure", "device": "keller"},
        {"name": "R", "port": "c", "kind": "range", "unit": "cm"},
    ],
}


def three_records(instruments):
    instruments.request("deck bus", 0)
    return (
        instruments.receive("a", framed("YXXDR,D,1.25,M,WB 1"), 5)
        + instruments.receive("deck bus", unhexlify("0103043E9A6B513938"), 5)
        + instruments.receive("c", b"R1020\r", 5)
    )


def values(instruments):
    return [(s.value, s.time, s.off, s.manual, s.setup.offset) for s in instruments.sensors]


def test_the_records_of_every_protocol_and_entry_replay_to_the_same_state():
    live, replayed = Instruments(Setup(DATA)), Instruments(Setup(DATA))
    records = [live.set_offset("R", 0.125)] + three_records(live)
    records += [live.switch("k", False), live.enter("WB 1", 0.75, 5)]
    for record in records:
        assert replayed.replay(record, 5)
    assert None not in [sensor.value for sensor in live.sensors]
    assert values(replayed) == values(live)
    for record in (live.switch("K", True), live.enter("WB 1", None, 5)):
        assert replayed.replay(record, 5)
    assert (replayed.sensors[0].manual, replayed.sensors[1].state(5)) == (None, "ok")


def test_a_torn_record_gives_no_reading():
    for record in three_records(Instruments(Setup(DATA))):
        for cut in range(len(record)):
            instruments = Instruments(Setup(DATA))
            instruments.replay(record[:cut], 0)
            assert [sensor.value for sensor in instruments.sensors] == [None] * 3, record[:cut]


def test_the_crews_entries_are_left_to_the_caller():
    for record in ("STEP 2", "DENSITY 1.000", "ADD $ coils", "SENSOR ON nobody", "SENSOR nan K", ""):
        assert not Instruments(Setup(DATA)).replay(record, 0), record


def test_the_listener_hears_good_readings_of_sensors_that_are_on():
    heard = []
    instruments = Instruments(Setup(DATA), lambda sensor, now: heard.append((sensor.name, now)))
    instruments.switch("K", False)
    three_records(instruments)
    instruments.receive("a", framed("YXXDR,D,,M,WB 1"), 9)
    assert heard == [("WB 1", 5), ("R", 5)]


def test_bad_entries_are_refused():
    instruments = rig({"name": "WB 1", "kind": "level"})
    with raises(InputError, "WB 1"):
        instruments.switch("WB1", False)
    with raises(InputError, "number"):
        instruments.enter("WB 1", float("nan"), 0)
    with raises(InputError, "newer Draftmark"):
        Setup({"format": 2})
