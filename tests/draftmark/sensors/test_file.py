import json

import pytest

from draftmark.files.sensor_file import read_sensor_data, read_sensors, with_values
from onboard.errors import InputError
from onboard.sensors.instruments import Instruments
from onboard.sensors.setup import Setup
from tests.support.portable import ship

PORT = '[[port]]\nname = "gauges"\nurl = "/dev/ttyUSB0"\nbaud = 4800\nprotocol = "{}"\n'
DRAFT = 'kind = "draft"\nat = [48.0, 0.0, 0.0]\n'
MM = DRAFT + 'unit = "mm"\n'
SECOND = '[[sensor]]\nname = "T"\n'


def write(folder, keys, protocol="nmea", name="S"):
    path = folder / "sensors.toml"
    path.write_text(f'{PORT.format(protocol)}[[sensor]]\nname = "{name}"\n{keys}\n', encoding="utf-8")
    return path


@pytest.mark.parametrize("kind", ["draft", "pressure", "range", "heel", "level", "depth"])
def test_each_kind_needs_no_further_keys(tmp_path, kind):
    tank = ship("barge").spaces[0]
    at = [*tank.bounds[0:4:2], 0.5]
    path = write(tmp_path, f'port = "gauges"\nkind = "{kind}"\nat = {at}', name=tank.name)
    (sensor,) = Setup(json.loads(json.dumps(read_sensor_data(path, ship("barge"))))).sensors
    assert (sensor.kind, sensor.at, sensor.port, sensor.scale) == (kind, at, "gauges", 1)


def test_a_level_sensor_finds_its_tank_by_key_name_or_position(tmp_path):
    tank = ship("barge").spaces[0]
    middle = [sum(tank.bounds[i : i + 2]) / 2 for i in (0, 2, 4)]
    for name, keys in (
        ("LT1", f'tank = "{tank.name.lower()}"'),
        (tank.name.upper().replace(" ", "_"), ""),
        ("LT1", f"at = {middle}"),
    ):
        path = write(tmp_path, f'kind = "level"\n{keys}', name=name)
        assert read_sensors(path, ship("barge")).sensors[0].tank == tank.name


def test_a_gauge_on_a_bulkhead_is_placed_by_its_name(tmp_path):
    path = write(tmp_path, 'kind = "level"\nat = [25, 4, 2]', name="LEVEL_WING_S")
    assert read_sensors(path, ship("barge")).sensors[0].tank == "Wing S"
    with pytest.raises(InputError, match="not clear which tank"):
        read_sensors(write(tmp_path, 'kind = "level"\nat = [25, 4, 2]'), ship("barge"))


@pytest.mark.parametrize(
    ("keys", "unit", "credible", "incredible"),
    [
        ('kind = "level"', "m", 5.76, 30),  # pressed up to its air pipe; 30 cm sent as metres
        ('kind = "level"', "m3", 201, 2000),
        ('kind = "level"', "bar", 0.58, 2),
        (DRAFT, "m", 5.5, 10.5),  # the deck under water; feet sent as metres
    ],
)
def test_a_reading_that_this_ship_cannot_give_is_a_fault(tmp_path, keys, unit, credible, incredible):
    (sensor,) = Instruments(read_sensors(write(tmp_path, keys, name="WB 1"), ship("barge"))).sensors
    sensor.accept(credible, unit, 0)
    assert sensor.state(0) == "ok"
    sensor.accept(incredible, unit, 0)
    assert sensor.state(0) == "fault"


def test_words_may_be_in_any_case(tmp_path):
    keys = 'port = "Gauges"\nkind = "Pressure"\nat = [1, 0, 0]\nRegister = 16\nformat = "INT32"\nunit = "KPA"'
    (sensor,) = read_sensors(write(tmp_path, keys, "Modbus"), ship("barge")).sensors
    assert (sensor.port, sensor.register, sensor.format, sensor.unit) == ("gauges", 16, "int32", "kPa")


@pytest.mark.parametrize(
    ("protocol", "keys", "words"),
    [
        ("nmea", 'kind = "draft"', "no position"),
        ("nmea", 'kind = "draught"', "draft, pressure"),
        ("nmea", 'kind = "draft"\nat = [48000, 0, 0]', "x = 48000 is not on the ship"),
        ("nmea", 'kind = "draft"\nat = [-23, 0, 0]', "forward of the aft perpendicular"),
        ("nmea", 'kind = "draft"\nat = [nan, 0, 0]', "nan"),
        ("nmea", 'kind = "range"\nat = [1, 0, 0]', "under water"),
        ("nmea", DRAFT + 'port = "bridge"', "no port named 'bridge'"),
        ("nmea", DRAFT + "ofset = 1", "offset"),
        ("nmea", DRAFT + "scale = 0", "off = true"),
        ("nmea", DRAFT + "limits = [5, 1]", "lowest, highest"),
        ("nmea", DRAFT + 'unit = "deg"', "cannot read in deg"),
        ("nmea", DRAFT + "register = 2", "is for modbus"),
        ("nmea", DRAFT + "span = [0, 10]", "span has no unit"),
        ("nmea", DRAFT + "absolute = true", "barometer"),
        ("nmea", DRAFT + 'channel = "A,B"', "cannot hold"),
        ("nmea", DRAFT + 'sentence = "DPT"', "gives depth"),
        ("nmea", DRAFT + 'tank = "WB 1"', "only a level"),
        ("nmea", DRAFT + SECOND + DRAFT + 'channel = "s"', "same signal"),
        ("nmea", DRAFT + SECOND.replace("T", "s") + DRAFT, "same name"),
        ("nmea", DRAFT + '[[port]]\nname = "b"\nurl = "/dev/ttyUSB0"', "same url"),
        ("nmea", DRAFT + '[[port]]\nname = "b"\nurl = "COM3"', "it has no port"),
        ("nmea", DRAFT + '[[port]]\nname = "b"', "no url"),
        ("nmea", DRAFT + '[[port]]\nname = "b"\nurl = "tcp://127.0.0.1:1"', "socket://"),
        ("nmea", DRAFT + '[[port]]\nname = "b"\nurl = "socket://127.0.0.1"', "port number"),
        ("nmea", 'kind = "level"', "which tank"),
        ("nmea", 'kind = "level"\ntank = "Nowhere"', "no tank named"),
        *[
            ("nmea", DRAFT + f'[[port]]\nname = "b"\nurl = "udp://{address}"', "IP address in figures")
            for address in ("", ":10110", "127.0.0.1", "127.0.0.1:0", "0:10110", "*:10110", "127.0.0.1:70000")
        ],
        ("nmea", DRAFT + '[[port]]\nname = "b"\nurl = "udp://239.192.0.1:60001"', "multicast"),
        ("nmea", DRAFT + '[[port]]\nname = "b"\nurl = "udp://127.0.0.1:9"\nprotocol = "modbus"', "only NMEA"),
        ("modbus-tcp", DRAFT + 'device = "keller"', "socket://HOST:502"),
        ("modbus", DRAFT + 'device = "keller"\naddress = 0', "1 to 250"),
        ("modbus", DRAFT + 'pattern = "$PXYZ,{value}"', "is for nmea"),
        ("nmea", DRAFT + 'sentence = "PASHR"', "gives heel and trim"),
        ("nmea", DRAFT + 'pattern = "$PXYZ,{value}"', "no unit"),
        ("nmea", MM + 'pattern = ""', "must start with $"),
        ("nmea", MM + 'pattern = "PXYZ,{value}"', "must start with $"),
        ("nmea", MM + 'pattern = "$PXYZ,3.2"', "{value} once"),
        ("nmea", MM + 'pattern = "$PXYZ,{value},{value}"', "{value} once"),
        ("nmea", MM + 'pattern = "$PXYZ,{value}{value}"', "cannot have the field"),
        ("nmea", MM + 'pattern = "$PXYZ,{draft}"', "field '{draft}'"),
        ("nmea", MM + 'pattern = "$PXYZ,{value}*4F"', "leave out the checksum"),
        ("nmea", MM + 'pattern = "$PXYZ,{value}"\nchannel = "A"', "Remove channel"),
        (
            "nmea",
            MM + 'pattern = "$PXYZ,1,{value}"\n' + SECOND + MM + 'pattern = "$PXYZ, {any}, {value},m"',
            "same signal",
        ),
        ("modbus", DRAFT, "Name its device"),
        ("modbus", DRAFT + 'device = "qdy30a"', "unit cannot be read"),
        ("modbus", DRAFT + 'device = "waveshare"', "needs a span"),
        ("modbus", DRAFT + 'device = "wt901"', "cannot read in deg"),
        ("modbus", DRAFT + 'device = "keller"\nformat = "int16"', "preset fixes format"),
        ("modbus", DRAFT + 'device = "keller"\n' + SECOND + DRAFT + 'device = "keller"', "same signal"),
        ("rangefinder", DRAFT, "measures downward"),
        ("rangefinder", 'kind = "range"\nat = [1, 0, 5]\nunit = "ft"', "mm, cm, in"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_place(tmp_path, protocol, keys, words):
    path = write(tmp_path, keys, protocol)
    with pytest.raises(InputError) as caught:
        read_sensors(path, ship("barge"))
    assert words in caught.value.problem
    assert caught.value.file == path
    assert "sensor" in caught.value.place or "port" in caught.value.place


@pytest.mark.parametrize(
    ("heel", "trim", "bow_up"),
    [
        ("", "", -1),  # X to the bow, so Y to port
        ("", "scale = -1", -1),
        ("scale = -1", "", 1),  # X aft, so Y to starboard
        ('axis = "y"', 'axis = "x"', 1),  # Y to the bow, so X to starboard
        ('axis = "y"\nscale = -1', 'axis = "x"\nscale = -1', -1),
    ],
)
def test_trim_follows_the_mounting_of_an_inclinometer(tmp_path, heel, trim, bow_up):
    """By the right-hand rule with Z up, a turn about an axis that points to starboard lifts the bow."""
    keys = f'kind = "heel"\ndevice = "wt901"\n{heel}\n{SECOND}kind = "trim"\ndevice = "wt901"\n{trim}'
    assert read_sensors(write(tmp_path, keys, "modbus"), ship("barge")).sensors[1].scale == bow_up


def test_patterns_may_share_a_sentence_or_differ_in_a_field(tmp_path):
    patterns = ["$PX,1,{value}", "$PX,1,{any},{value}", "$PX,2,{value}", "$PY,A={value}", "$PY,F={value}"]
    more = "".join(f'[[sensor]]\nname = "P{i}"\n{MM}pattern = "{it}"\n' for i, it in enumerate(patterns))
    sensors = read_sensors(write(tmp_path, DRAFT + more), ship("barge")).sensors
    assert [sensor.pattern for sensor in sensors[1:]] == patterns


def test_signal_k_takes_a_udp_address_and_can_be_left_out_of_a_copy(tmp_path):
    with pytest.raises(InputError, match="not a UDP address"):
        read_sensors(write(tmp_path, DRAFT + '[signalk]\nurl = "ws://127.0.0.1:3000"'), ship("barge"))
    path = write(tmp_path, DRAFT + '[signalk]\nurl = "udp://127.0.0.1:4123"')
    assert read_sensors(path, ship("barge")).signalk == {"url": "udp://127.0.0.1:4123"}
    path.write_bytes(with_values(path, "port", "url", {"gauges": "COM3"}, without="signalk"))
    assert read_sensors(path, ship("barge")).signalk is None


def test_an_empty_file_is_refused(tmp_path):
    (tmp_path / "empty.toml").write_text("")
    with pytest.raises(InputError, match="there is no"):
        read_sensors(tmp_path / "empty.toml", ship("barge"))
