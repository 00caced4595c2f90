from binascii import unhexlify

from onboard.sensors.modbus import crc
from tests.onboard.sensors.bench import rig
from tests.support.portable import near

KELLER = {"name": "K", "kind": "pressure", "device": "keller"}


def wire(text):
    return unhexlify(text.replace(" ", ""))


def sealed(text):
    return wire(text) + crc(wire(text))


ASK = wire("01 03 00 02 00 02 65 CB")
ANSWER = wire("01 03 04 3E 9A 6B 51 39 38")


def bus(*sensors):
    return rig(*sensors, protocol="modbus")


def exchange(keys, request, reply):
    instruments = bus(keys)
    assert instruments.request("p", 0) == request
    assert len(instruments.receive("p", reply, 20)) == 1
    return instruments.sensors[0]


def test_the_crc_against_its_check_value_and_its_definition():
    assert crc(b"123456789") == b"\x37\x4b"
    for byte in range(256):
        total = 0xFFFF ^ byte
        for _ in range(8):
            total = total >> 1 ^ (0xA001 if total & 1 else 0)
        assert crc(bytes([byte])) == bytes([total & 255, total >> 8])


def test_keller():
    near(exchange(KELLER, ASK, ANSWER).value, 30160, 0.1)


def test_a_fault_in_a_frame_with_a_good_crc():
    for reply in (
        wire("01 03 04 7F FF FF FF D2 67"),
        sealed("01 03 04 7F800000"),
        sealed("01 03 04 FF800000"),
    ):
        assert exchange(KELLER, ASK, reply).state(20) == "fault"
    assert exchange(KELLER, ASK, sealed("01 03 04 6B51 3E9A")).state(20) == "fault"  # words swapped
    assert "no such register" in exchange(KELLER, ASK, wire("01 83 02 C0 F1")).fault


def test_qdy30a_is_signed_and_has_its_own_decimals():
    keys = {"name": "Q", "kind": "level", "device": "qdy30a", "unit": "cm"}
    ask = wire("01 03 00 02 00 03 A4 0B")
    probe = exchange(keys, ask, wire("01 03 06 00 01 00 01 0B B8 4A 37"))
    near(probe.value, 3.0 * 9806.65, 0.1)  # its centimetres are of fresh water
    near(exchange(keys, ask, sealed("01 03 06 0001 0000 FFFB")).value, -0.05 * 9806.65, 0.01)


def test_waveshare_reads_all_its_inputs_at_once():
    keys = {"name": "W", "kind": "draft", "device": "waveshare", "unit": "m", "span": [0, 10]}
    near(exchange(keys, wire("01 04 00 00 00 01 31 CA"), wire("01 04 02 2E E0 A5 18")).value, 5, 1e-5)
    instruments = bus(dict(keys, name="X", input=8), keys)
    assert instruments.request("p", 0) == wire("01 04 00 00 00 08 F1 CC")
    instruments.receive("p", sealed("01 04 10" + "0000" * 7 + "1F40"), 20)
    near(instruments.sensors[0].value, 2.5, 1e-5)
    assert "loop fault" in instruments.sensors[1].fault


def test_a_waveshare_input_at_the_top_of_its_converter_is_a_fault():
    keys = {"name": "W", "device": "waveshare", "unit": "m", "span": [0, 10]}
    ask = sealed("01 04 0000 0001")
    near(exchange(keys, ask, sealed("01 04 02 4E20")).value, 10, 1e-5)  # 20.0 mA
    assert "loop fault" in exchange(keys, ask, sealed("01 04 02 4FB0")).fault  # 20.4 mA


def test_a_keller_is_asked_for_two_registers_at_a_time_and_a_log_of_four_is_read():
    instruments = bus(KELLER, dict(KELLER, name="P2", register=4))
    assert instruments.request("p", 0) == ASK
    instruments.receive("p", ANSWER, 20)
    assert instruments.request("p", 40) == sealed("01 03 0004 0002")
    frames = sealed("01 03 0002 0004"), sealed("01 03 08 3F000000 3E800000")
    instruments.replay("[p] " + " ".join(["".join([f"{byte:02X}" for byte in it]) for it in frames]), 60)
    near(instruments.sensors[0].value, 50000, 0.1)
    near(instruments.sensors[1].value, 25000, 0.1)


def test_the_two_witmotion_formats():
    instruments = bus(*[{"name": kind, "kind": kind, "device": "wt901"} for kind in ("heel", "trim")])
    assert instruments.request("p", 0) == wire("50 03 00 3D 00 02 58 46")
    instruments.receive("p", wire("50 03 04 FE 39 00 5B 1A E8"), 20)
    near(instruments.sensors[0].value, -2.499, 1e-3)
    near(instruments.sensors[1].value, -0.500, 1e-3)  # Y points to port, so this is bow down
    keys = {"name": "H", "kind": "heel", "device": "hwt9073", "axis": "y"}
    near(exchange(keys, sealed("50 03 003F 0002"), sealed("50 03 04 F63C FFFF")).value, -2.5, 1e-6)


def test_an_echo_a_stray_byte_and_slow_batches_do_no_harm():
    stream = ASK + b"\0" + ANSWER + b"\0"
    for size in range(1, len(stream)):
        instruments = bus(KELLER)
        instruments.request("p", 0)
        for i in range(0, len(stream), size):
            instruments.receive("p", stream[i : i + size], 16 * i)
        near(instruments.sensors[0].value, 30160, 0.1)


def test_an_echo_that_begins_like_a_reply_is_not_one():
    for address in range(1, 248):
        for register in range(0x200, 0x208):
            ask = sealed(f"{address:02x} 03 {register:04x} 0001")
            if crc(ask[:5]) == ask[5:7]:
                keys = {"name": "S", "kind": "draft", "format": "int16", "unit": "m"}
                instruments = bus(dict(keys, address=address, register=register))
                assert instruments.receive("p", instruments.request("p", 0), 5) == []
                return
    raise AssertionError("no such request")


def test_a_damaged_reply_and_silence_are_counted_apart():
    instruments = bus(KELLER)
    link = instruments.links["p"]
    instruments.request("p", 0)
    assert instruments.receive("p", ANSWER[:4] + b"\x9b" + ANSWER[5:], 20) == []
    assert instruments.request("p", 400) == b""
    assert instruments.request("p", 600) == ASK
    instruments.receive("p", ASK, 610)
    instruments.request("p", 1200)
    assert (link.good, link.bad_checksums, link.timeouts) == (0, 1, 1)


def test_the_bus_is_left_silent_between_frames():
    instruments = bus(KELLER, dict(KELLER, name="L", address=2))
    instruments.request("p", 0)
    instruments.receive("p", ANSWER, 20)
    assert instruments.request("p", 24) == b""
    assert instruments.request("p", 27)[0] == 2


def run(instruments, answer, milliseconds):
    """`answer(request)` gives (delay, reply) or None. Yields the time at each step."""
    due = []
    for now in range(0, milliseconds, 10):
        for _, reply in [entry for entry in due if entry[0] == now]:
            instruments.receive("p", reply, now)
        request = instruments.request("p", now)
        answered = request and answer(request)
        if answered:
            due.append((now + answered[0], answered[1]))
        yield now


def test_a_late_reply_is_not_taken_for_another_register():
    keys = {"kind": "draft", "format": "int16", "unit": "m"}
    for delay in (540, 700, 1500, 3000):
        instruments = bus(dict(keys, name="A", register=2), dict(keys, name="B", register=9))
        delays = [delay]

        def answer(request, delays=delays):
            return delays.pop() if delays else 300, sealed(f"01 03 02 00{request[3]:02x}")

        for _ in run(instruments, answer, 6000):
            assert instruments.sensors[0].value in (None, 2)
            assert instruments.sensors[1].value in (None, 9)
        assert [sensor.value for sensor in instruments.sensors] == [2, 9]


def test_dead_devices_do_not_starve_the_living_one():
    instruments = bus(*[dict(KELLER, name=str(address), address=address) for address in range(1, 21)])
    asked = set()

    def answer(request):
        asked.add(request[0])
        return (20, ANSWER) if request == ASK else None

    for now in run(instruments, answer, 25000):
        if now > 11000:
            assert instruments.sensors[0].age(now) < 1
    assert len(asked) == 20
