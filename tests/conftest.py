"""Leaves most of each sweep to `make test-long`, and starts the slow files first."""

import atexit
import os
import tempfile
from collections import defaultdict

import pytest

# The workers already fill the cores, and idle threads of a linear algebra library spin.
for library in ("OMP", "OPENBLAS", "MKL"):
    os.environ.setdefault(f"{library}_NUM_THREADS", "1")


# `watch` keeps its findings, which must not reach the user's own folder.
_HOME = tempfile.TemporaryDirectory(prefix="draftmark-home-", ignore_cleanup_errors=True)
os.environ["DRAFTMARK_HOME"] = _HOME.name
atexit.register(_HOME.cleanup)

# One worker builds the coaster while the other has the builder's tests, and so does not wait for it.
# The files under tests/tui are the slowest. Begun last, one of them would keep a worker busy alone.
_ORDER = ("tests/tui/test_limit_table.py", "tests/hull_tables/", "tests/tui/", "")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    sweeps = defaultdict(list)
    for item in items:
        # The core's tests run under MicroPython too, so they cannot import pytest to be marked.
        if item.path.name == "test_soak.py":
            item.add_marker(pytest.mark.long)
        if item.get_closest_marker("sweep"):
            sweeps[item.path, item.originalname].append(item)
    for cases in sweeps.values():
        kept = _kept(cases, *cases[0].get_closest_marker("sweep").args)
        for case in cases:
            if case not in kept:
                case.add_marker(pytest.mark.long)
    items.sort(key=lambda item: [item.nodeid.startswith(it) for it in _ORDER].index(True))


def _kept(cases, *wanted):
    """`sweep(3)` keeps three cases, evenly spread. `sweep("barge", "yacht")` keeps those with these ids."""
    if isinstance(wanted[0], int):
        return [cases[index * len(cases) // wanted[0]] for index in range(wanted[0])]
    return [case for case in cases if case.callspec.id in wanted]
