"""The rows, columns and sheets that a table's reader does not use: each is harmless and listed, or a fault."""

import re
from collections.abc import Iterator

from draftmark.files.cells import Labelled, side_named
from draftmark.files.headings import AXES, read_heading, understood
from draftmark.files.sheets import Row, Sheet, column_letter
from draftmark.files.spelling import squashed
from draftmark.files.tables import Column, Table, is_total
from draftmark.files.units import parse_number, split_number, words
from hull_tables.booklet.conventions import heading_rows, is_words
from hull_tables.booklet.headings import angle_in, line, trim_in
from hull_tables.booklet.layout import Kind, is_under_heel
from hull_tables.booklet.model import Booklet
from hull_tables.booklet.selection import Exclusions, is_marked
from hull_tables.booklet.unchecked_limits import limit_key
from hull_tables.booklet.usage import MARKED
from hull_tables.ship_file.booklet import Source
from onboard.wording import one_slip_apart

REMARK = "a title or remark"
REPEAT = "repeats the header"
UNNEEDED = "not needed"

_NO_TRIM = re.compile(r"heel|list|deg|°|%|\b(?:port|stbd|starboard)\b|[0-9 (][ps]\)?$", re.IGNORECASE)
_FOOTER = re.compile(r"\b(?:page|sheet|rev|revision|date|стр)\b", re.IGNORECASE)


def titles_of(booklet: Booklet, source: Source, table: Table) -> list[Row]:
    """The rows of words above, within and below a table. Rows that the ship file leaves out are listed."""
    excluded, titles = Exclusions.of(source, table.sheet.name), []
    heads = [row for row in (table.header, table.units_row) if row]
    numbers = {row.number for row in table.sheet.rows}
    for row in booklet.book(source.file).sheet(table.sheet.name).rows:
        if excluded.has_row(row):
            booklet.usage.skip_row(table.sheet, row, MARKED)
        elif row.number not in numbers:  # it was joined into the header
            heads.append(row)
        elif all(row.number != it.number for it in heads) and not _is_header(table, row):
            titles += [row] if row.number < table.header.number or is_words(row) else []
    booklet.usage.use(table.sheet, heads)
    return titles


def _is_header(table: Table, row: Row) -> bool:
    """Whether it has headings where the table's first two columns of figures stand, or angles after one."""
    places = sorted(it.position for it in table.columns.values() if table.fields[it.heading.key].measure)[:2]
    if not places or any(table.sheet.is_number(row.cell(n)) for n in places[:1]):
        return False
    measures = {it.position: table.fields[it.heading.key].measure for it in table.columns.values()}
    if all((measure := measures[n]) and measure.factor(row.text(n)) for n in places):
        return False
    headings = [read_heading(row.text(n), table.fields) for n in places]
    if len(places) == 2 and all(headings):
        return len(row.texts()) > len(table.columns) / 2
    angled = "heel" in table.fields and sum(bool(angle_in(it)) for it in row.texts()) > 1
    return bool(angled and headings[0] and headings[0].key != "trim")


def figure_rows(booklet: Booklet, source: Source, table: Table, every_figure: bool = False) -> list[Row]:
    """The table's own rows. With `every_figure`, one figure makes a row, whatever stands before it."""
    sheet, usage = table.sheet, booklet.usage
    rows: list[Row] = []
    numeric = [it for it in table.columns.values() if table.fields[it.heading.key].measure]
    every_figure |= len(numeric) == 2
    body = {row.number: row for row in table.rows}
    written = [
        it for it in booklet.book(source.file).sheet(sheet.name).rows if it.number == table.header.number
    ]
    heads = [row.texts() for row in (table.header, table.units_row, *written) if row]
    foreign = ""
    for row in sheet.rows:
        row = body.get(row.number, row)
        first = row.texts()[0]
        figures = [it for it in numeric if split_number(row.text(it.position))[0]]
        if row.number == table.header.number or row.texts() in heads:
            foreign = ""
            usage.skip_row(sheet, row, REPEAT)
        elif is_marked(row) and not booklet.has_space(first) and (figures or not is_words(row)):
            usage.skip_row(sheet, row, MARKED)
        elif row.number < table.header.number:
            astray = len(figures) >= max(2, 0.7 * len(numeric)) and not _numbers_the_columns(row)
            fault = "there are figures above the header, so they are not read. Move the header above them."
            usage.skip_row(sheet, row, fault if astray else REMARK, astray)
        elif _is_header(table, row):
            foreign = _other_header(table, row)
            usage.skip_row(sheet, row, foreign or REPEAT, bool(foreign))
        elif foreign:
            usage.skip_row(sheet, row, foreign, stops=True)
        elif is_total(first) and not booklet.has_space(first):
            usage.skip_row(sheet, row, "a total")
        elif _numbers_the_columns(row) and not rows:
            usage.skip_row(sheet, row, "numbers the columns")
        elif row.number in body and _holds_figures(table, row, len(figures), every_figure):
            rows.append(row)
        elif not figures and (fault := _other_units(table, row)):
            usage.skip_row(sheet, row, fault, stops=True)
        else:
            usage.skip_row(sheet, row, REMARK)
    return rows


def _holds_figures(table: Table, row: Row, figures: int, every_figure: bool) -> bool:
    """A row that begins with words may be a title with figures in it, such as "Trim, 1.0, Density, 1.025"."""
    first = row.texts()[0]
    if split_number(first)[0] or (table.text(row, "name") == first and figures > 1):
        return figures > 0
    if trim_in(line(table.sheet, row), 1.0):
        plain = [it for key, it in table.columns.items() if key not in ("trim", "name")]
        return figures > 1 and all(split_number(row.text(it.position) or "0")[0] for it in plain)
    return figures > 1 or bool(figures and every_figure and not _FOOTER.search(first))


def _numbers_the_columns(row: Row) -> bool:
    texts = row.texts()
    return len(texts) > 3 and texts == [str(n + 1) for n in range(len(texts))]


def _other_header(table: Table, row: Row) -> str:
    """The fault of a second header, unless it says what the first does."""
    for column in table.columns.values():
        text, first = row.text(column.position), table.header.text(column.position)
        if words(text) == words(first) and text.startswith("-") == first.startswith("-"):
            continue
        new, old = (read_heading(it, table.fields) for it in (text, first))
        if not (new and new._replace(implied="") in (old and old._replace(implied=""), column.heading)):
            return (
                f'another header begins here, with "{text}" where the table has "{first}". Make the headers '
                "the same, or put these rows on a sheet of their own."
            )
    return ""


def _other_units(table: Table, row: Row) -> str:
    """The fault of a row of units, under a repeated header, that are not those in use."""
    for column in table.columns.values() if len(row.texts()) > 1 else ():
        measure, text = table.fields[column.heading.key].measure, row.text(column.position)
        factor = measure.factor(text) if measure and text and not column.heading.implied else None
        if factor and factor != table.factor(column):
            return f'{column} changes its unit to "{text}". Put the rows below on a sheet of their own.'
    return ""


def settle_and_account(booklet: Booklet, source: Source, table: Table, kind: Kind) -> None:
    """With the table's columns and rows final."""
    try:
        table.settle()
    finally:
        _account_for_columns(booklet, source, table, kind)


def _account_for_columns(booklet: Booklet, source: Source, table: Table, kind: Kind) -> None:
    sheet, excluded = table.sheet, Exclusions.of(source, table.sheet.name)
    used = table.positions()
    nearby = [row for row in heading_rows(table, above=True) if len(row.texts()) > 1 or not row.text(0)]
    booklet.usage.use(sheet, table.rows, used)
    for position in sorted({n for row in (table.header, *table.rows) for n in row.filled()} - used):
        heads = [row.text(position) for row in (table.header, table.units_row) if row]
        title = " ".join(heads).strip() or " ".join(filter(None, (row.text(position) for row in nearby)))
        cells = [text for row in table.rows if (text := row.text(position))]
        if excluded.has_column(position, title, heads[0]):
            booklet.usage.skip_column(sheet, position, title or cells[0], MARKED)
            continue
        fault = next(_column_faults(booklet, source, table, kind, position, title, cells), "")
        booklet.usage.skip_column(sheet, position, title or cells[0], fault or UNNEEDED, bool(fault))


def _column_faults(
    booklet: Booklet, source: Source, table: Table, kind: Kind, position: int, title: str, cells: list[str]
) -> Iterator[str]:
    figures = [it for it in (_figure(text) for text in cells) if it is not None]
    sides = [side_named(text) for text in cells]
    for column in table.columns.values():
        fitting = sum(side in AXES.get(table.fields[column.heading.key].axis, ()) for side in sides)
        signed = fitting and any(
            re.search("^[-−–]|[A-Za-z]$", row.text(column.position)) for row in table.rows
        )
        if 2 * fitting > len(cells) and not signed and not _has_labels(table, column):
            yield f'its letters may give the side of {column}. Write each after its figure, as in "2.5 {cells[0]}".'
    if "trim" in kind.fields and "trim" not in table.columns and source.trim is None:
        later = [row.text(position) for row in table.rows if row.text(position) != row.texts()[0]]
        if any((trim := trim_in(text, 1.0)) and trim.value for text in set(later)):
            yield 'it names a trim. Give it the heading "trim", with a figure in each row.'
    if not any(figures):
        return
    if not title and figures != [figures[0] + n for n in range(len(table.rows))]:
        yield "it holds figures, but has no heading. Give it one."
    limit = limit_key(title, among_limits=kind.sole) if "vcg" not in kind.fields else None
    if limit and booklet.keys.hydrostatics and not getattr(booklet.keys, limit):
        value = limit if limit == "flooding_angle" else limit[-2:]
        yield (
            f'"{title}" is a limit, and would not be checked. Add to [booklet]: {limit} = '
            f'{{ file = "{source.file}", columns = {{ {value} = "{column_letter(position)}" }} }}.'
        )
    if key := _near_field(source, table, kind, title, figures):
        yield (
            f'"{title}" may be the {key}, and is not read. If it is, add '
            f'columns = {{ {key} = "{column_letter(position)}" }}, and its unit with `units`.'
        )
    if _is_of_series(table, kind, title) and not is_under_heel(table, position):
        like = '"30"' if kind.series == "angles" else '"Trim 1.5"'
        yield f'"{title}" looks like one of the {kind.series}, but cannot be read. Write it like {like}.'
    if len(set(figures)) <= max(1, len(figures) // 2):
        yield from _qualifiers(booklet, source, table, kind, title, figures)


def _has_labels(table: Table, column: Column) -> bool:
    return any(isinstance(row.cell(column.position), Labelled) for row in table.rows)


def _figure(text: str) -> float | None:
    figure, rest = split_number(text)
    return parse_number(figure, "," if "," in figure else ".") if len(rest) < 8 else None


def _near_field(source: Source, table: Table, kind: Kind, title: str, figures: list[float]) -> str | None:
    """The field that the table lacks and this heading nearly names; or of which it may be a second column."""
    heading, tokens = read_heading(title, kind.fields), words(title)
    if heading and understood(heading, kind.fields) and heading.key in (*table.columns, *kind.ignores):
        return None
    if heading and kind.sole and heading.key == kind.value and kind.value not in source.columns:
        return kind.value
    runs = {"".join(tokens[n : n + count]) for n in range(len(tokens)) for count in (1, 2, 3)}
    for group in kind.wants:
        if any(
            it in table.columns or it in source.columns or getattr(source, it, None) is not None
            for it in group
        ):
            continue
        if group == ("trim",) and len(set(figures)) > max(1, len(figures) // 2):
            continue
        for key in group:
            for name in kind.fields[key].names.replace(" ", "").split("|"):
                begins = heading and heading.key == key and len(tokens[0]) > 1
                within = len(name) > 1 and name in runs and name != "it"
                misspelt = any(_is_misspelt(it, name) for it in runs if not read_heading(it, kind.fields))
                if begins or within or misspelt:
                    return key
    return None


def _is_misspelt(word: str, name: str) -> bool:
    """One changed letter makes another quantity of a short name: TCB is no slip for LCB."""
    if len(name) == 3:
        return one_slip_apart(word, name) and (sorted(word) == sorted(name) or len(word) > 3)
    return len(name) > 3 and len(word) > 3 and one_slip_apart(word, name)


def _is_of_series(table: Table, kind: Kind, title: str) -> bool:
    if kind.series == "angles":
        return "heel" not in table.columns and bool(
            re.match(r"(?i)(?:kn|gz|heel|angle)?\W*[lO]?[0-9]", title)
        )
    of_trim = split_number(title)[0] or re.match(r"(?i)t[rim]{2,4}\W*[0-9]", title)
    return kind.series == "trims" and bool(of_trim) and not _NO_TRIM.search(title)


def _qualifiers(
    booklet: Booklet, source: Source, table: Table, kind: Kind, title: str, figures: list[float]
) -> Iterator[str]:
    """Of a column that says for what the rows hold."""
    said = set(words(title))
    if said & {"density", "sg", "ρ", "rho"} and "displacement" in table.columns:
        density = booklet.water_density(source)
        if any(min(abs(it - density), abs(it / 1000 - density)) > 5e-4 for it in figures):
            yield f'"{title}" is not the {density:g} t/m3 that is used. Give the table its `density`.'
    if words(title)[:1] in (["heel"], ["list"]) and not re.search("[0-9]|corr", title.lower()):
        yield f'"{title}" says that rows are for a heel, but {kind.name} are for the upright ship.'
    if said & {"kg", "vcg"} and kind.series == "angles" and booklet.keys.assumed_kg is None:
        yield f'"{title}" may be the KG that the levers assume. Add assumed_kg, which is 0 for KN.'


def is_same_kind(sheet: Sheet, table: Table, kind: Kind) -> bool:
    """Whether a sheet that could not be read looks like one that was, as that of another trim would."""
    data = [row for row in sheet.rows if not is_words(row) and len(row.texts()) > 1]
    if len(data) < 2:
        return False
    entries = {it.position for key, it in table.columns.items() if key in ("trim", *kind.needs[0])}
    own = {_stem(table.header.text(n)) for n in range(len(table.header.cells)) if n not in entries} - {""}
    shared = max(len(own & set(map(_stem, row.texts()))) for row in sheet.rows[:60])
    names = [
        re.sub(r"even ?keel|trim|by|stern|head|aft|fwd|\b[maf]\b|[\W\d_]", "", (it.name or "").lower())
        for it in (sheet, table.sheet)
    ]
    as_wide = (
        abs(len(data[-1].texts()) - len(table.rows[-1].texts())) <= len(own) // 4 if table.rows else False
    )
    trimmed = any(
        trim_in(it, 1.0, bare=True)
        for it in [sheet.name or "", *(line(sheet, row) for row in sheet.rows[:3] if is_words(row))]
    )
    return shared >= max(1, 0.6 * len(own)) or (as_wide and trimmed and names[0] == names[1])


def _stem(heading: str) -> str:
    return squashed(re.sub(r"[(\[].*", "", heading))
