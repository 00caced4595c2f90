"""A paper as plain text, and saved in the form that its file's name asks for."""

import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path

from draftmark.files.text import write_whole
from draftmark.papers.paper import (
    Block,
    Chapter,
    Facts,
    Heading,
    Paper,
    Signatures,
    Text,
    Tiles,
    Verdict,
    in_sequence,
)
from draftmark.text.table import FIGURE_SPACE, Number, Table, aligned
from onboard.errors import InputError

WIDTH = 110
_NARROWEST_WORDS = 14
_UNBROKEN = "\u00a0"

Styled = tuple[str, str]  # a line, and its look: a status, a row's mark, "title", "head", "note" or nothing


def as_text(paper: Paper, to_sign: bool = True) -> str:
    head = [" · ".join(filter(None, (paper.title, paper.ship.name, paper.subject))), paper.stamp, ""]
    lines = head + [text for text, _ in styled_lines(paper.blocks, WIDTH, to_sign)]
    return "".join(f"{_harmless(line)}\n" for line in lines)


def styled_lines(blocks: Sequence[Block], width: int, to_sign: bool) -> list[Styled]:
    parts = [_lines(it, width) for it in in_sequence(blocks) if to_sign or not isinstance(it, Signatures)]
    return [line for part in parts if part for line in [("", ""), *part]][1:]


def _harmless(line: str) -> str:
    """A name may hold control characters, which a terminal or a printer would obey."""
    return line if line.isprintable() else "".join(it if it.isprintable() else " " for it in line).rstrip()


def _lines(block: Block, width: int) -> list[Styled]:
    match block:
        case Chapter(title) | Heading(title):
            return [(title, "title"), (("=" if isinstance(block, Chapter) else "-") * len(title), "head")]
        case Text(words, "warning"):
            return [
                (it, "unknown")
                for it in textwrap.wrap(words, width, initial_indent="! ", subsequent_indent="  ")
            ]
        case Text(words, style):
            return [(it, style) for it in textwrap.wrap(words, width)]
        case Verdict(status, words, detail):
            return [
                (it, look)
                for text, look in ((words, status), (detail, ""))
                for it in textwrap.wrap(text, width)
            ]
        case Facts(rows):
            return _set(rows, [""] * len(rows), "<<", _widths(rows, "<<", width))
        case Tiles(figures):
            joined = "; ".join(_tile(*it).replace(" ", _UNBROKEN) for it in figures)
            return [(it.replace(_UNBROKEN, " "), "") for it in textwrap.wrap(joined, width)]
        case Table():
            return _listing(block, width)
        case Signatures(roles):
            return [(it, "") for role in roles for it in ("", f"{role:<20}{'_' * 32}   Date {'_' * 14}")]
    return []


def _tile(label: str, number: Number, unit: str) -> str:
    return (
        f"{label} not known"
        if number.value is None
        else f"{label} {number.digits} {unit} {number.side}".strip()
    )


def _widths(rows: Sequence[Sequence[str]], align: str, width: int) -> list[int]:
    """The widest column of words gives way, a letter at a time."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    while sum(widths) + 2 * (len(widths) - 1) > width:
        widest, k = max(
            (it * (side == "<"), k) for k, (it, side) in enumerate(zip(widths, align, strict=True))
        )
        if widest <= _NARROWEST_WORDS:
            break
        widths[k] = min(widest - 1, width)
    return widths


def _set(rows: Sequence[Sequence[str]], looks: list[str], align: str, widths: list[int]) -> list[Styled]:
    lines, styles = [], []
    for row, look in zip(rows, looks, strict=True):
        pairs = zip([""] * len(row) if look == "group" else row, widths, strict=True)
        cells = [textwrap.wrap(cell, room) if len(cell) > room else [cell] for cell, room in pairs]
        for k in range(max(map(len, cells))):
            lines.append([cell[k] if k < len(cell) else "" for cell in cells])
            styles.append((row[0], look))
    ruler = [" " * room for room in widths]
    texts = (it.replace(FIGURE_SPACE, " ").rstrip() for it in aligned([ruler, *lines], align)[1:])
    return [
        (f"[{first}]" if look == "group" else text, look)
        for text, (first, look) in zip(texts, styles, strict=True)
    ]


def _with_asides(listing: Table, aside: int, width: int) -> list[Styled]:
    rest = listing.selected([k for k in range(len(listing.columns)) if k != aside])
    rows, align, texts = [rest.headings()[0], *rest.texts()], rest.align, listing.texts()
    widths = _widths(rows, align, width)
    lines = _set(rows[:1], ["head"], align, widths)
    for number, (row, whole) in enumerate(zip(rows[1:], texts, strict=True)):
        lines += _set([row], [listing.marks.get(number, "")], align, widths)
        lines += [(f"    {it}", "note") for it in textwrap.wrap(whole[aside], width - 4)]
    return lines


def _listing(listing: Table, width: int) -> list[Styled]:
    """Where the columns are too many, each part repeats the first."""
    columns, body = listing.columns, listing.texts()
    align, labels = listing.align, listing.headings()
    looks = ["head"] * len(labels) + [listing.marks.get(k, "") for k in range(len(body))]
    measured = [row for row, look in zip(labels + body, looks, strict=True) if look != "group"]
    aside = next((k for k, it in enumerate(columns) if it.aside), None)
    if aside is not None and max(map(len, aligned(measured, align))) > width:
        return _with_asides(listing, aside, width)
    widths = _widths(measured, align, width)
    if sum(widths) + 2 * (len(widths) - 1) > width:
        measured[0] = [max(it.label.split() or [""], key=len) for it in columns]
        widths = _widths(measured, align, width)
    if sum(widths) + 2 * (len(widths) - 1) <= width or len(columns) < 4:
        return _set(labels + body, looks, align, widths)
    first, second = (_listing(it, width) for it in listing.halves())
    return [*first, ("", ""), *second]


# Saving.

FORMS = (".pdf", ".txt", ".xlsx", ".csv")


def check_output(path: Path, inputs: Iterable[object]) -> None:
    """Before the work is done."""
    if path.suffix.lower() not in FORMS:
        raise InputError(
            f"the ending of the name is not a known format. End it in one of {', '.join(FORMS)}.", path
        )
    sources = [Path(str(it)) for it in inputs if it]
    if path.exists() and any(it.exists() and path.samefile(it) for it in sources):
        raise InputError("this would overwrite one of the input files. Give another name.", path)


def rendered(paper: Paper, form: str) -> bytes:
    """Each form's library is loaded only when it is asked for."""
    if form == ".txt":
        return as_text(paper).encode()
    if form == ".pdf":
        from draftmark.papers.pdf.document import as_pdf

        return as_pdf(paper)
    from draftmark.papers.spreadsheet import as_csv, as_workbook

    return as_csv(paper) if form == ".csv" else as_workbook(paper)


def save(paper: Paper, path: Path, inputs: Iterable[object] = ()) -> None:
    check_output(path, [paper.ship.tables.path, *inputs])
    write_whole(path, rendered(paper, path.suffix.lower()))
