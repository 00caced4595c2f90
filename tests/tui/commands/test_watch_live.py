"""A live `watch` over a kill and a rewritten file, on a clock that the test turns."""

import pytest

from onboard.sensors.setup import Setup
from tests.onboard.monitor.berth import Berth
from tests.onboard.sensors.bench import framed
from tests.support.portable import ship
from tests.support.tables import tables
from tui.watching import LiveWatch, WatchedFile

WEIGHTS = "name,mass,lcg,vcg\ncargo,{},25,3.546\n"  # with 1137.5 t, KG is 3.3 m


class Run:
    def __init__(self, file, berth):
        self.berth, self.seconds = berth, 0.0
        watched = WatchedFile(file, ship("gauged"), None)
        self.watch = LiveWatch(tables("gauged"), watched, Setup(berth.setup), None, lambda: self.seconds)
        self.watch._lines.exchange = self._exchange

    def _exchange(self, instruments, now):
        return instruments.receive("p", b"".join(map(framed, self.berth._bodies(now / 1000))), now)

    def wait(self, seconds):
        reports = []
        for _ in range(2 * seconds):
            self.seconds += 0.5
            reports += self.watch.poll()
        return reports

    def kill(self):
        """Only the lock goes, as the system would take it."""
        self.watch._desk.close()
        self.watch._lines.close()


@pytest.fixture
def file(tmp_path):
    (tmp_path / "weights.csv").write_text(WEIGHTS.format(1137.5))
    return tmp_path / "weights.csv"


@pytest.mark.parametrize("rewritten", [False, True])
def test_a_low_gm_survives_a_kill(file, rewritten):
    berth = Berth()
    berth.kg, run = 4.0, Run(file, berth)
    assert run.wait(20)[-1].status == "pass"
    run.watch.enter("MOMENT 12")
    berth.across = 12.0
    while run.wait(1)[-1].gm_measured is None:
        assert run.seconds < 60
    run.kill()
    if rewritten:
        file.write_text(WEIGHTS.format(1138))
    again = Run(file, berth)
    with again.watch:
        reports = again.wait(30)
    assert "pass" not in {it.status for it in reports} and reports[-1].gm == pytest.approx(0.278, abs=0.04)


@pytest.mark.parametrize(
    ("text", "words"), [(WEIGHTS.format(1000), "more than entered"), ("name,mass\nx,y\n", "cannot be read")]
)
def test_a_rewritten_file_ends_the_pass_and_the_departure_check(file, text, words):
    run = Run(file, Berth())
    with run.watch:
        run.wait(20)
        run.watch.enter("DEPART")
        file.write_text(text)
        reports = run.wait(30)
        assert "pass" not in {it.status for it in reports} and reports[0].departure == "void"
        assert "weights.csv was changed" in " ".join(reports[0].warnings) and words in " ".join(
            reports[-1].warnings
        )
        file.write_text(WEIGHTS.format(1137.5))
        assert run.wait(30)[-1].status == "pass"
