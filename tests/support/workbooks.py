"""Workbooks for the tests, with what a spreadsheet or a library would leave in them."""

import zipfile

import openpyxl


def workbook(folder, rows, change=None, replace=()):
    """`change` is called with the sheet; `replace` holds pairs of old and new text for the saved XML."""
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if change:
        change(book.active)
    path = folder / "a.xlsx"
    book.save(path)
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for old, new in replace:
        assert any(old.encode() in part for part in parts.values()), old
        parts = {name: part.replace(old.encode(), new.encode()) for name, part in parts.items()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return path


def setting(target, **values):
    """A change that sets attributes of a cell ("B2"), a row (2) or a column ("B")."""

    def change(sheet):
        by_row = isinstance(target, int)
        place = sheet.row_dimensions if by_row else sheet.column_dimensions if target.isalpha() else sheet
        for key, value in values.items():
            setattr(place[target], key, value)

    return change


def merging(*ranges):
    return lambda sheet: [sheet.merge_cells(each) for each in ranges]
