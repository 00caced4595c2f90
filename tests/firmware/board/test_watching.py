"""The board's loop under the MicroPython interpreter: sensor bytes in; the page, the pins and NMEA out."""

import hashlib
import re
import struct

import pynmea2
import pytest

from draftmark.simulator.scenario import HiddenWeight, Scenario
from firmware.deploy.wiring import wire
from onboard.sensors.instruments import Instruments
from onboard.sensors.setup import Setup
from tests.firmware.bench import (
    BUTTON,
    RELAY,
    Bench,
    deployed,
    laden_barge,
    sample_condition,
    sample_wiring,
    start,
)

CLEAR = "LIMITS MET. Relay on."


def measured(page):
    return [float(it) for it in re.search(r"measured +(\S+) +(\S+) +(\S+)", page).groups()]


def sentences(board, uart=0):
    """The fields of each, once pynmea2 has agreed with its checksum."""
    parts = [line[1:].split("*") for line in board.sent[uart].decode().splitlines()]
    assert all(pynmea2.NMEASentence.checksum(body) == int(checksum, 16) for body, checksum in parts)
    return [body.split(",") for body, _ in parts]


def test_the_page_shows_the_box_and_the_relay_waits_for_good_data(interpreter):
    bench = start(interpreter, laden_barge())
    bench.until("NO ALL-CLEAR")
    assert not bench.relay
    page = bench.until(CLEAR)
    assert bench.relay and not bench.buzzer
    assert measured(page) == pytest.approx([2.0] * 3, abs=0.02)
    gm = 1.0 + 10**2 / (12 * 2.0) - (400 * 2.6 + 625 * 2.5) / 1025
    assert float(re.search(r"GM (\S+) m", page)[1]) == pytest.approx(gm, abs=0.03)
    assert "entered 1025.0 t" in page and " margin " in page and "sensors 7/7" in page
    assert page.isascii() and max(map(len, page.splitlines())) < 80


def test_silent_sensors_drop_the_relay_and_sound_the_buzzer_until_the_button(interpreter):
    bench = start(interpreter, laden_barge())
    bench.until(CLEAR)
    bench.silent = True
    bench.until("ALARM", "sensors 0/7")
    bench.run(30)
    assert bench.buzzer and not bench.relay
    bench.press_button(0.02)
    bench.run(1)
    assert bench.buzzer, "that was too short for a finger"
    bench.press_button()
    bench.until("acknowledged")
    assert not bench.buzzer and not bench.relay
    bench.silent = False
    bench.until(CLEAR, seconds=120)
    assert bench.relay


def test_the_button_acknowledges_no_alarm_that_the_page_had_no_room_for(interpreter):
    bench = start(interpreter, laden_barge())
    bench.until(CLEAR)
    bench.command("add Rock mass=900 lcg=25 vcg=9 aft=0 fore=50", "Saved.")
    bench.silent = True
    bench.run(40)
    page = bench.until("to see the rest")
    waiting, shown = int(re.search(r"(\d+) to acknowledge", page)[1]), page.count("ALARM: ")
    bench.press_button()
    bench.until(f" {waiting - shown} to acknowledge")
    assert 0 < shown < waiting and not bench.buzzer
    for _ in range(waiting):
        bench.press_button()
        bench.run(2)
    assert "to acknowledge" not in bench.until("Relay off")


def test_a_wedged_button_silences_no_later_alarm(interpreter):
    bench = start(interpreter, laden_barge())
    bench.board.drive(BUTTON, False)
    bench.until(CLEAR)
    bench.silent = True
    bench.until("ALARM")
    bench.run(5)
    assert bench.buzzer


def test_undeclared_weight_ends_the_all_clear(interpreter):
    bench = start(interpreter, laden_barge(), scenario=Scenario(hidden=(HiddenWeight(120.0, start=50.0),)))
    bench.until(CLEAR)
    bench.until("ALARM", "Relay off", seconds=150)
    assert bench.buzzer and not bench.relay


def test_the_wrap_of_ticks_changes_nothing(interpreter):
    bench = start(interpreter, laden_barge(), ticks=(1 << 30) - 60_000)
    bench.until(CLEAR)
    assert bench.board.ms < 60_000
    bench.until("running 0:01:30", CLEAR, seconds=90)
    assert [high for _, pin, high in bench.board.events if pin == RELAY] == [True]
    assert not bench.board.resets


def test_its_nmea_is_well_formed_and_draftmark_can_listen_to_it(interpreter):
    bench = start(interpreter, laden_barge())
    bench.until(CLEAR)
    relay = [it for it in sentences(bench.board) if it[:3] == ["IIALR", "", "000"]]
    assert (relay[0][3], relay[-1][3]) == ("A", "V")
    places = {"DRAFT_AP": 0.0, "DRAFT_MS": 25.0, "DRAFT_FP": 50.0}
    keys = [{"name": name, "port": "board", "kind": "draft", "at": [x, 0, 0]} for name, x in places.items()]
    listener = Instruments(Setup({"port": [{"name": "board"}], "sensor": keys}))
    listener.receive("board", bytes(bench.board.sent[0]), 0)
    assert [it.reading(0) for it in listener.sensors] == pytest.approx([2.0] * 3, abs=0.02)
    bench.silent = True
    bench.until("ALARM")
    bench.run(3)
    alarms = [it for it in sentences(bench.board) if it[0] == "IIALR" and it[2] != "000"]
    assert alarms[-1][3:5] == ["A", "V"]
    assert max(map(len, bench.board.sent[0].splitlines())) <= 80


@pytest.mark.long
def test_modbus_probes_on_one_uart_and_nmea_out_on_the_other(interpreter):
    corners = [(2.0, -5.0), (2.0, 5.0), (48.0, -5.0), (48.0, 5.0)]
    probes = [
        {
            "name": f"P{k}",
            "port": "bus",
            "kind": "pressure",
            "device": "qdy30a",
            "address": k,
            "at": [x, y, 0.0],
        }
        for k, (x, y) in enumerate(corners, 1)
    ]
    wiring = wire({"port": [{"name": "bus", "protocol": "modbus", "enable": 2}], "sensor": probes})
    bench = start(interpreter, laden_barge(), wiring)
    assert measured(bench.until(CLEAR)) == pytest.approx([2.0] * 3, abs=0.02)
    assert sentences(bench.board, uart=1)
    assert not bench.board.is_high(2), "the line is released after each request"


def test_a_flood_of_rubbish_is_survived_and_is_no_good_data(interpreter):
    bench = start(interpreter, laden_barge())
    bench.silent = True
    for second in range(20):
        bench.board.feed(0, hashlib.shake_128(bytes([second])).digest(1000 + 300 * second))
        bench.run(1)
    assert not re.search(r" 0 overflows", bench.command("sensors", "overflows"))
    assert not bench.relay and not bench.board.resets


def _newer(tables):
    body = tables[:8] + struct.pack("<I", 99) + tables[12:-32]
    return body + hashlib.sha256(body).digest()


def _with_wrong_results(tables):
    body = tables[:-32].replace(b'"lightship":[400.0', b'"lightship":[410.0')
    return body + hashlib.sha256(body).digest()


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda tables: tables[:9000] + b"?" + tables[9001:], "damaged"),
        (lambda tables: None, "cannot open the table file"),
        (_newer, "newer"),
        (_with_wrong_results, "self-test failed"),
    ],
)
def test_bad_tables_are_named_and_the_relay_stays_off(interpreter, spoil, reason):
    condition, wiring = laden_barge(), sample_wiring("barge")
    files = deployed(condition, wiring)
    files["ship.tables"] = spoil(files["ship.tables"])
    bench = Bench(interpreter({path: data for path, data in files.items() if data}), condition, wiring)
    bench.until("NOT RUNNING", reason)
    bench.run(40)
    assert bench.buzzer and not any(pin == RELAY for _, pin, _ in bench.board.events)
    assert b"NOT RUNNING" in bench.board.sent[0]


@pytest.mark.long
def test_the_heap_neither_grows_nor_breaks_up_over_1000_updates_of_a_loading(interpreter):
    plan = sample_condition("coaster", "loading.csv")
    bench = start(
        interpreter, plan, sample_wiring("coaster"), Scenario(step_seconds=1200, readings_a_second=1)
    )
    heaps = []
    for _ in range(11):
        bench.run(100)
        heaps.append(bench.board.heap(gap=16 << 10))
    assert "Step 1 of 7" in bench.until(CLEAR)
    assert min(heaps[-3:]) < min(heaps[1:4]) + 2048, heaps
