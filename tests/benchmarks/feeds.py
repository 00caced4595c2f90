"""The monitor on logs that the simulator did not write: `python -m tests.benchmarks.feeds [COUNT [FIRST_SEED]]`.

Each goes the way of `watch --replay --json`, from the files to the lines. The truth is that of a box, in closed form.
"""

import json
import random
import statistics
import sys
import tempfile
from collections import Counter
from functools import cache
from pathlib import Path

from draftmark.files.conditions import read_condition
from draftmark.files.sensor_file import read_sensors
from draftmark.live.replaying import Replaying
from onboard import Ship
from tests.benchmarks.foreign import KINDS, voyage
from tests.support.tables import built_from
from tui.watching import json_line

IN_TIME = 60


@cache
def _ship(box):
    return Ship.open(built_from(box.ship_file()))


def watched(it, seed=0):
    """The lines of `watch --json`."""
    with tempfile.TemporaryDirectory() as name:
        condition, sensors, log = (Path(name, file) for file in ("plan.csv", "sensors.toml", "given.log"))
        condition.write_text(it.condition_file())
        sensors.write_text(it.sensor_file())
        log.write_text(it.log(random.Random(seed)))
        ship = _ship(it.box)
        with Replaying(read_condition(condition, ship), read_sensors(sensors, ship), log) as feed:
            return [json.loads(json_line(report, feed)) for report in feed.reports]


def first(lines, wanted):
    return next((line["time"] for line in lines if wanted(line)), float("inf"))


def alarms(line):
    return {it["id"] for it in line["alarms"]}


def states(line):
    return {it["name"]: it["state"] for it in line["sensors"] if it["state"] != "ok"}


def _weighed(it, line):
    """To three standard deviations."""
    error = line["measured"]["displacement"] - it.mass(line["time"])
    if abs(error) > 1.5 * line["unexplained"]["uncertainty"]:
        yield f"weighed wrongly by {error:.1f} t"


def _honest(it, lines):
    if alarmed := [line for line in lines if line["alarms"] or (states(line) and line["time"] > 3)]:
        yield f"false alarm at {alarmed[0]['time']:.0f} s: {alarmed[0]['alarms'] or states(alarmed[0])}"
    if doubted := [line for line in lines[-60:] if line["status"] != "pass"]:
        yield f"no pass at rest, for {len(doubted)} s: {doubted[-1]['warnings'][0]}"
    yield from _weighed(it, lines[-1])


def _unexplained(it, lines, since):
    delay, mass = first(lines, lambda line: "weight_mismatch" in alarms(line)) - since, it.parcels[-1].mass
    if not 0 <= delay <= IN_TIME:
        yield f"flagged after {delay:.0f} s"
    found = next(line for line in lines if line["time"] >= max(since, it.parcels[-1].end) + IN_TIME)
    if abs(found["unexplained"]["mass"] / mass - 1) > 0.2:
        yield f"mass {found['unexplained']['mass']:.1f} t for {mass:.1f} t"
    prompt = 3 + 2 / it.rate if not it.waves(1, 1, 1) and abs(mass) > 0.05 * it.box.area else 30
    after = max(it.parcels[-1].end, 0) + prompt
    if passes := [line["time"] for line in lines if line["status"] == "pass" and line["time"] > after]:
        yield f"passes with weight unexplained, from {passes[0]:.0f} s"


def _overloaded(it, lines):
    """In salt water she may draw her summer draft; in any other, what gives the same displacement.

    A lift shows only in the reading after it.
    """
    most = 1.025 * it.box.area * it.box.summer_draft
    over = [
        line
        for line in lines
        if it.mass(line["time"] - 1 / it.rate) - most > (line["unexplained"]["uncertainty"] or 0)
    ]
    if passes := [line["time"] for line in over if line["status"] == "pass"]:
        yield f"passes over the load line, at {passes}"
    if over and "load_line" not in alarms(lines[-1]):
        yield "overloaded with no alarm"


def _faulty(kind, it, lines, since):
    """With too few gauges to spare, the fault may show as unexplained weight; it must not show as an all-clear."""
    if blamed := {name for line in lines[3:] for name in states(line)} - set(it.faults):
        yield f"blames {sorted(blamed)}"
    last = lines[-1]
    if kind == "silent" and first(lines, states) > since + 6 + 3:
        yield "stale late"
    if kind == "frozen" and set(states(last).values()) != {"frozen"}:
        yield f"not frozen: {states(last)}"
    if kind == "offset" and len(it.gauges) == 6 and set(states(last).values()) != {"outlier"}:
        yield "not named"
    if (len(it.gauges) == 6 or kind == "silent") and kind != "stuck" and "weight_mismatch" in alarms(last):
        yield "a gauge's fault is taken for weight"
    showed = kind != "stuck" or it.waves(1, 1, 1)  # in calm water, a ship at rest reads just the same
    if showed and last["status"] == "pass":
        yield from _weighed(it, last)


def faults_of(kind, it, lines, since):
    if kind == "honest":
        return list(_honest(it, lines))
    if kind == "overloaded":
        return list(_overloaded(it, lines))
    if kind in ("beyond", "sudden", "missing"):
        return list(_unexplained(it, lines, since))
    return list(_faulty(kind, it, lines, since))


def main(count=330, start=0):
    tried, right, delays = Counter(), Counter(), []
    for seed in range(start, start + count):
        kind, state, since, it = voyage(seed)
        lines = watched(it, seed)
        faults = faults_of(kind, it, lines, since)
        tried[kind] += 1
        right[kind] += not faults
        if kind in ("beyond", "sudden", "missing"):
            delays.append(first(lines, lambda line: "weight_mismatch" in alarms(line)) - since)
        if faults:
            about = f"{it.box.length:g} m, {len(it.gauges)} gauges, {state}, {it.rate} Hz, from {since:.0f} s"
            print(f"MISSED seed {seed}: {kind}, {about}: {'; '.join(faults)}", flush=True)
    for kind in dict.fromkeys(KINDS):
        print(f"{kind}: {right[kind]} of {tried[kind]} right")
    print(
        f"Unexplained weight flagged after: median {statistics.median(delays):.0f} s, longest {max(delays):.0f} s"
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
