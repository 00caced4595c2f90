import itertools
import multiprocessing
import random
import time
from collections import Counter

import pytest

from firmware.deploy.folder import Folder
from firmware.deploy.install import Installation, Room
from onboard.errors import InputError
from tests.firmware.deploy.sets import (
    NEW,
    OLD,
    SAVED,
    installed,
    read_folder,
    start_up_fault,
    which_set,
    write_folder,
)


class Cut(Exception):
    pass


class Failing(Folder):
    """Lets so many changes through. The next fails, and if it is a write leaves half the file."""

    def __init__(self, path, changes=10**6, free_blocks=10**6):
        super().__init__(path)
        self.changes, self.free_blocks = changes, free_blocks

    def _count(self):
        self.changes -= 1
        if self.changes < 0:
            raise Cut

    def room(self):
        return Room(4096, self.free_blocks)

    def write(self, path, data, advance):
        super().write(path, data if self.changes else data[: len(data) // 2], advance)
        self._count()

    def move(self, path, new_path):
        self._count()
        super().move(path, new_path)

    def remove(self, path):
        self._count()
        super().remove(path)


def install(target, files=NEW, **options):
    return Installation(target, files, lambda done, total: None).run(**options)


def outcome_of(folder):
    found = read_folder(folder)
    assert found.items() >= SAVED.items()
    assert "main.py" in found
    if start_up_fault(folder):
        return "refusing"
    assert which_set(found) != "mixture"
    return which_set(found)


def test_the_new_set_replaces_the_old_and_the_condition_is_kept(tmp_path):
    outcome = install(Folder(write_folder(tmp_path, {**installed(OLD), "onboard/gone/module.mpy": b"old"})))
    assert read_folder(tmp_path) == installed(NEW)
    assert not (tmp_path / "onboard/gone").exists()
    assert outcome.condition_kept


def test_the_condition_goes_only_when_asked(tmp_path):
    install(Folder(write_folder(tmp_path, installed(OLD))), forget_condition=True)
    assert not (tmp_path / "condition.a").exists()


def test_only_what_differs_is_copied_and_progress_reaches_its_total(tmp_path):
    write_folder(tmp_path, {**installed(NEW), "sensors.json": b"damaged"})
    reports = []
    outcome = Installation(Folder(tmp_path), NEW, lambda *report: reports.append(report)).run()
    size = len(NEW["sensors.json"]) + len(installed(NEW)["manifest.txt"])
    assert (outcome.bytes_copied, reports[-1]) == (size, (size, size))
    assert read_folder(tmp_path) == installed(NEW)


@pytest.mark.parametrize(("free_blocks", "expected"), [(1000, "old"), (31, "refusing")])
def test_a_cut_at_any_step_leaves_no_mixture_and_can_be_finished(tmp_path, free_blocks, expected):
    outcomes = []
    for changes in itertools.count():
        folder = write_folder(tmp_path / str(changes), installed(OLD))
        try:
            install(Failing(folder, changes, free_blocks))
            break
        except Cut:
            outcomes.append(outcome_of(folder))
        install(Folder(folder))
        assert read_folder(folder) == installed(NEW)
    assert outcomes[1:7] == [expected] * 6, "while it copies, the old set works if there is room for both"
    assert outcomes[-1] == "refusing"


def alternate(folder, started):
    started.set()
    for files in itertools.cycle((NEW, OLD)):
        install(Folder(folder), files)


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork to be quick")
@pytest.mark.long
def test_killed_at_100_random_moments(tmp_path):
    processes, chance, outcomes = multiprocessing.get_context("fork"), random.Random(3), Counter()
    for attempt in range(100):
        folder, started = write_folder(tmp_path / str(attempt), installed(OLD)), processes.Event()
        process = processes.Process(target=alternate, args=(folder, started))
        process.start()
        started.wait()
        time.sleep(chance.uniform(0, 0.03))
        process.kill()
        process.join()
        outcomes[outcome_of(folder)] += 1
    assert len(outcomes) > 1


def test_tables_too_large_change_nothing(tmp_path):
    write_folder(tmp_path, installed(OLD))
    with pytest.raises(InputError, match=r"tables \(2048 KiB\) are too large.*more flash"):
        install(Failing(tmp_path, free_blocks=300), {**NEW, "ship.tables": bytes(2 << 20)})
    assert read_folder(tmp_path) == installed(OLD)


def test_a_file_that_reads_back_wrong_is_never_put_in_place(tmp_path):
    class Worn(Folder):
        def write(self, path, data, advance):
            super().write(path, data[::-1], advance)

    with pytest.raises(InputError, match="reads back differently"):
        install(Worn(write_folder(tmp_path, installed(OLD))))
    assert outcome_of(tmp_path) == "old"


def test_another_programs_start_up_file_is_kept(tmp_path):
    install(Folder(write_folder(tmp_path, {"main.py": b"blink()"})))
    assert (tmp_path / "main.old").read_bytes() == b"blink()"


def test_a_first_deployment_that_is_cut_short_says_so(tmp_path):
    with pytest.raises(Cut):
        install(Failing(tmp_path, changes=3))
    assert (tmp_path / "main.py").exists()
    assert start_up_fault(tmp_path) == "the last deployment did not finish"


@pytest.mark.parametrize(
    ("path", "data", "fault"),
    [
        ("onboard/same.mpy", b"in both setz", "onboard/same.mpy is damaged"),
        ("sensors.json", None, "sensors.json is missing"),
        ("manifest.txt", b"", "manifest.txt is damaged"),
        ("manifest.txt", installed(NEW)["manifest.txt"][:-4], "manifest.txt is damaged"),
    ],
)
def test_the_start_up_file_refuses_damaged_files(tmp_path, path, data, fault):
    write_folder(tmp_path, {**installed(NEW), path: data or b""})
    if data is None:
        (tmp_path / path).unlink()
    assert start_up_fault(tmp_path) == fault


@pytest.mark.parametrize("path", ["onboard/ship.py", "main.py", "ship.tables"])
def test_a_folder_with_other_peoples_files_is_refused(tmp_path, path):
    with pytest.raises(InputError, match=f"holds {path}, which would be lost"):
        Folder(write_folder(tmp_path, {path: b"mine"})).refuse_foreign(list(NEW))
