"""The coaster on the emulated Pico: time, heap and flash. `python -m tests.benchmarks.board [UPDATES]`.

All times are emulated, and so the same on any machine.
"""

import re
import statistics
import sys

from draftmark.simulator.scenario import HiddenWeight, Scenario
from onboard import assess
from tests.firmware.bench import Bench, deployed, sample_condition, sample_ship, sample_wiring
from tests.firmware.emulator.figures import all_slack, assessed_on_pico
from tests.firmware.emulator.image import bytes_in_use
from tests.firmware.emulator.pico import Pico, why_unavailable

KIB = 1024

# The start-up file, with a report after each page: the monitor's last update, and the heap in use.
_WATCHED = b"""
import gc, micropython, time, onboard, _start
_start.pack_closely()
import _live, _board
update, show, took = _live.Monitor.update, _board.Console.show, [0]
def timed(monitor, now):
    start = time.ticks_ms()
    report = update(monitor, now)
    took[0] = time.ticks_diff(time.ticks_ms(), start)
    return report
def weighed(console):
    show(console)
    gc.collect()
    print("=", took[0])
    micropython.mem_info()
_live.Monitor.update, _board.Console.show = timed, weighed
_start.run()
"""
_REPORT = re.compile(rb"= (\d+)\s+stack: .*\s+GC: total: \d+, used: (\d+).*\s+.*max free sz: (\d+)\s")


def assessments():
    ship = sample_ship("coaster")
    departure = sample_condition("coaster", "departure.csv")
    conditions = [all_slack(ship, 0), departure, *(all_slack(ship, seed) for seed in (1, 2, 3))]
    found = assessed_on_pico(conditions)
    print(f"Assessment, departure condition      {found[1].ms} ms, {len(found[1].margins)} margins")
    print(f"Assessment, every tank slack         {max(it.ms for it in found[2:])} ms, the slowest of three")
    print(f"The first one after start-up         {found[0].ms} ms")
    print(f"Heap with core, ship and a result    {max(it.heap for it in found) / KIB:.0f} KiB")
    pairs = [(it, assess(condition)) for it, condition in zip(found, conditions, strict=True)]
    drafts = max(max(abs(a.draft_aft - b.draft_aft), abs(a.draft_fore - b.draft_fore)) for a, b in pairs)
    heel = max(abs(a.heel - b.heel) for a, b in pairs)
    print(f"Greatest difference from the PC      {1000 * drafts:.3f} mm, {heel:.4f}°")


def running(label, condition, scenario, updates):
    wiring = sample_wiring("coaster")
    with Pico({**deployed(condition, wiring), "main.py": _WATCHED}) as pico:
        flash = bytes_in_use(pico.flash())
        bench, reports, read = Bench(pico, condition, wiring, scenario), [], 0
        while len(reports) < updates:
            assert not pico.resets and b"NOT RUNNING" not in pico.console, pico.console[-2500:].decode()
            assert b"STOPPED" not in pico.console[read:], pico.console[-2500:].decode()
            bench.run(1)
            for found in _REPORT.finditer(pico.console, read):
                reports.append([int(it) for it in found.groups()])
                read = found.end()
        lost = sum(what == "overrun" for _, what, _ in pico.events)
        print(f"{label}, {updates} updates, ending with: {bench.pages()[-1].splitlines()[1]}")
    times, heaps, gaps = zip(*reports, strict=True)
    print(
        f"  Monitor's update                   {statistics.median(times):.0f} ms, the slowest {max(times)} ms"
    )
    quarter = updates // 4
    early, late = (statistics.median(it) / KIB for it in (heaps[quarter : 2 * quarter], heaps[-quarter:]))
    print(
        f"  Heap of the whole program          {early:.1f} KiB in the second quarter, {late:.1f} in the last, "
        f"{max(heaps) / KIB:.1f} at most"
    )
    print(f"  Largest gap in it                  {16 * min(gaps) / KIB:.0f} KiB at least")
    print(f"  Flash, in whole blocks             {flash / KIB:.0f} KiB")
    print(f"  Bytes that a UART missed           {lost}", flush=True)


def main():
    if reason := why_unavailable():
        print(f"The board is not measured: {reason}.")
        return
    assessments()
    plan, slack = sample_condition("coaster", "loading.csv"), all_slack(sample_ship("coaster"), 1)
    running("Every tank slack, 30 t not entered", slack, Scenario(hidden=(HiddenWeight(30.0),)), 40)
    running("Loading", plan, Scenario(step_seconds=1200), int(sys.argv[1]) if sys.argv[1:] else 80)


if __name__ == "__main__":
    main()
