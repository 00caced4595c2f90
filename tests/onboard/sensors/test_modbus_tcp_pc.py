from tests.onboard.sensors.bench import rig

MAP = {"kind": "draft", "format": "uint16", "unit": "mm", "address": 255}
wire = bytes.fromhex


def server():
    """Two requests whose replies look alike."""
    return rig(
        {**MAP, "name": "A", "register": 1}, {**MAP, "name": "B", "register": 99}, protocol="modbus-tcp"
    )


def test_a_request_has_the_standards_header_and_only_reads():
    instruments = server()
    assert instruments.request("p", 0) == wire("0001 0000 0006 FF 03 0001 0001")
    for byte in wire("0001 0000 0005 FF 03 02 0BB8"):
        instruments.receive("p", bytes([byte]), 10)
    assert instruments.sensor("A").value == 3
    assert instruments.request("p", 30) == wire("0002 0000 0006 FF 03 0063 0001")
    instruments.receive("p", wire("0002 0000 0003 FF 83 0B"), 40)
    assert "gateway" in instruments.sensor("B").fault


def test_a_late_reply_is_not_a_reading_and_costs_no_other():
    instruments = server()
    instruments.request("p", 0)
    assert instruments.request("p", 1000) == wire("0002 0000 0006 FF 03 0063 0001")
    assert instruments.receive("p", wire("0001 0000 0005 FF 03 02 0BB8"), 1010) == []
    instruments.receive("p", wire("0002 0000 0005 FF 03 02 07D0"), 1020)
    assert [sensor.value for sensor in instruments.sensors] == [None, 2]
    assert instruments.links["p"].timeouts == 1


def test_a_reply_cut_by_a_lost_connection_is_not_joined_to_what_follows():
    instruments = server()
    instruments.request("p", 0)
    instruments.receive("p", wire("0001 0000 0005 FF 03 02 0B"), 10)
    instruments.links["p"].reset()
    assert instruments.receive("p", wire("FF"), 20) == []
    assert instruments.sensor("A").value is None
