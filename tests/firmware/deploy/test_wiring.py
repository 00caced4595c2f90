import pytest

from firmware.deploy.wiring import check_for_rp2040, wire
from onboard.errors import InputError


def pins(data):
    return [(port["name"], port["uart"], port["tx"], port["rx"]) for port in data["port"]]


def test_a_sensor_file_without_pins_gets_the_picos():
    data = wire({"port": [{"name": "bus", "protocol": "modbus"}, {"name": "gauges"}]})
    assert pins(data) == [("bus", 0, 0, 1), ("gauges", 1, 4, 5)]
    assert data["board"] == {"relay": 15, "buzzer": 14, "button": 13, "nmea_out": "gauges"}
    check_for_rp2040(data)


def test_a_port_gets_the_uart_that_its_pin_belongs_to():
    data = wire({"port": [{"name": "a"}, {"name": "b", "rx": 17}]})
    assert pins(data) == [("a", 1, 4, 5), ("b", 0, 0, 17)]


def test_without_an_nmea_port_a_spare_uart_sends():
    data = wire({"port": [{"name": "bus", "protocol": "modbus"}]})
    assert pins(data)[1] == (data["board"]["nmea_out"], 1, 4, 5)
    both_taken = wire({"port": [{"name": name, "protocol": "rangefinder"} for name in "ab"]})
    assert both_taken["board"]["nmea_out"] is False


def test_another_board_names_its_own_pins():
    ports = [{"name": name, "uart": n + 2, "tx": f"A{n}", "rx": f"B{n}"} for n, name in enumerate("abc")]
    assert wire({"port": ports, "board": {"relay": "C1"}})["port"] == ports


@pytest.mark.parametrize(
    ("ports", "board", "message"),
    [
        ([{}, {}, {}], {}, "port 'c': a Pico has two UARTs"),
        ([{"uart": 0}, {"uart": 0}], {}, "UART 0 is also used for port 'a'"),
        ([{"uart": 2}], {}, "Give `tx` and `rx` too"),
        ([{"enable": 15}], {}, "pin 15 is also used for board.relay"),
        ([{}], {"buzzer": 15}, "board.buzzer: pin 15 is also used for board.relay"),
        ([{"protocol": "modbus-tcp", "uart": 0}], {}, "a board has no network"),
        ([{"url": "udp://127.0.0.1:10110"}], {}, "a board has no network"),
        ([{"protocol": "modbus"}], {"nmea_out": "a"}, "no NMEA port named 'a'"),
        ([{}], {"relay": 40}, "no pin 40"),
        ([{"uart": 1, "rx": 1}], {}, "cannot have pin 1 as rx. Use one of 5, 9, 21, 25"),
    ],
)
def test_wiring_that_cannot_work_is_refused(ports, board, message):
    ports = [{"name": name, **keys} for name, keys in zip("abc", ports, strict=False)]
    with pytest.raises(InputError, match=message):
        check_for_rp2040(wire({"port": ports, "board": board}))
