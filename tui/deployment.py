"""Reads the user's files, has them installed on a board or in a folder, and words the outcome."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, DownloadColumn, Progress, TextColumn, TimeRemainingColumn

from draftmark.cargo import summed_for_board
from draftmark.files.conditions import read_condition
from draftmark.files.sensor_file import read_sensor_data
from firmware.deploy.bundle import bundle, fits_a_pico, flash_needed
from firmware.deploy.folder import Folder
from firmware.deploy.install import Installation, Target
from firmware.deploy.link import connect
from firmware.deploy.wiring import check_for_rp2040, describe, wire
from firmware.layout import MOST_WEIGHTS
from onboard import InputError, Ship


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(path) from None


class Deployment:
    """All the files are read and checked before a board is stopped."""

    def __init__(self, tables: Path, sensors: Path, condition: Path | None, replace_condition: bool) -> None:
        self._ship = Ship.open(tables)
        self._sensors = sensors
        self._replace_condition = replace_condition
        with _blaming(sensors):
            self._wired = wire(read_sensor_data(sensors, self._ship))
        self._plan = summed_for_board(read_condition(condition, self._ship)) if condition else None
        if self._plan and (rows := len(self._plan.weights)) > MOST_WEIGHTS:
            raise InputError(
                f"it has {rows} rows, and a board holds at most {MOST_WEIGHTS}. Join some rows.", condition
            )
        with _blaming(tables):
            self._files = bundle(self._ship, self._wired, self._plan)

    def to_board(self, url: str) -> str:
        with connect(url) as board:
            if "RP2040" in board.model():
                with _blaming(self._sensors):
                    check_for_rp2040(self._wired)
            return self._install(board) + "\nThe board is restarting. Open a terminal on its port to see it."

    def to_folder(self, path: Path) -> str:
        folder = Folder(path)
        folder.refuse_foreign(list(self._files))
        outcome = self._install(folder)
        if not fits_a_pico(self._files):
            outcome += "\nThis is too large for a Pico. Build fewer tanks, or use a board with more flash."
        return outcome

    def _install(self, target: Target) -> str:
        console = Console(stderr=True)
        columns = TextColumn("{task.description}"), BarColumn(), DownloadColumn(True), TimeRemainingColumn()
        with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
            task = bar.add_task("Comparing", total=None)

            def show(done: int, total: int) -> None:
                stage = "Copying" if done < total else "Activating"
                bar.update(task, description=stage, completed=done, total=total)

            outcome = Installation(target, self._files, show).run(self._replace_condition)
        lines = [
            f"Deployed {self._ship.name}, tables {self._ship.fingerprint}, to {target.name}.",
            f"{len(self._files)} files take {flash_needed(self._files) // 1024} KiB of flash; "
            f"{outcome.bytes_copied // 1024} KiB were copied, and every checksum agrees.",
            *describe(self._wired),
        ]
        if outcome.condition_kept:
            lines.append("The crew's saved condition is kept, and stays in use.")
            if self._plan:
                lines.append(
                    "To use the new condition, type `restart` at the console, or add --replace-condition."
                )
        elif not self._plan:
            lines.append(
                "The board starts with the lightship only. Add --condition, or enter weights at its console."
            )
        return "\n".join(lines)
