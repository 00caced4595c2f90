"""The stock MicroPython image on the emulated RP2040, with the program as it is deployed."""

import re

import pytest

from firmware.layout import MOST_WEIGHTS
from hull_tables.samples import sample_folder
from onboard import Condition, Ship, assess
from tests.firmware.bench import (
    RELAY,
    Bench,
    deployed,
    laden_barge,
    sample_condition,
    sample_ship,
    sample_wiring,
    start,
)
from tests.firmware.emulator.figures import all_slack, assessed_on_pico
from tests.firmware.emulator.image import bytes_in_use
from tests.firmware.emulator.wire import serve
from tests.support.command import draftmark
from tests.support.data import shared
from tests.support.tables import built_from, tables

pytestmark = pytest.mark.board
CLEAR = "LIMITS MET. Relay on."

KCS = """
name = "KCS"
lpp = 230.0
breadth = 32.2
depth = 19.0
summer_draft = 10.8
[hull]
mesh = '{mesh}'
[lightship]
mass = 17000.0
lcg = 105.0
vcg = 13.0
[[tank]]
name = "Wing"
box = [100, 130, 10, 17, 0, 9]
density = 1.025
"""


def agreeing(conditions):
    found = assessed_on_pico(conditions)
    for board, condition in zip(found, conditions, strict=True):
        pc = assess(condition)
        assert (board.draft_aft, board.draft_fore, board.gm) == pytest.approx(
            (pc.draft_aft, pc.draft_fore, pc.gm), abs=0.001
        )
        assert board.heel == pytest.approx(pc.heel, abs=0.02)
        assert board.status != "pass" or pc.status == "pass"
    return found


def test_the_coaster_agrees_with_the_pc_within_its_budgets():
    ship = sample_ship("coaster")
    samples = [sample_condition("coaster", name) for name in ("departure.csv", "ballast.csv")]
    found = agreeing([all_slack(ship, 0), all_slack(ship, 1), *samples])
    assert {"area_30", "weather_area", "bending", "damage_kg"} <= set(found[1].margins)
    assert max(it.heap for it in found) < 150 << 10


def test_a_ship_of_230_m_agrees_with_the_pc():
    ship = Ship.open(built_from(KCS.format(mesh=shared("kcs/KCS.stl"))))
    conditions = [Condition(ship) for _ in range(4)]
    for k, condition in enumerate(conditions):
        condition.add("Boxes", mass=14000 + 7000 * k, lcg=113.0 + k, tcg=-0.1 * k, vcg=13.0)
        condition.add("Wing", fill=20 * k + 10)
    agreeing(conditions)


def test_a_ship_known_by_its_booklet_agrees_with_the_pc():
    agreeing([sample_condition("booklet", name) for name in ("departure.csv", "loading.csv")])


def test_the_coaster_with_the_longest_condition_runs_through_the_wrap_of_ticks_and_loses_no_byte(pico):
    plan, wiring = sample_condition("coaster", "departure.csv"), sample_wiring("coaster")
    while len(plan.weights) < MOST_WEIGHTS - 1:
        plan.add(f"Crate {len(plan.weights)}", mass=0.05, lcg=10.0 + len(plan.weights) / 2, vcg=7.0)
    board = pico(deployed(plan, wiring))
    board.age((1 << 30) - 15_000)
    assert bytes_in_use(board.flash()) <= 1 << 20
    bench = Bench(board, plan, wiring)
    bench.until(CLEAR)
    assert bench.relay and board.ms > 15_000
    assert not [it for it in board.events if it[1] == "overrun"]
    assert re.search(
        r"\d+ good, 0 bad checksums, [01] noise, 0 timeouts, 0 overflows", bench.command("sensors", "Port")
    )
    bench.command("add Rock mass=400 lcg=30 vcg=7", "Saved.", "Relay off")
    assert not bench.relay and not board.resets


def test_a_stopped_program_drops_the_relay_and_the_watchdog_restarts_it(pico):
    bench = start(pico, laden_barge())
    bench.until(CLEAR)
    bench.board.type(b"\x03")
    bench.run(0.3)
    assert not bench.relay
    bench.until("entered 1025.0 t", seconds=25)
    assert bench.board.resets == ["watchdog"]


def test_a_power_cut_in_any_write_of_a_saving_leaves_the_old_condition_or_the_new(pico):
    bench = start(pico, laden_barge())
    bench.silent = True
    bench.until("entered 1025.0 t")
    cargo = 625
    for write in (1, 2, 3, 5, 6):
        bench.board.cut_power(at_write=write)
        bench.board.type(f"change Cargo mass={cargo + 1}\r".encode())
        bench.run(1)
        bench.board.cut_power()
        page = bench.until("entered")
        kept = float(re.search(r"entered (\S+) t", page)[1]) - 400
        assert kept in (cargo, cargo + 1) and "damaged" not in page
        cargo = int(kept)
    assert cargo > 625, "the last cuts came after the saving was whole"


def test_the_command_deploys_to_a_running_board_and_keeps_the_crews_condition(pico, tmp_path):
    bench = start(pico, laden_barge())
    bench.until("entered 1025.0 t")
    bench.command("add Tool mass=3 lcg=25 vcg=5", "Saved.")
    folder = sample_folder("barge")
    sensors = tmp_path / "sensors.toml"
    sensors.write_text((folder / "sensors.toml").read_text("utf-8") + "[board]\nrelay = 16\n", "utf-8")
    with serve(bench.board) as url:
        done = draftmark(
            "deploy",
            tables("barge"),
            "--sensors",
            sensors,
            "--condition",
            folder / "loading.csv",
            "--port",
            url,
        )
    assert done.returncode == 0, done.stderr
    assert "every checksum agrees" in done.stdout and "saved condition is kept" in done.stdout
    bench.show(laden_barge(Tool={"mass": 3.0, "lcg": 25.0, "vcg": 5.0}))
    bench.until("entered 1028.0 t", CLEAR)
    assert bench.board.is_high(16) and not bench.board.is_high(RELAY)
    assert "watchdog" not in bench.board.resets
