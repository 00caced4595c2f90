"""Everything that a board is given, by its path there."""

import json
from pathlib import Path

from firmware import main
from firmware.deploy.install import SPARE_BLOCKS, START_UP, blocks
from firmware.deploy.wiring import SensorData
from firmware.layout import PLAN, SENSORS, TABLES
from firmware.rp2040.program import program
from onboard import Condition, Ship
from onboard.tables.file import for_board

PICO_BLOCK, PICO_BLOCKS = 4096, 352


def _json(data: object) -> bytes:
    # MicroPython's reader takes UTF-8 as it stands, but not the escapes for characters beyond U+FFFF.
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False).encode()


def bundle(ship: Ship, wired: SensorData, plan: Condition | None) -> dict[str, bytes]:
    tables, sensors = for_board(ship.tables), _json(wired)
    start_up = Path(main.__file__).read_text(encoding="utf-8").encode()
    files = {START_UP: start_up, **program(tables, sensors), TABLES: tables, SENSORS: sensors}
    if plan:
        files[PLAN] = _json(plan.to_dict())
    return files


def flash_needed(files: dict[str, bytes]) -> int:
    """Bytes of a Pico's flash, in whole blocks."""
    return blocks({path: len(data) for path, data in files.items()}, PICO_BLOCK) * PICO_BLOCK


def fits_a_pico(files: dict[str, bytes]) -> bool:
    return flash_needed(files) <= (PICO_BLOCKS - SPARE_BLOCKS) * PICO_BLOCK
