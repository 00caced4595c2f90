"""Writes a condition as the file that reads back the same."""

import csv
import io
import os
from pathlib import Path

from draftmark.files.conditions.settings import SAVED_SHEET, setting_lines
from draftmark.files.conditions.totals import is_lightship, may_be_total
from draftmark.files.text import as_csv_text, from_csv_text, one_line, write_whole
from onboard.condition import Condition
from onboard.errors import InputError
from onboard.weight import COLUMNS, Weight

_ALWAYS = ("mass", "lcg", "tcg", "vcg")
_OTHER_FORMS = (".pdf", ".xls", ".xlsm", ".ods", ".doc", ".docx", ".json", ".html", ".toml", ".tables")

Cells = list[str | float | None]


def check_ending(path: str | os.PathLike[str]) -> None:
    """A file must hold what its name says."""
    if (ending := Path(path).suffix.lower()) in _OTHER_FORMS:
        raise InputError(
            f"a condition cannot be saved as {ending}. End the name in .csv or .xlsx. "
            "For a PDF, use `draftmark report`.",
            path,
        )


def write_condition(path: str | os.PathLike[str], condition: Condition) -> None:
    """As a workbook if the name ends in .xlsx, else as CSV; in metres and tonnes; whole or not at all."""
    check_ending(path)
    entries = [_entry(weight) for weight in condition.weights]
    known = [*COLUMNS, *(key for kind in condition.ship.cargo for key in kind.fields)]
    keys = [key for key in known if key in _ALWAYS or any(key in entry for entry in entries)]
    rows: list[Cells] = [[one_line(line)] for line in setting_lines(condition, Path(path).stem)]
    rows.append(["name", *keys])
    for weight, entry in zip(condition.weights, entries, strict=True):
        rows.append([_escaped(one_line(weight.name)), *(_cell(entry.get(key)) for key in keys)])
    write_whole(path, _workbook(rows) if Path(path).suffix.lower() == ".xlsx" else _csv(rows))


def _entry(weight: Weight) -> dict[str, float | str]:
    """The row as typed, or for a weight that the program made, a row that gives the same weight."""
    if weight.entry:
        return weight.columns
    keys = ("mass", "density") if weight.volume is not None else _ALWAYS
    values = {key: getattr(weight, key) for key in (*keys, "aft", "fore", "fsm", "step")}
    return {key: value for key, value in values.items() if value is not None}


def _cell(value: float | str | None) -> float | str | None:
    return as_csv_text(one_line(value)) if isinstance(value, str) else value


def _is_special(name: str) -> bool:
    return bool(name) and (name.startswith("#") or may_be_total(name) or is_lightship(name))


def _escaped(name: str) -> str:
    """An apostrophe keeps a name from being read as a formula, a comment or a total."""
    return "'" + name if _is_special(name) else as_csv_text(name)


def unescaped(cell: str) -> str:
    """The name that a cell holds."""
    return cell[1:] if cell.startswith("'") and _is_special(cell[1:]) else from_csv_text(cell)


def _csv(rows: list[Cells]) -> bytes:
    text = io.StringIO()
    for row in rows:
        # A spreadsheet set to semicolons or tabs would cut an unquoted name there, and run the rest.
        quote_all = any(mark in str(row[0]) for mark in ";|")
        cells = [repr(cell).removesuffix(".0") if isinstance(cell, float) else cell for cell in row]
        csv.writer(
            text, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL, lineterminator="\n"
        ).writerow(cells)
    # Without a byte-order mark Excel reads UTF-8 as its own code page.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig", "replace")


def _workbook(rows: list[Cells]) -> bytes:
    from openpyxl import Workbook

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = SAVED_SHEET
    sheet.column_dimensions["A"].width = 32
    for row in rows:
        sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
