"""What ten times the triangles, tanks or weights cost: python -m tests.benchmarks.scaling

A build is the whole command on every core. Its memory is read from /proc, so this needs Linux.
"""

import gc
import resource
import subprocess
import tempfile
import time
import timeit
import tracemalloc
from contextlib import suppress
from pathlib import Path
from random import Random

import numpy as np

from hull_tables.shapes.triangles import both_sides, without_collapsed
from onboard import Condition, Ship, assess
from tests.benchmarks.timing import machine, report
from tests.hull_tables.shapes.forms import binary_stl
from tests.support.command import COMMAND, ENVIRONMENT
from tests.support.tables import tables

LENGTH, BREADTH, DEPTH = 100, 10, 6.25
WIGLEY = f"""
name = "Wigley"
lpp = {LENGTH}
breadth = {BREADTH}
depth = {DEPTH}
summer_draft = 4.0
hull.mesh = "hull.stl"
lightship = {{ mass = 500, lcg = 50, vcg = 3 }}
"""


def write_wigley(path, count, ripple=0.0):
    """A Wigley hull of about `count` triangles, with her deck open. A `ripple` keeps her from being simplified."""
    rows = round((count / 16) ** 0.5)
    x, z = np.meshgrid(np.linspace(0, 1, 4 * rows + 1), np.linspace(0, 1, rows + 1), indexing="ij")
    grid = np.dstack([x * LENGTH, 2 * BREADTH * x * (1 - x) * z * (2 - z), z * DEPTH])
    grid[..., 1] *= 1 + ripple * np.sin(15 * grid[..., 0]) * np.sin(40 * grid[..., 2])
    a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    half = np.concatenate([np.stack(each, axis=2).reshape(-1, 3, 3) for each in ((a, b, c), (a, c, d))])
    path.write_bytes(binary_stl(both_sides(without_collapsed(half))))


def tanks(count):
    """Each of its own shape, so that none shares another's tables."""
    length = 80 / count
    return "".join(
        f"[[tank]]\nname = 'Tank {k}'\ndensity = 1\nbox = [{10 + k * length}, {10 + (k + 1) * length}, 0, 5, 0, 3]\n"
        for k in range(count)
    )


def status(pid, file, key):
    """Sizes are in KiB."""
    return int(Path(f"/proc/{pid}/{file}").read_text().partition(f"\n{key}:")[2].split()[0])


def family(pid):
    """A process and its descendants."""
    members = [pid]
    for other in sorted(int(it.name) for it in Path("/proc").glob("[0-9]*")):
        with suppress(OSError):
            members += [other] if status(other, "status", "PPid") in members else []
    return members


def peak_mib(process):
    """The most that it and its workers held together, shared pages counted once; or any of them alone."""
    peak = 0
    while process.poll() is None:
        with suppress(OSError, IndexError):  # a process ended meanwhile
            members = family(process.pid)
            together = sum(status(it, "smaps_rollup", "Pss") for it in members)
            peak = max(peak, together, *(status(it, "status", "VmHWM") for it in members))
        time.sleep(0.1)
    return peak / 1024


def build(folder, triangles, spaces="", ripple=0.0, options=()):
    """Seconds of CPU time, and MiB."""
    write_wigley(Path(folder, "hull.stl"), triangles, ripple)
    Path(folder, "ship.toml").write_text(WIGLEY + spaces)
    start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    process = subprocess.Popen(
        [*COMMAND, "build", "ship.toml", *options], cwd=folder, env=ENVIRONMENT, stdout=subprocess.DEVNULL
    )
    peak = peak_mib(process)
    assert process.returncode == 0
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - start, peak


def judge(count):
    """Seconds and MiB, from the first weight to the margins."""
    random, coaster = Random(count), Ship.open(tables("coaster"))

    def load_and_assess():
        condition = Condition(coaster)
        for k in range(count):
            x = random.uniform(16, 48)
            condition.add(f"Crate {k}", mass=500 / count, lcg=x, vcg=2.0, aft=x - 1, fore=x + 1)
        return assess(condition).status

    taken = min(timeit.repeat(load_and_assess, timer=time.process_time, number=1, repeat=7, setup=gc.enable))
    tracemalloc.start()
    load_and_assess()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return taken, peak / 2**20


def series(label, counts, measure):
    last = None
    for count in counts:
        found = measure(count)
        growth = f", × {found[0] / last[0]:.1f} in time, × {found[1] / last[1]:.1f} in memory" if last else ""
        report(label.format(count), f"{found[0]:.3g} s", f"{found[1]:.4g} MiB{growth}")
        last = found


def main():
    print(machine())
    series("Enter and assess {:,} weights", (100, 1000, 10_000), judge)
    with tempfile.TemporaryDirectory() as folder:
        series("Build with {} tanks", (6, 60), lambda count: build(folder, 2000, tanks(count)))
        series(
            "Build from {:,} triangles",
            (1000, 10_000, 100_000, 1_000_000),
            lambda count: build(folder, count),
        )
        for label, ripple in (("A million triangles", 0.0), ("  that cannot be simplified", 0.003)):
            taken, peak = build(folder, 1_000_000, ripple=ripple, options=("--cores", "16"))
            report(f"{label}, up to 16 workers", f"{taken:.3g} s", f"{peak:.0f} MiB; target 2,048")


if __name__ == "__main__":
    main()
