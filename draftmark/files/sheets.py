"""A CSV file or a workbook's sheet, as rows of cells that know where they stand.

A workbook's cell may hold what a person does not see: it is hidden or struck out, or its formula was never
calculated. `Table.settle` and `Sheet.number` stop at such a cell. A reader that takes cells in another way
calls `Sheet.refuse_flaws` on the rows that it reads, and `Row.unmerged` where a merged cell stands for each
of its rows. `left_out` accounts for the cells that are not read, and `faults` gathers the errors.
"""

import csv
import io
import os
import re
from collections.abc import Container, Iterable, Sequence

from draftmark.files.cells import (
    HIDDEN_COLUMN,
    HIDDEN_ROW,
    MAX_CELLS,
    MAX_ROWS,
    TOO_LARGE,
    UNCALCULATED,
    Cell,
    Note,
    Row,
    begins_with_figure,
    column_letter,
    side_named,
)
from draftmark.files.faults import Faults
from draftmark.files.text import decode, one_line, read_bytes
from draftmark.files.units import AmbiguousNumber, decimal_marks, doubtful_mark, parse_number, split_number
from onboard.errors import InputError

__all__ = ["MAX_ROWS", "Book", "Cell", "Row", "Sheet", "column_letter", "read_sheet"]


class Sheet:
    """The rows that hold something. A CSV file has a `delimiter` and no `name`; a workbook the reverse.

    `decimal` is the decimal mark of numbers stored as text, or None while the sheet does not show it.
    `quoted` holds the numbers of the CSV rows that begin with a quotation mark. Row 0 is the sheet's name.
    """

    def __init__(self, file: object, name: str | None, rows: list[Row], delimiter: str = "") -> None:
        self.file = file
        self.name = name
        self.rows = rows
        self.delimiter = delimiter
        self.notes: list[Note] = []
        self.quoted: set[int] = set()
        self.decimal: str | None = None
        self.learn_decimal(cell for row in rows for cell in row.cells)

    def learn_decimal(self, cells: Iterable[Cell], small: Iterable[Cell] = ()) -> None:
        """Take the decimal mark from `cells`. Those in `small` are known to be under a thousand."""
        figures = {split_number(cell)[0] for cell in cells if isinstance(cell, str)}
        marks = decimal_marks(figures)
        for figure, rest in (split_number(cell) for cell in small if isinstance(cell, str)):
            if rest in ("", "m", "ft", "%") or side_named(rest):  # in a smaller unit it may be thousands
                marks.add(doubtful_mark(figure) or "")
        marks.discard("")
        doubtful = {doubtful_mark(figure) for figure in figures} - {None}
        if "." in doubtful and (self.delimiter == "," or not (marks or self.delimiter.strip(" "))):
            marks.add(".")
        self.decimal = marks.pop() if len(marks) == 1 else None

    def place(self, row: Row | None = None) -> str:
        if row and not row.number:
            return f'the name of sheet "{self.name}"'
        parts = [f'sheet "{self.name}"'] if self.name else []
        return ", ".join([*parts, f"row {row.number}"] if row else parts)

    def error(self, problem: str, row: Row | None = None) -> InputError:
        return InputError(problem, self.file, self.place(row))

    def refuse_flaws(self, rows: Iterable[Row], columns: Container[int] | None = None) -> None:
        """Stop at what is hidden, struck out or not calculated in these rows: in `columns`, or anywhere.

        A row without a figure there is let through.
        """
        with Faults() as faults:
            for row in rows:
                flaws = [(n, flaw) for n, flaw in row.flaws if columns is None or n in columns]
                if flaws and (
                    any(flaw == UNCALCULATED for _, flaw in flaws)
                    or any(
                        begins_with_figure(row.cells[n]) for n in row.filled() if not columns or n in columns
                    )
                ):
                    faults.add(self.flaw_error(row, *flaws[0]))

    def flaw_error(self, row: Row, column: int, flaw: str) -> InputError:
        if flaw == HIDDEN_COLUMN:
            return self.error(f"column {column_letter(column)} {flaw}")
        if flaw == HIDDEN_ROW:
            return self.error(f'the row of "{row.texts()[0][:40]}" {flaw}', row)
        return self.error(f"cell {column_letter(column)}{row.number} {flaw}", row)

    def uneven_error(self, row: Row, other: Row) -> InputError:
        return self.error(
            f"has {len(row.cells)} cells between blanks, but row {other.number} has {len(other.cells)}. "
            "Put commas between the columns, or write - in each empty cell and no blank inside a cell.",
            row,
        )

    def is_number(self, cell: Cell) -> bool:
        if not isinstance(cell, str):
            return True
        figure, rest = split_number(cell)
        return not rest and parse_number(figure, ".") is not None

    def number(self, row: Row, column: int) -> float | None:
        """The cell's number, None if it is empty, or an InputError that names the cell."""
        cell = row.cell(column)
        if row.flaws:
            self.refuse_flaws([row], [column])
        if not isinstance(cell, str):
            return cell
        if not cell:
            return None
        if not self.is_number(cell):
            raise self.error(
                f'"{cell[:40]}" in column {column_letter(column)} is not a number. Correct it.', row
            )
        try:
            return parse_number(split_number(cell)[0], self.decimal)
        except AmbiguousNumber as doubt:
            raise self.error(str(doubt), row) from None


class Book:
    """An opened CSV file or workbook. `names` are its visible sheets and `hidden` the rest; CSV has none.

    `expected` are words that settle a doubtful code page. Where blanks part the columns, an empty cell cannot
    be seen, so the rows of figures must be equally long, unless the reader allows `ragged` rows.
    """

    def __init__(
        self, path: str | os.PathLike[str], expected: Iterable[str] = (), ragged: bool = False
    ) -> None:
        self.path = path
        self._workbook = None
        self._sheets: dict[str | None, Sheet] = {}
        self.names: list[str] = []
        self.hidden: list[str] = []
        data = read_bytes(path)
        try:
            if data.startswith(b"\xd0\xcf\x11\xe0"):
                raise InputError("is an old or password-protected workbook. Save it as plain XLSX or as CSV.")
            if data.startswith(b"PK\x03\x04"):
                from draftmark.files.workbooks import Workbook

                self._workbook = Workbook(data)
                self.names, self.hidden = self._workbook.visible, self._workbook.hidden
            else:
                self._sheets[None] = _delimited(path, decode(data, expected))
                if self._sheets[None].delimiter == " " and not ragged:
                    _refuse_uneven(self._sheets[None])
        except InputError as error:
            raise error.at(path) from None

    def sheet(self, name: str | None = None) -> Sheet:
        """The named sheet; without a name, the only one that holds anything."""
        if self._workbook is None:
            if name is not None:
                raise InputError(
                    f'is not a workbook, so it has no sheet "{name}". Leave the sheet out.', self.path
                )
            return self._sheets[None]
        if name is None:
            filled = [each for each in self.names if self.sheet(each).rows]
            if len(filled) > 1:
                raise InputError(
                    f"has several sheets: {', '.join(filled[:12])}. Name one, or keep only one.", self.path
                )
            return self.sheet(filled[0]) if filled else Sheet(self.path, None, [])
        try:
            title = self._workbook.find(name)
            if title not in self._sheets:
                self._sheets[title] = Sheet(self.path, title.strip(), self._workbook.rows(title))
                self._sheets[title].notes = self._workbook.notes(title)
        except InputError as error:
            raise error.at(self.path) from None
        return self._sheets[title]


def read_sheet(path: str | os.PathLike[str], sheet: str | None = None) -> Sheet:
    """A CSV file, or the named sheet of a workbook."""
    return Book(path).sheet(sheet)


def _rows(lines: Iterable[list[Cell]]) -> list[Row]:
    rows: list[Row] = []
    count = 0
    for number, cells in enumerate(lines, 1):
        count += len(cells)
        if count > MAX_CELLS or len(rows) > MAX_ROWS:
            raise InputError(TOO_LARGE)
        tidy = tuple(one_line(cell) if isinstance(cell, str) else cell for cell in cells)
        if any(cell != "" for cell in tidy):
            rows.append(Row(number, tidy))
    return rows


def _delimited(path: object, text: str) -> Sheet:
    if declared := re.match(r'"?sep=(.)"?[,;\t ]*(?=\n)', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max("\t;|,", key=lambda each: _evenness(text[:20_000], each))
        if _is_parted_by_blanks(text[:20_000], delimiter):
            return Sheet(path, None, _rows(_cut_at_blanks(text)), " ")
    # A quote that is never closed would swallow every row after it; the last line shows whether one did.
    end = "\0"
    lines = csv.reader(io.StringIO(f"{text}\n{end}"), delimiter=delimiter, skipinitialspace=True)

    typed, quoted = text.split("\n"), set()

    def records() -> Iterable[list[Cell]]:
        for number, cells in enumerate(lines, 1):
            if lines.line_num <= len(typed) and typed[lines.line_num - 1].startswith('"'):
                quoted.add(number)
            swallowed = any(
                cell.count("\n") and cell.count(delimiter) >= max(2, len(cells) - 1) for cell in cells
            )
            if swallowed or (cells and cells != [end] and cells[-1].endswith(end)):
                raise InputError(
                    'a quotation mark (") is not closed. Close or remove it.', place=f"row {number}"
                )
            yield list(cells)

    try:
        sheet = Sheet(path, None, _rows(records()), delimiter)
    except csv.Error as error:
        raise InputError(f"is not CSV ({error}). Look for a quotation mark that is not closed.") from None
    sheet.quoted = quoted
    return sheet


def _is_parted_by_blanks(sample: str, delimiter: str) -> bool:
    """As text is that was copied from a PDF. Its commas, if it has any, stand in figures or in a title."""
    lines = [line.strip() for line in sample.split("\n") if line.strip() and not line.startswith(("#", '"'))]
    bare = [line for line in lines if delimiter not in line]
    if delimiter == "," and not re.search(r"(?<!\d),|,(?!\d)", "\n".join(lines)):
        bare = [line for line in lines if "," not in line or " " in line]
    return len(bare) >= 0.7 * len(lines) and any(re.search(r"\d", line) and " " in line for line in bare)


def _cut_at_blanks(text: str) -> Iterable[list[Cell]]:
    """A unit in brackets stays with its heading. Wide gaps, where they make even rows, keep names whole."""
    lines = [line.strip() for line in text.split("\n")]
    wide = [re.split(r"\s{2,}", line) for line in lines if line[-1:].isdigit() and "  " in line]
    by_gaps = len({len(cells) for cells in wide}) == 1 and all(
        "  " in line or not _is_figures(line.split()) for line in lines
    )
    by_gaps = by_gaps and not any(_is_figures(cell.split()) for cells in wide for cell in cells)
    for line in lines:
        gaps = by_gaps and len(re.split(r"\s{2,}", line)) == len(wide[0])
        yield [line] if line.startswith("#") else [*re.split(r"\s{2,}" if gaps else r"\s+(?![\s(\[])", line)]


def _is_figures(cells: Sequence[Cell]) -> bool:
    return 2 * sum(map(begins_with_figure, cells)) > max(len(cells), 2)


def _refuse_uneven(sheet: Sheet) -> None:
    rows = [row for row in sheet.rows if _is_figures([it for it in row.cells if str(it).strip("-–—")])]
    if odd := next((row for row in rows if len(row.cells) != len(rows[0].cells)), None):
        raise sheet.uneven_error(odd, rows[0])


def _evenness(sample: str, delimiter: str) -> float:
    """How many lines the delimiter cuts into the same number of cells.

    Commas also stand in numbers and titles, so they must do clearly better than another delimiter.
    """
    lines = [line for line in re.sub(r'"[^"\n]*"', "", sample).split("\n") if not line.startswith("#")]
    counts = [count for line in lines if (count := line.strip(" ").count(delimiter))]
    if not counts:
        return 0.1 if delimiter == "," else 0.0
    agreeing = max(map(counts.count, set(counts)))
    return (agreeing + len(counts)) * (0.75 if delimiter == "," else 1.0)
