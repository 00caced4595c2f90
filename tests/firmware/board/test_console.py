"""The console's commands, and the saved condition, under the MicroPython interpreter."""

import pytest

from draftmark.simulator.scenario import Scenario
from firmware.layout import SAVED
from tests.firmware.bench import laden_barge, start

CLEAR = "LIMITS MET. Relay on."


@pytest.fixture
def bench(interpreter):
    crate = {"mass": 20.0, "lcg": 25.0, "vcg": 5.5}
    plan = laden_barge(First={**crate, "step": 1}, Second={**crate, "step": 2})
    bench = start(interpreter, plan, scenario=Scenario(pause=3600))
    bench.silent = True  # so that nothing is credited to the running step
    bench.until("entered 1025.0 t")
    return bench


def test_weights_are_added_changed_listed_and_removed(bench):
    bench.command("add Steel coils weight=40 lcg=31 tcg=-1,5 vcg=2.5", "Saved.", "entered 1065.0 t")
    bench.command("CHANGE steel coils MASS=38.5", "Saved.", "entered 1063.5 t")
    row = next(it for it in bench.command("list", "Lightship").splitlines() if "coils" in it)
    assert row.split() == ["4", "Steel", "coils", "38.5", "31.00", "1.50", "P", "2.50", "--", "aboard"]
    bench.command("remove 4", "Removed Steel coils", "entered 1025.0 t")


def test_a_tank_is_filled_in_each_way(bench):
    """WB 1 is 10 m by 10 m by 2 m."""
    bench.command("fill WB 1 50", "WB 1: 102.5 t")
    bench.command("fill wb1 sounding=0.5 density=1", "WB 1: 50.0 t", "entered 1075.0 t")
    bench.command("fill WB 1 100 %", "WB 1: 200.0 t")
    assert "100.0" in bench.command("tanks", "Capacity")
    bench.command("fill WB 1", "amount is missing")


def test_density_steps_and_restart(bench):
    bench.command("density 1.010", "water 1.010")
    bench.command("next", "Step 2 of 2", "Step 2 is running")
    bench.command("next", "Every step is done")
    bench.command("restart", "restart yes")
    bench.command("restart yes", "Step 1 of 2", "water 1.025")


def test_a_typed_overload_drops_the_relay_before_it_is_answered(bench):
    bench.silent = False
    bench.until(CLEAR)
    start = len(bench.board.console)
    bench.command("add Rock mass=900 lcg=25 vcg=3 aft=0 fore=50", "Saved.")
    assert CLEAR not in next(page for page in bench.pages(start) if "Saved." in page)
    bench.until("ALARM")
    assert bench.buzzer and not bench.relay
    bench.run(60)
    bench.command("ack", "Acknowledged")
    assert not bench.buzzer and not bench.relay


def test_what_is_wrong_is_explained_and_changes_nothing(bench):
    for line, answer in [
        ("lst", 'Did you mean "list"'),
        ("add Coil mass=4", "needs lcg and vcg"),
        ("add Coil mass=nan lcg=1 vcg=1", "ordinary number"),
        ("add Coil mass=1,200 lcg=1 vcg=1", "two ways"),
        ("add mass=1", "name is missing"),
        ("change 9 mass=1", "no weight"),
        ("change Cargo tonnes=1", 'no column "tonnes"'),
        ("change Cargo weight=1 mass=2", "not expected here"),
        ("add Coil name=x self=1", 'no column "name"'),
        ("remove", "no weight"),
        ("fill WB 1 130", "more than the space"),
        ("fill WB 7 10", "no tank or hold"),
        ("density 1025", "t/m3"),
        ("density", "Type `help`"),
        ("step 9", "no step 9"),
        ("set harbour perhaps", "yes or no"),
        ("ack acknowledge the alarms", "nothing after it"),
        ("add " + "x" * 300, "at most"),
    ]:
        bench.command(line, "Not done", answer, "entered 1025.0 t")
    bench.board.type(b"\xff\xfe\x00\x1b[A\x1b[15~\x7f\x7f\x7f\x7fhelq\x08p\r\n")
    bench.until("fill TANK 50")
    assert not set(SAVED) & set(bench.board.files())


def test_every_listing_answers(bench):
    bench.silent = False
    bench.until(CLEAR)
    for line, answer in [
        ("margins", "Load line"),
        ("alarms", "No alarms"),
        ("sensors", "DRAFT_FWD_S"),
        ("?", "remove ROW"),
    ]:
        bench.command(line, answer)


def test_entries_survive_a_power_cut(bench):
    bench.command("add Båt mass=7 lcg=9 vcg=6", "Saved.")
    bench.command("density 1.01", "Entered. Saved.")
    bench.command("next", "running. Saved.")
    bench.board.cut_power()
    bench.until("entered 1052.0 t", "water 1.010", "Step 2 of 2")
    bench.command("list", "Båt")


def test_a_damaged_saving_forbids_the_all_clear_until_the_weights_are_confirmed(bench):
    bench.silent = False
    bench.command("density 1.024", "Saved.")
    bench.command("add Tool mass=0.5 lcg=25 vcg=5", "0.5 t. Saved.")
    newest = next(bench.board.folder / it for it in SAVED if b"Tool" in bench.board.files()[it])
    newest.write_bytes(newest.read_bytes()[:-40])
    bench.board.cut_power()
    bench.run(70)
    bench.until("last change may be lost", "water 1.024", "NO ALL-CLEAR")
    assert "Tool" not in bench.command("list", "Lightship")
    assert bench.buzzer and not bench.relay
    bench.command("confirm", "confirmed. Saved.")
    bench.board.cut_power()
    bench.until(CLEAR)


def test_a_flash_that_cannot_be_written_is_an_alarm_and_the_monitor_goes_on(bench):
    bench.silent = False
    for name in SAVED:
        (bench.board.folder / name).mkdir()
    bench.command("density 1.024", "NOT SAVED", "cannot be saved", "water 1.024")
    assert bench.buzzer
    for name in SAVED:
        (bench.board.folder / name).rmdir()
    bench.until(CLEAR, seconds=90)
    bench.board.cut_power()
    bench.until("water 1.024")
