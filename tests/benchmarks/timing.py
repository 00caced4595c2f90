"""What the benchmarks share. Times are by the wall clock, so run them on a quiet machine."""

import os
import platform
import statistics
import time

from tests.support.command import draftmark_process


def machine():
    return f"Python {platform.python_version()} on {os.cpu_count()} cores, {platform.system()} {platform.machine()}"


def seconds(action, *arguments):
    start = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - start


def median_seconds(action, inputs):
    return statistics.median(seconds(action, each) for each in inputs)


def command_seconds(*arguments, repeats=3):
    """The median for a whole process, from its start to its exit."""

    def run(_):
        done = draftmark_process(*arguments, timeout=3600)
        assert done.returncode in (0, 1) and not done.stderr, done.stderr

    return median_seconds(run, range(repeats))


def report(label, figure, target=""):
    print(f"{label:<58}{figure:>12}   {target}".rstrip(), flush=True)
