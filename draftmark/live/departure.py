"""The departure check: who accepted which condition, and when."""

import csv
import io
from dataclasses import astuple, dataclass, fields
from pathlib import Path

from draftmark.files.text import as_csv_text, read_bytes, write_whole


@dataclass(frozen=True)
class Departure:
    """`fingerprint` is the condition's and `tables` the ship's. `voided` names the edit that ended the check."""

    when: str
    who: str
    condition: str
    fingerprint: str
    tables: str
    status: str
    figures: str
    remark: str = ""
    voided: str = ""


def append_to_record(path: Path, departure: Departure) -> None:
    """The record has a row for each check, and another when one is voided."""
    from filelock import FileLock

    with FileLock(path.with_suffix(".lock"), timeout=2):
        before = read_bytes(path) if path.exists() else b""
        text = io.StringIO()
        rows = csv.writer(text, lineterminator="\n")
        if not before:
            rows.writerow(field.name for field in fields(Departure))
        rows.writerow(map(as_csv_text, astuple(departure)))
        write_whole(path, before + text.getvalue().encode("utf-8" if before else "utf-8-sig", "replace"))
