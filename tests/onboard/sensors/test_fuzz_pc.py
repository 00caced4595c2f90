"""Whatever comes down the wire: no crash, no unbounded buffer, no incredible reading, and a faithful log."""

import math

from hypothesis import given, settings
from hypothesis import strategies as st

from onboard.sensors.link import LONGEST_LINE, MOST_NAMES
from onboard.sensors.modbus import crc
from tests.onboard.sensors.bench import framed, rig
from tests.support.sweeps import examples

fuzz = settings(max_examples=examples(150), deadline=None, derandomize=True, database=None)

SENSORS = {
    "nmea": [{"name": kind.upper(), "kind": kind} for kind in ("draft", "pressure", "heel", "level", "depth")]
    + [
        {"name": "TRIM", "kind": "trim"},
        {"name": "OWN", "kind": "draft", "unit": "m", "pattern": "$PXYZ,{value},{valid=A|D}"},
        {"name": "LOOP", "kind": "draft", "unit": "m", "span": [0, 5], "pattern": "$PXYZ,{any},1{value}1"},
    ],
    "rangefinder": [{"name": "R", "kind": "range"}],
    "modbus": [
        {"name": "K", "kind": "pressure", "device": "keller"},
        {"name": "Q", "kind": "draft", "device": "qdy30a", "unit": "mm", "address": 2},
        {"name": "W", "kind": "level", "device": "waveshare", "unit": "m", "span": [0, 5], "address": 3},
        {"name": "H", "kind": "heel", "device": "hwt9073"},
    ],
}
SENSORS["modbus-tcp"] = SENSORS["modbus"]
GREATEST = {"m": 12000, "Pa": 6e5, "deg": 90, "%": 105, "m3": 1e6}

field = st.one_of(
    st.sampled_from(
        ["", "A", "V", "D", "M", "P", "B", "E", "N", "R", "DRAFT", "HEEL", "LEVEL", "1e999", "1e200"]
    ),
    st.floats().map(str),
    st.floats(0, 10).map(lambda value: f"{value:.2f}"),
    st.text(st.characters(min_codepoint=32, max_codepoint=126), max_size=4),
)
group = st.tuples(
    st.sampled_from("ADPEVGI"),
    field,
    st.sampled_from("DMPBA"),
    st.sampled_from([k["name"] for k in SENSORS["nmea"]]),
).map(",".join)
formatter = st.sampled_from(["XDR", "HRM", "DPT", "DBT", "DBK", "MWV", "VHW", "VTG", "RMC", "VBW"])
sentence = st.one_of(
    st.builds(
        lambda name, fields: framed(",".join(["II" + name, *fields])), formatter, st.lists(field, max_size=14)
    ),
    st.builds(
        lambda start, fields: framed(",".join([start, *fields])),
        st.sampled_from(["PXYZ", "PASHR", "PASHR,1,2,T"]),
        st.lists(field, max_size=8),
    ),
    st.lists(group, min_size=1, max_size=4).map(lambda groups: framed(",".join(["YXXDR", *groups]))),
)
junk = st.one_of(st.binary(max_size=40), st.sampled_from([b"$", b"\\", b"*", b"\r", b"!", b"R", b"x" * 600]))


def check(protocol, live, records):
    replayed = rig(*SENSORS[protocol], protocol=protocol)
    for now, record in records:
        assert record.isascii()
        assert record.isprintable()
        assert replayed.replay(record, now)
    for sensor, twin in zip(live.sensors, replayed.sensors, strict=True):
        assert (sensor.value, sensor.fault, sensor.time) == (twin.value, twin.fault, twin.time)
        assert sensor.value is None or abs(sensor.value) <= GREATEST[sensor.quantity]
    assert live.speed(0) is None or math.isfinite(live.speed(0))
    assert len(live.links["p"]._rest) <= LONGEST_LINE
    assert len(live.links["p"].heard) <= MOST_NAMES


def feed(protocol, pieces):
    live = rig(*SENSORS[protocol], protocol=protocol)
    check(protocol, live, [(0, record) for piece in pieces for record in live.receive("p", piece, 0)])
    return live


@fuzz
@given(st.lists(st.one_of(sentence, sentence, junk), max_size=8))
def test_nmea_recovers_from_anything(pieces):
    live = feed("nmea", pieces)
    live.receive("p", b"\r\n" + framed("IIXDR,A,1.5,D,HEEL"), 0)
    assert live.sensor("HEEL").value == 1.5


@fuzz
@given(st.lists(st.one_of(junk, st.integers(0, 99999).map(lambda n: b"R%04d\r" % n)), max_size=8))
def test_a_rangefinder_recovers_from_anything(pieces):
    live = feed("rangefinder", pieces)
    live.receive("p", b"\rR2000\r", 0)
    assert live.sensors[0].value == 2


@fuzz
@given(st.lists(st.tuples(junk, st.binary(min_size=6, max_size=6), st.booleans()), max_size=12))
def test_modbus_takes_any_register_contents_after_any_junk(turns):
    live = rig(*SENSORS["modbus"], protocol="modbus")
    records = []
    for turn, (noise, contents, refuses) in enumerate(turns):
        now = 1000 * turn
        ask = live.request("p", now)
        body = bytes([ask[0], ask[1], 2 * ask[5]]) + contents[: 2 * ask[5]]
        if refuses:
            body = bytes([ask[0], ask[1] | 0x80, contents[0]])
        (record,) = live.receive("p", noise + body + crc(body), now)
        records.append((now, record))
    check("modbus", live, records)


@fuzz
@given(
    st.lists(
        st.tuples(junk, st.binary(min_size=6, max_size=6), st.booleans(), st.integers(0, 60)), max_size=12
    )
)
def test_modbus_tcp_takes_any_register_contents_after_any_junk_in_any_pieces(turns):
    live = rig(*SENSORS["modbus-tcp"], protocol="modbus-tcp")
    records = []
    for turn, (noise, contents, refuses, cut) in enumerate(turns):
        now = 1000 * turn
        ask = live.request("p", now)
        body = ask[6:8] + bytes([2 * ask[11]]) + contents[: 2 * ask[11]]
        if refuses:
            body = bytes([ask[6], ask[7] | 0x80, contents[0]])
        data = noise + ask[:5] + bytes([len(body)]) + body
        (record,) = live.receive("p", data[:cut], now) + live.receive("p", data[cut:], now)
        records.append((now, record))
        assert len(live.links["p"]._stream) <= LONGEST_LINE
    check("modbus-tcp", live, records)


@fuzz
@given(
    st.sampled_from(list(SENSORS)), st.sampled_from(["", "[p] ", "$", "SENSOR ", "SENSOR OFFSET "]), st.text()
)
def test_rubbish_in_a_log_gives_no_reading(protocol, start, text):
    instruments = rig(*SENSORS[protocol], protocol=protocol)
    instruments.replay(start + text, 0)
    assert all(sensor.value is None for sensor in instruments.sensors)
