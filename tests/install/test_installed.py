"""The product as a user installs it: in a clean environment, outside the checkout. Run by `make test-install`."""

import os
import select
import signal
import subprocess
import sys
import time

import pytest

from tests.support.data import ROOT

pytestmark = [
    pytest.mark.install,
    pytest.mark.skipif(os.name != "posix", reason="the demo is watched on a pty"),
]
ALL_SENSORS_LIVE = b"10/10"  # as the banner counts them
CLEAN = {key: value for key, value in os.environ.items() if key not in ("PYTHONPATH", "VIRTUAL_ENV")}


def run(*command, cwd):
    done = subprocess.run(
        [*map(str, command)], cwd=cwd, env=CLEAN, capture_output=True, text=True, timeout=1200
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    run(sys.executable, "-m", "venv", folder, cwd=folder)
    return folder


@pytest.fixture(scope="module", params=["wheel", "git URL"])
def draftmark(request, environment):
    pip = environment / "bin" / "pip"
    if request.param == "wheel":
        run(pip, "wheel", "--no-deps", "--wheel-dir", "dist", ROOT, cwd=environment)
        (source,) = environment.glob("dist/*.whl")
    elif (ROOT / ".git").exists():
        source = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is not a git checkout")
    run(pip, "uninstall", "--yes", "draftmark", cwd=environment)
    run(pip, "install", source, cwd=environment)
    return environment / "bin" / "draftmark"


def test_from_a_hull_to_the_papers_and_the_board(draftmark, tmp_path):
    run(draftmark, "new", ".", "--sample", "barge", cwd=tmp_path)
    run(draftmark, "build", "ship.toml", "-o", "ship.tables", cwd=tmp_path)
    assert "LIMITS MET" in run(draftmark, "check", "ship.tables", "loading.csv", cwd=tmp_path)
    run(draftmark, "report", "ship.tables", "loading.csv", "-o", "report.pdf", cwd=tmp_path)
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    run(draftmark, "deploy", "ship.tables", "--sensors", "sensors.toml", "--to-dir", "board", cwd=tmp_path)
    assert (tmp_path / "board" / "main.py").exists()
    assert "selftest" in run(draftmark, "--help", cwd=tmp_path)


def test_the_demo_goes_live(draftmark, tmp_path):
    import pty

    ours, theirs = pty.openpty()
    home = {"DRAFTMARK_HOME": str(tmp_path), "TERM": "xterm-256color", "COLUMNS": "80", "LINES": "24"}
    streams = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
    demo = subprocess.Popen(
        [draftmark, "demo"], cwd=tmp_path, env=CLEAN | home, start_new_session=True, **streams
    )
    seen, end = b"", time.monotonic() + 600
    try:
        while ALL_SENSORS_LIVE not in seen and demo.poll() is None and time.monotonic() < end:
            if select.select([ours], [], [], 1)[0]:
                seen += os.read(ours, 65536)
        assert ALL_SENSORS_LIVE in seen, seen[-2000:].decode(errors="replace")
    finally:
        if demo.poll() is None:
            os.killpg(demo.pid, signal.SIGKILL)
        demo.wait()
        os.close(ours)
        os.close(theirs)
