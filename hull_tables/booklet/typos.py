"""Finds the cells of a column that were mistyped, from how they stand against their neighbours."""

import bisect
import itertools
import re
from collections.abc import Iterator

import numpy as np

from hull_tables.arrays import Floats
from hull_tables.booklet.model import Booklet, Page, label

_MOST_LEFT_OUT = 0.25


def _through(x: Floats, y: Floats, points: list[int], at: float) -> float:
    """The polynomial through some points, at another."""
    total = 0.0
    for i in points:
        term = y[i]
        for j in points:
            if j != i:
                term *= (at - x[j]) / (x[i] - x[j])
        total += term
    return float(total)


def _estimates(x: Floats, y: Floats, k: int) -> Iterator[tuple[float, float, bool]]:
    """What the neighbours expect at k, how far they disagree, and whether both sides had a say.

    At a knuckle or a step one side foretells the value and the other does not, so they disagree widely.
    """
    count = len(x)
    for depth in (2, 3):
        before, after = list(range(k - depth, k)), list(range(k + 1, k + 1 + depth))
        sides = [side for side in (before, after) if side[0] >= 0 and side[-1] < count]
        if 0 < k < count - 1 and sides:
            expected = _through(
                x, y, [n for n in range(k - depth + 1, k + depth) if n != k and 0 <= n < count], x[k]
            )
            yield expected, max(abs(_through(x, y, side, x[k]) - expected) for side in sides), len(sides) == 2
        elif depth == 3 and sides:
            expected = _through(x, y, sides[0], x[k])
            nearer = sides[0][1:] if k else sides[0][:2]
            yield expected, abs(_through(x, y, nearer, x[k]) - expected), False


def _is_lone(x: Floats, y: Floats, k: int, expected: float) -> bool:
    """Whether repairing this one cell smooths the column, and would also smooth its moment.

    KM and LCB bend sharply at light drafts, where they go as 1/x; their products with x do not.
    """
    near = slice(max(k - 3 - max(k + 4 - len(x), 0), 0), max(k + 4, 7))
    repaired = y.copy()
    repaired[k] = expected
    for weight in (np.ones_like(x), x) if x[0] > 0 else (np.ones_like(x),):
        before, after = (_roughness(x[near], (column * weight)[near]) for column in (y, repaired))
        if after > 0.5 * before:
            return False
    return True


def _roughness(x: Floats, y: Floats) -> float:
    """How much the curvature changes from row to row."""
    bends = np.diff(np.diff(y) / np.diff(x)) / (x[2:] - x[:-2])
    return float(np.abs(np.diff(bends)).sum())


def _likely_figures(printed: str) -> Iterator[tuple[float, str]]:
    """What the figure may have been meant to be, and the slip that would have changed it."""
    figure = re.sub("[^0-9.-]", "", printed.replace(",", ".").replace("−", "-"))
    if not re.fullmatch(r"-?[0-9]+\.?[0-9]*", figure):
        return
    value = float(figure)
    yield -value, "has the wrong sign" if value < 0 or printed[-1].isalpha() else "has lost its minus sign"
    for power in (1, 2, 3, -1, -2, -3):
        yield value * 10.0**power, "has its decimal point misplaced"
    digits = [n for n, each in enumerate(figure) if each.isdigit()]
    for i, j in itertools.pairwise(digits):
        swapped = list(figure)
        swapped[i], swapped[j] = swapped[j], swapped[i]
        yield float("".join(swapped)), "has two digits swapped"


def _as_printed(page: Page, key: str, k: int, value: float) -> float | None:
    """A value in the column's own unit, origin and sign, which two other rows reveal."""
    pairs = []
    for n in sorted(range(len(page.rows)), key=lambda n: abs(n - k))[:12]:
        cell = page.rows[n].cell(page.columns[key].position) if key in page.columns else ""
        if np.isfinite(page[key][n]) and cell != "" and page.sheet.is_number(cell):
            pairs.append((page[key][n], page.sheet.number(page.rows[n], page.columns[key].position) or 0.0))
    if not pairs or min(pairs)[0] == max(pairs)[0]:
        return None
    (a, printed_a), (b, printed_b) = min(pairs), max(pairs)
    return float(printed_a + (value - a) * (printed_b - printed_a) / (b - a))


def diagnosis(page: Page, key: str, k: int, expected: float) -> tuple[str, bool]:
    """What is wrong with a cell, and whether a common slip explains it."""
    wanted, typed = _as_printed(page, key, k, expected), _as_printed(page, key, k, page[key][k])
    if wanted is None or typed is None:
        return f"does not fit its neighbours, which suggest about {expected:.5g} in metres and tonnes.", False
    fits = [
        it for it in _likely_figures(page.printed(k, key)) if abs(it[0] - wanted) < 0.1 * abs(typed - wanted)
    ]
    if fits:
        meant, slip = min(fits, key=lambda it: round(abs(it[0] - wanted) / abs(typed - wanted), 2))
        return f"probably {slip}: {meant:.10g} would fit.", True
    return f"does not fit its neighbours, which suggest about {wanted:.5g}.", False


def out_of_line(page: Page, key: str, floor: float, strict: bool = False) -> dict[int, float]:
    """The rows whose cell is off its column's run by more than `floor`, each with the value expected.

    Near the ends, and everywhere if `strict`, a cell counts only if a common slip explains it.
    """
    known = np.flatnonzero(np.isfinite(page[key]) & np.isfinite(page[page.key]))
    x, y = page[page.key][known], page[key][known]
    if len(x) < 4 or (np.diff(x) <= 0).any():
        return {}
    bends = np.abs(y[1:-1] - y[:-2] - (y[2:] - y[:-2]) * (x[1:-1] - x[:-2]) / (x[2:] - x[:-2]))
    found: dict[int, tuple[float, float]] = {}
    for k in np.flatnonzero(np.concatenate([bends[:1], bends, bends[-1:]]) > floor / 4).tolist():
        for expected, spread, both_sides in _estimates(x, y, k):
            error = abs(y[k] - expected)
            if error > max(floor, 3 * spread) and _is_lone(x, y, k, expected):
                sure = both_sides and not strict and error > 6 * spread
                if sure or diagnosis(page, key, int(known[k]), expected)[1]:
                    found[k] = (expected, error / (spread + 1e-3 * floor))
    # One bad cell also spoils what is expected of its neighbours.
    best = [k for k in found if all(found[k][1] >= found[n][1] for n in range(k - 2, k + 3) if n in found)]
    return {int(known[k]): found[k][0] for k in best}


def check_column(booklet: Booklet, page: Page, key: str, floor: float, serious: float = np.inf) -> None:
    """Report the cells that are off by more than `floor`; those off by more than `serious` withhold a pass."""
    for k, expected in out_of_line(page, key, floor).items():
        booklet.doubt(
            page, k, key, diagnosis(page, key, k, expected)[0], abs(page[key][k] - expected) > serious
        )


def _longest_rising(values: Floats) -> list[int]:
    ends: list[float] = []
    last: list[int] = []
    before = []
    for k, value in enumerate(values):
        at = bisect.bisect_right(ends, value)
        before.append(last[at - 1] if at else -1)
        ends[at : at + 1], last[at : at + 1] = [value], [k]
    chain = [last[-1]]
    while before[chain[-1]] >= 0:
        chain.append(before[chain[-1]])
    return chain[::-1]


def put_in_order(booklet: Booklet, page: Page, key: str, rising: str | None = None) -> None:
    """Sort by `key`. Rows that cannot be looked up, since `rising` falls there, are reported and left out."""
    page.key = key
    order = np.argsort(page[key], kind="stable")
    page.keep(order.tolist())
    unread = {row.number for row, it in page.unread if it in (key, rising)}
    _report_unread(booklet, page)
    table = np.nan_to_num(np.column_stack(list(page.values.values())), nan=-1e30)
    usable = np.isfinite(page[key]) & np.isfinite(page[rising or key])
    for k in np.flatnonzero(~usable).tolist():
        _drop_incomplete(booklet, page, k, key if np.isnan(page[key][k]) else rising or key, unread)
    repeats = {k for k in np.flatnonzero(usable).tolist() if k and usable[k - 1] and _repeats(page, table, k)}
    for k in repeats:
        booklet.usage.drop_row(page.sheet, page.rows[k], "repeats another row")
    page.keep(k for k in np.flatnonzero(usable).tolist() if k not in repeats)
    if len(page.rows) < 2:
        raise page.error(
            f"has fewer than two rows with {page.name(rising or key)} at a trim of {page.trim:g} m. Add rows."
        )
    twice = np.flatnonzero(np.diff(page[key]) <= 1e-6 * np.abs(page[key][1:])).tolist()
    if twice:
        k = twice[0] + 1
        raise page.error(
            f"{page.name(key)}: {page.printed(k, key)} is also in row {page.rows[k - 1].number}, with other "
            "figures. Correct one; if they are for different trims, add a trim column.",
            k,
        )
    if rising and (np.diff(page[rising]) < 0).any():
        _leave_out_falls(booklet, page, rising)


def _drop_incomplete(booklet: Booklet, page: Page, k: int, lacking: str, unread: set[int]) -> None:
    """A row that cannot be looked up. Figures are lost with it, unless it is bare or lies at the keel."""
    row = page.rows[k]
    figures = sum(
        bool(np.isfinite(page[key][k]) and page.printed(k, key).strip("0.,")) for key in page.columns
    )
    most = 0 if lacking == page.key and len(page.columns) < 4 else 1  # in a wide table, a page's number
    if row.number in unread:
        booklet.usage.drop_row(page.sheet, row, f"{page.name(lacking)} is not a number")
    elif figures > most and not (k == 0 and page[page.key][0] <= 0):
        fault = f"{page.name(lacking)} is empty, so the row cannot be used. Fill it in."
        booklet.usage.drop_row(page.sheet, row, fault, stops=True)
    else:
        booklet.usage.drop_row(page.sheet, row, f"{page.name(lacking)} is empty")


def _repeats(page: Page, table: Floats, k: int) -> bool:
    """A page may begin with the last row of the one before, rounded the other way in a last digit."""
    if page[page.key][k] != page[page.key][k - 1]:
        return False
    for key, here, before in zip(page.values, table[k], table[k - 1], strict=True):
        if here == before or key not in page.columns:
            continue
        texts = [
            re.fullmatch(r"([-+]?[0-9]+)(?:[.,]([0-9]+))?(\D*)", page.printed(n, key)) for n in (k, k - 1)
        ]
        if not (texts[0] and texts[1] and texts[0][3] == texts[1][3]):
            return False
        places = max(len(it[2] or "") for it in texts if it)
        one, other = (int(it[1] + (it[2] or "").ljust(places, "0")) for it in texts if it)
        if abs(one - other) > 1 or abs(here - before) > 0.01 * abs(here):
            return False
    return True


def _report_unread(booklet: Booklet, page: Page) -> None:
    index = {row.number: k for k, row in enumerate(page.rows)}
    for row, key in page.unread:
        if row.number in index:
            fault = f'{page.name(key)}: "{page.printed(index[row.number], key)[:40]}" is not a number. It is left out.'
            booklet.doubt_rows(page, (index[row.number],) * 2, label(page.sheet, row), fault)
    if len(page.unread) > max(3, len(page.rows) // 2):
        row, key = page.unread[0]
        raise page.sheet.error(
            f"{page.name(key)}: this and many more cells are not numbers. Correct them.", row
        )
    page.unread = []


def _leave_out_falls(booklet: Booklet, page: Page, key: str) -> None:
    values = page[key]
    slips = out_of_line(page, key, 1e-4 * values.max())
    falls = np.flatnonzero(np.diff(values) < 0)
    others = [k for k in range(len(values)) if not (k in slips and (k in falls or k - 1 in falls))]
    kept = [others[n] for n in _longest_rising(values[others])]
    dropped = sorted(set(range(len(values))) - set(kept))
    if len(dropped) > _MOST_LEFT_OUT * len(values):
        raise page.error(
            f"{page.name(key)} falls where {page.name(page.key)} rises. "
            "Check that the two columns are in the same order, and that their headings are correct.",
            int(falls[0]) + 1,
        )
    faults = {}
    for k in dropped:
        expected = slips.get(k, float(np.interp(page[page.key][k], page[page.key][kept], values[kept])))
        fault, explained = diagnosis(page, key, k, expected)
        faults[k] = fault if explained else "does not lie between its neighbours."
    values[dropped] = np.nan
    for k, fault in faults.items():
        booklet.doubt(page, k, key, f"{fault} The row is left out.")
        booklet.usage.drop_row(page.sheet, page.rows[k], f"{page.name(key)} is out of order")
    page.keep(kept)
