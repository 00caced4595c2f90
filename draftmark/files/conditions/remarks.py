"""The text around a condition's weights: remarks and titles, and the settings that are typed among them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from draftmark.files.cells import Labelled, Row, is_error
from draftmark.files.conditions.settings import Settings, fits, is_prose, named, nearly, unknown
from draftmark.files.conditions.totals import may_be_total
from draftmark.files.left_out import Account, is_figure
from draftmark.files.tables import Table
from draftmark.files.units import MASS, is_unit, split_number, words
from onboard.errors import InputError

_STATED = re.compile(r"([^\W\d][^=:]{0,79}?)\s*(:=|[=:：]|->|\s[-–]\s)\s*(.*)")
_NEXT_STATEMENT = re.compile(r"[,;|.]\s*(?=#?\s*[^\W\d][\w ()/-]{0,40}[=:])|\s(?=#)")
_OWN_NAME = re.compile(r"#\s*name\s*=\s*(.*)", re.IGNORECASE)
_REFERENCE = re.compile(
    r"(?:voyage|voy|trip|imo|mmsi|date|time|year|page|sheet|rev|revision|version|condition|case|berth|tel|phone"
    r"|hull|yard|official|order|job|form|ref|reference)(?: (?:no|nr|number))?|of"
)


class Statement(NamedTuple):
    """A name and a value. `sign` stands between them: "=" or ":", "," for two cells, " " for nothing."""

    name: str
    sign: str
    value: str
    columns: list[int]
    marked: bool


def is_comment(table: Table, row: Row) -> bool:
    """A weight may be named "#2 hatch", so a row with figures is a comment only after "# " and a word."""
    first, *rest = row.texts()
    if not first.startswith("#") or is_error(first):
        return False
    if not any(split_number(text)[0] for text in rest):
        return True
    at = row.filled()[0]
    if at not in table.positions() and table.text(row, "name") and first.strip("#") and _figures(table, row):
        return False  # a remark in a column of its own, before the weight
    stated = _STATED.fullmatch(first.lstrip("# "))
    if re.match(r"#+(?: \D|$)", first) or (stated and named(stated[1])):
        return True
    if re.match(r"# ?\d", first):
        return False
    raise table.sheet.error(
        f'"{first}" may be a weight or a comment. Put a space after the #, or remove the #.', row
    )


def _figures(table: Table, row: Row) -> int:
    return sum(is_figure(row.cell(column.position)) for column in table.columns.values())


def _shown(row: Row, column: int) -> str:
    cell = row.cell(column)
    return f"{cell.figure:.15g} {cell.label}" if isinstance(cell, Labelled) else row.text(column)


def _statements(row: Row, columns: list[int], delimiter: str) -> Iterator[Statement]:
    """A row may hold several. A value runs on over the cells that a comma cut off, and over its unit."""
    pieces = [
        (n, piece.strip())
        for n in columns
        for text in [_shown(row, n)]
        for piece in ([text] if _OWN_NAME.fullmatch(text) else _NEXT_STATEMENT.split(text))
    ]
    starts = [
        k
        for k, (_, text) in enumerate(pieces)
        if not k or text.startswith("#") or _STATED.fullmatch(text) or _heads_a_value(pieces, k)
    ]
    marked = False
    for start, end in zip(starts, [*starts[1:], len(pieces)], strict=False):
        (_, first), *rest = pieces[start:end]
        marked = marked or first.startswith("#")
        texts = [text for text in (first.lstrip("# "), *(text for _, text in rest)) if text]
        if not texts:
            continue
        name, sign = texts.pop(0), ","
        if stated := _STATED.fullmatch(name):
            name, sign, texts = stated[1], "=" if "=" in stated[2] else ":", [stated[3], *texts]
        elif texts and texts[0] in ("=", ":"):
            sign = texts.pop(0)
        elif not texts:
            name, sign, texts = _unparted(name)
        yield Statement(name, sign, _value(texts, delimiter), [n for n, _ in pieces[start:end]], marked)


def _heads_a_value(pieces: list[tuple[int, str]], k: int) -> bool:
    found = named(pieces[k][1])
    return bool(found and k + 1 < len(pieces) and fits(*found, pieces[k + 1][1].lstrip("=: ")))


def _unparted(text: str) -> tuple[str, str, list[str]]:
    """The name and value of "zone winter", "Wind, 40 kn" or "Winter load line"."""
    tokens = re.sub(r"[,;|](?!\d)", " ", text).split()
    for cut in range(len(tokens) - 1, 0, -1) if len(tokens) < 9 else ():
        head, tail = " ".join(tokens[:cut]), " ".join(tokens[cut:])
        found = named(head)
        if found and (fits(*found, tail) or is_figure(tail)) and tail not in ("0", "1", "on", "off"):
            return head, " ", [tail]
        if (found := named(tail)) and found[0] == "zone" and fits(*found, head):
            return tail, " ", [head]
    return text, " ", []


def _value(texts: list[str], delimiter: str) -> str:
    texts = [text for text in texts if text]
    if len(texts) > 1 and is_figure(texts[0]) and texts[1][0] not in "0123456789" and len(texts[1]) < 8:
        return f"{texts[0]} {' '.join(texts[1:])}"
    return (delimiter or ",").join(texts)


class Remarks:
    """Takes the settings out of one sheet's text, and tells its account. `prose` is what is left."""

    def __init__(self, account: Account, settings: Settings, hidden: bool = False) -> None:
        self.account, self.sheet = account, account.sheet
        self._settings = settings
        self._hidden = hidden
        self.prose: list[Row] = []

    def read_line(self, row: Row, table: Table | None = None) -> None:
        """A remark, a title, or a row of another sheet."""
        marked = row.texts()[0].startswith("#") and not is_error(row.texts()[0])
        weight = table is not None and _figures(table, row) > 1 and not re.search("[=:]", row.texts()[0])
        try:
            for statement in _statements(row, row.filled(), self.sheet.delimiter):
                found = named(statement.name)
                if not weight or (found and fits(*found, statement.value) and found[0] == "density"):
                    self._take(row, statement)
        except InputError:
            self.account.use(row)
            raise
        if unused := self.account.unused(row):
            self.prose.append(row.with_cells(dict.fromkeys(set(row.filled()) - set(unused), "")))
        if marked:
            self.account.leave_row(row, "a weight that is marked with #" if weight else "a remark")
        elif self._only_references(row):
            self.account.leave_row(row, "a title")

    def _only_references(self, row: Row) -> bool:
        """Whether each figure follows a word such as Voyage or Date."""
        filled = row.filled()
        return all(
            k and _REFERENCE.fullmatch(" ".join(words(row.text(filled[k - 1]))))
            for k, n in enumerate(filled)
            if is_figure(row.cells[n])
        ) and any(is_figure(row.cells[n]) for n in self.account.unused(row))

    def is_setting(self, row: Row) -> bool:
        """Take a row among the weights that holds settings and nothing else."""
        found = list(_statements(row, row.filled(), self.sheet.delimiter))
        if not all(map(_is_no_weight, found)):
            return False
        self.read_line(row)
        return True

    def read_beside(self, row: Row, columns: list[int], headed: set[int], of_space: bool) -> set[int]:
        """Settings to the side of the table; the columns that they fill. `headed` columns speak of their row."""
        taken: set[int] = set()
        for statement in _statements(row, columns, self.sheet.delimiter):
            key, unit = named(statement.name) or ("", "")
            plain = statement.marked and statement.sign == "="
            own = statement.columns[0] in headed
            if own and not plain and (key in ("", "density") or not fits(key, unit, statement.value)):
                continue
            if (own and not plain) or (key == "density" and of_space and own):
                raise InputError(
                    f'"{statement.name}" may be a setting, or speak of this row. Put a setting above the '
                    f'header, as "# {key} = {statement.value}".'
                )
            if self._take(row, statement):
                taken.update(statement.columns)
        return taken

    def _take(self, row: Row, statement: Statement) -> bool:
        """Use a setting, stop at what is nearly one, and let the rest be."""
        name, sign, value, columns, marked = statement
        key, unit = named(name) or ("", "")
        plain = marked and sign == "="
        if not key:
            self._note_near_miss(row, statement)
        if not key or not (plain or (value and key != "name" and not is_prose(key, value))):
            return False
        if flaw := next(((n, flaw) for n, flaw in row.flaws if n in columns), None):
            raise self.sheet.flaw_error(row, *flaw)
        if self._hidden:
            raise InputError(f"the setting {key} is on a hidden sheet. Show the sheet, or delete it.")
        self._settings.put(key, unit, value, self.sheet.place(row), self.sheet.decimal)
        self.account.use(row, columns)
        return True

    def _note_near_miss(self, row: Row, statement: Statement) -> None:
        name, sign, value, _, marked = statement
        where = self.sheet.file, self.sheet.place(row)
        likely = nearly(name, value) if value else None
        short = len(name.split()) <= 2 or (len(name.split()) <= 4 and len(value.split()) <= 3)
        if marked and sign == "=" and (likely or (short and re.fullmatch(r"[\w .()/-]+", name))):
            raise unknown(name, likely)
        figure, unit = split_number(value)
        weighs = figure and is_unit(unit) and (MASS.factor(unit) or "ton" in unit)
        if weighs and not marked and sign != "," and not may_be_total(name):
            raise InputError(
                f'"{name}" has a weight, but is not in the table. Give it a row, or begin it with #.'
            )
        if likely:
            self._settings.hint(likely, "", value, unknown(name, likely).at(*where))
            return
        for key, unit, text in _embedded(f"{name}{sign} {value}"):
            problem = f'this line may set {key}. If so, write "# {key} = {text}" on its own line; if not, reword it.'
            self._settings.hint(key, unit, text, InputError(problem, *where))


def _is_no_weight(statement: Statement) -> bool:
    """ "Ice, 20" and "Containers, 144" are weights that lack their centres."""
    key, unit = named(statement.name) or ("name", "")
    if key == "name" or not statement.value:
        return False
    return statement.sign in "=:" or key == "density" or (key != "ice" and fits(key, unit, statement.value))


def _embedded(line: str) -> Iterator[tuple[str, str, str]]:
    """Key, unit and value of each clause that is a setting, as in "Departure (zone: winter)"."""
    clauses = re.split(r",(?!\d)|[;()/]{2}|[;()]|\s[-–]\s", line[:500])
    for clause in (*clauses, *(each.partition(":")[2] for each in clauses)):
        text = " ".join(re.sub(r"[=:]|\bis\b", " ", clause).split()).rstrip(".")
        name, _, values = _unparted(text)
        if values and (found := named(name)) and fits(*found, values[0]):
            yield *found, values[0]
        elif len(text) < 30 and fits("zone", "", text):
            yield "zone", "", text.lower()
