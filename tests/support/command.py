"""Runs `draftmark` as a user does, and gives its exit status and what it printed."""

import gc
import io
import json
import os
import signal
import subprocess
import sys
import warnings
from contextlib import ExitStack, chdir
from unittest.mock import patch

from tests.support.data import ROOT
from tests.support.tables import samples_from_cache
from tui.cli import main

COMMAND = [sys.executable, "-m", "tui"]
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1", "COLUMNS": "100"}


def draftmark(*arguments, cwd=None):
    """In this process. A build of a sample's unchanged files is served from the tests' tables."""
    words = ["draftmark", *map(str, arguments)]
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", newline="\n", write_through=True) for _ in range(2))
    with ExitStack() as stack:
        stack.callback(gc.set_threshold, *gc.get_threshold())
        for name in ("SIGTERM", "SIGTTIN"):
            if number := getattr(signal, name, None):
                stack.callback(signal.signal, number, signal.getsignal(number))
        keys = stack.enter_context(open(os.devnull, encoding="utf-8"))
        stack.enter_context(patch.multiple(sys, argv=words, stdin=keys, stdout=out, stderr=err))
        stack.enter_context(patch.dict(os.environ, ENVIRONMENT))
        stack.enter_context(chdir(cwd or "."))
        if words[1:2] == ["build"]:
            stack.enter_context(samples_from_cache())
        status = _status_of_main()
    return subprocess.CompletedProcess(words, status, *(it.buffer.getvalue().decode() for it in (out, err)))


def _status_of_main():
    """Python's warnings go to standard error, where a user would see them."""
    status = 0
    with warnings.catch_warnings(record=True) as raised:
        for hidden in (DeprecationWarning, PendingDeprecationWarning, ResourceWarning):
            warnings.simplefilter("ignore", hidden)
        try:
            main()
        except SystemExit as end:
            status = end.code or 0
    for it in raised:
        sys.stderr.write(warnings.formatwarning(it.message, it.category, it.filename, it.lineno))
    return status


def draftmark_process(*arguments, cwd=None, timeout=300):
    """As a process of its own, for tests of which the process is the subject."""
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        cwd=cwd,
        env=ENVIRONMENT,
        capture_output=True,
        encoding="utf-8",
        timeout=timeout,
        stdin=subprocess.DEVNULL,
    )


def draftmark_json(*arguments):
    """The exit status, and standard output read as strict JSON."""

    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    done = draftmark(*arguments, "--json")
    assert done.returncode in (0, 1), done.stderr
    return done.returncode, json.loads(done.stdout, parse_constant=refuse)


def assert_refused(done, *words):
    """Status 2, nothing on standard output, and one message that holds each of the words."""
    assert (done.returncode, done.stdout) == (2, ""), done.stderr
    assert "Traceback" not in done.stderr
    assert done.stderr.count("draftmark:") == 1, done.stderr
    for word in words:
        assert word in done.stderr, done.stderr
