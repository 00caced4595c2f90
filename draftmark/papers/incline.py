"""The inclining test's report: its verdict, its doubts, its plot and its form."""

import math
from functools import partial
from typing import TYPE_CHECKING, Any

from draftmark.papers.charts.graphs import label_by_side, legend_above
from draftmark.papers.paper import (
    GREY,
    SERIES,
    STATUS,
    Beside,
    Block,
    Chapter,
    Facts,
    Heading,
    Paper,
    Picture,
    Signatures,
    Text,
    Verdict,
    mass_decimals,
    warnings,
)
from draftmark.surveys.inclining import GREATEST_ERROR, Inclining, by_shift, moments
from draftmark.text.table import Cell, Column, RowMark, Table, athwart, fixed
from onboard.booklet import BookletHull
from onboard.margin import FAIL, PASS, UNKNOWN
from onboard.weight import Weight
from onboard.wording import heel_words, offset_words, trim_words

if TYPE_CHECKING:
    from matplotlib.figure import Figure


# The verdict, the warnings, and the figures as JSON.

_HEELS = (1.0, 4.0)  # degrees to each side
_LEAST_SHIFTS = 6
_LEAST_SWING = 0.15  # m of a pendulum to each side
_TRIM = 0.01  # of Lpp
_MISSING, _SURPLUS = 0.02, 0.04  # of the lightship
_CHANGE_OF_MASS, _CHANGE_OF_LCG = 0.02, 0.01


def verdict(test: Inclining) -> Verdict:
    if test.error is None:
        return Verdict(
            UNKNOWN,
            "TEST NOT ACCEPTED",
            f"GM {test.gm:.3f} m, but its error is not known. Make more shifts.",
        )
    detail = (
        f"GM {test.gm:.3f} m with a standard error of {test.error * test.gm:.3f} m, or {100 * test.error:.2f} %; "
        f"{100 * GREATEST_ERROR:g} % is allowed."
    )
    return (
        Verdict(PASS, "TEST ACCEPTED", detail)
        if test.status == PASS
        else Verdict(FAIL, "TEST NOT ACCEPTED", detail)
    )


def _gm_without_suspect(test: Inclining) -> float | None:
    suspect = test.suspect
    return test.gm_from([it for it in test.used if not suspect.covers(it)]) if suspect else None


def _suspect_sentence(test: Inclining) -> list[str]:
    if not (suspect := test.suspect):
        return []
    when = f"shift {suspect.shift}" if suspect.shift else "the start"
    what = f'"{suspect.instrument}" at {when}' if suspect.instrument else f"every reading at {when}"
    without = _gm_without_suspect(test)
    other = f" Without it GM is {without:.3f} m." if without else ""
    off = abs(math.degrees(suspect.off))
    return [
        f"Suspect reading: {what} lies {off:.2f}° off the line through the others. "
        f"Repeat it, or give the reason.{other}"
    ]


def _conduct(test: Inclining) -> list[str]:
    found, ship = [], test.ship
    tangents = [test.line.slope * it.moment for it in test.used]
    least, most = sorted((max(tangents), -min(tangents)))
    if len({it.shift for it in test.used}) - 1 < _LEAST_SHIFTS:
        found.append("There are too few shifts. Make eight, or at least six (IS Code B 8.4.1.2).")
    if least <= 0:
        found.append("The ship was heeled to one side only. Shift weights to both sides.")
    elif math.degrees(math.atan(least)) < _HEELS[0]:
        found.append(f"The ship heeled less than {_HEELS[0]:g}° to one side. Use heavier weights.")
    if math.degrees(math.atan(most)) > _HEELS[1]:
        found.append(f"The ship heeled more than {_HEELS[1]:g}°, so GM may be too high. Use lighter weights.")
    if len(test.instruments) < 2:
        found.append(
            "Only one instrument was read, so an error in its scale or length would not show. Use two."
        )
    for it in test.instruments:
        if it.length and it.length * (least or most) < _LEAST_SWING:
            found.append(
                f'"{it.name}" swung less than {100 * _LEAST_SWING:g} cm to a side (an unconfirmed limit). '
                "Make it longer."
            )
    gms = [test.gm_from([p for p in test.used if p.instrument == it.name]) or 0.0 for it in test.instruments]
    if max(gms) - min(gms) > GREATEST_ERROR * test.gm:
        found.append(f"The instruments give GM from {min(gms):.3f} to {max(gms):.3f} m. Check their lengths.")
    hull = ship.hull
    if isinstance(hull, BookletHull) and abs(hull.upright.beyond(test.upright.trim)) > _TRIM * ship.lpp:
        found.append(
            "KM is not valid: the trim is over 1 % of Lpp from any trim in the booklet. Reduce the trim."
        )
    return found


def _weights(test: Inclining) -> list[str]:
    found, keys, light, given = [], test.keys, test.lightship, test.ship.lightship
    removed = -sum(it.mass for it in test.changes if it.mass < 0)
    ballast = sum(
        it.weight.mass for it in test.tanks if it.weight.space and it.weight.space.kind == "ballast"
    )
    if removed < max(it.mass for it in keys.shift):
        found.append("The inclining weights are not deducted from the lightship. List them as [[weight]].")
    if sum(it.mass for it in keys.add) > _MISSING * light.mass:
        found.append("The weights to add are over 2 % of the lightship (IACS Rec. 31).")
    if removed - ballast - sum(it.mass for it in keys.weight) > _SURPLUS * light.mass:
        found.append(
            "The weights to remove, without ballast and test weights, are over 4 % of the lightship (IACS Rec. 31)."
        )
    if (
        abs(light.mass - given.mass) > _CHANGE_OF_MASS * given.mass
        or abs(light.lcg - given.lcg) > _CHANGE_OF_LCG * test.ship.lpp
    ):
        found.append(
            "The lightship differs from the ship file's by over 2 % in weight, or by 1 % of Lpp in LCG."
        )
    if light.vcg - given.vcg > max(2 * (test.error or 0.0) * test.gm, 0.001 * test.ship.breadth):
        found.append(
            f"G is {light.vcg - given.vcg:.3f} m higher than in the ship file, "
            "so the tables show too much stability. Correct the ship file, and build again."
        )
    return found


def doubts(test: Inclining) -> list[str]:
    of_tanks = [it.doubt for it in test.tanks if it.doubt]
    return _suspect_sentence(test) + test.drafts.warnings() + _conduct(test) + of_tanks + _weights(test)


def _centre(weight: Weight) -> dict[str, float]:
    return {key: getattr(weight, key) for key in ("mass", "lcg", "tcg", "vcg")}


def as_dict(test: Inclining) -> dict[str, Any]:
    suspect, error = test.suspect, test.error
    named = suspect and {"shift": suspect.shift, "instrument": suspect.instrument or None}
    return {
        "status": test.status,
        "accepted": test.status == PASS,
        "ship": test.ship.name,
        "fingerprint": test.ship.fingerprint,
        "displacement": test.inclined.mass,
        "km": test.upright.kmt,
        "gm": test.gm,
        "gm_error": None if error is None else error * test.gm,
        "relative_error": error,
        "free_surface": test.free_surface,
        "kg": test.inclined.vcg,
        "lcg": test.inclined.lcg,
        "tcg": test.inclined.tcg,
        "line": {"slope": test.line.slope, "intercept": test.line.intercept},
        "points": [{**it._asdict(), "used": it in test.used} for it in test.points],
        "suspect": named and {**named, "gm_without": _gm_without_suspect(test)},
        "lightship": _centre(test.lightship),
        "warnings": doubts(test),
    }


# The inclining test's plot: each reading, the fitted line, and how far each lies off it.

_MARKERS = "os^vDP"


def draw_inclining(test: Inclining, figure: "Figure") -> None:
    plot, below = figure.subplots(2, 1, sharex=True, height_ratios=(3, 1))
    line, used = test.line, test.used
    ends = [1.08 * pick(it.moment for it in test.points) for pick in (min, max)]
    plot.plot(ends, [line.at(it) for it in ends], color=GREY, lw=0.8, label="Fitted line")
    below.axhline(0, color=GREY, lw=0.8)
    for instrument, marker, colour in zip(test.instruments, _MARKERS, SERIES, strict=False):
        label = instrument.name[:30]
        for point in (it for it in test.points if it.instrument == instrument.name):
            off = math.degrees(point.tangent - line.at(point.moment))
            for axes, height in ((plot, point.tangent), (below, off)):
                face = colour if point in used else "white"
                axes.plot(point.moment, height, marker, color=colour, mfc=face, mew=0.6, label=label)
                label = ""
                if test.suspect and test.suspect.covers(point):
                    axes.plot(point.moment, height, "o", ms=9, mfc="none", mew=0.8, color=STATUS[FAIL])
    shifts: dict[float, list[int]] = {}
    for point in test.points:
        shifts.setdefault(round(point.moment / (ends[1] - ends[0]) * 25), []).append(point.shift)
    for numbers in shifts.values():
        moment = next(it.moment for it in test.points if it.shift == numbers[0])
        words = ", ".join(map(str, sorted(set(numbers))))
        plot.annotate(words, (moment, line.at(moment)), (6, -10), textcoords="offset points", color=GREY)
    plot.set_ylabel("tan(heel)")
    plot.margins(y=0.12)
    below.margins(y=0.25)
    below.set(xlabel="Heeling moment, t·m. The points are numbered by shift.", ylabel="Off the line, °")
    for axis in (plot.yaxis, below.yaxis, below.xaxis):
        label_by_side(axis)
    legend_above(plot)


# The inclining test's report.


def _summary(test: Inclining) -> Beside:
    keys, light, given = test.keys, test.lightship, test.ship.lightship
    about = [
        ("Place", keys.place),
        ("Time", keys.time),
        ("Weather", keys.weather),
        ("Surveyor", keys.surveyor),
    ]
    about += [
        ("Measured by", ", ".join(it.name for it in test.instruments)),
        ("Shifts", str(len(keys.shift))),
    ]
    decimals = mass_decimals(light.mass)
    rows: list[list[Cell]] = [
        ["Weight", "t", fixed(light.mass, decimals), fixed(given.mass, decimals)],
        ["LCG", "m", fixed(light.lcg, 3), fixed(given.lcg, 3)],
        ["TCG", "m", athwart(light.tcg), athwart(given.tcg)],
        ["VCG", "m", fixed(light.vcg, 3), fixed(given.vcg, 3)],
    ]
    found = "By this test" if test.status == PASS else "Not accepted"
    lightship = Table([Column(it) for it in ("Lightship", "Unit", found, "Ship file")], rows)
    return Beside([Facts([row for row in about if row[1]])], [lightship])


def _readings(test: Inclining) -> list[Block]:
    keys, suspect = test.keys, test.suspect
    columns = [Column("Shift"), Column("Weight", "t"), Column("Moved", "m"), Column("Moment", "t·m")]
    columns += [Column(it.name, f"mm on {it.length:g} m" if it.length else "°") for it in test.instruments]
    columns += [Column("tan(heel)"), Column("Heel", "°"), Column("Off the line", "°"), Column("Remark")]
    rows: list[list[Cell]] = []
    marks: dict[int, RowMark] = {}
    for mean, moment in zip(by_shift(test.points), moments(keys), strict=True):
        number, shift = mean.shift, keys.shift[mean.shift - 1] if mean.shift else None
        row: list[Cell] = ["Start", "", ""]
        if shift:
            row = [str(number), fixed(shift.mass, 3), athwart(shift.moment / shift.mass)]
        row.append(athwart(moment))
        row += [
            fixed(it.readings[number], 1) if it.length else athwart(it.readings[number], decimals=3)
            for it in test.instruments
        ]
        angles = math.atan(mean.tangent), mean.tangent - test.line.at(moment)
        row += [athwart(mean.tangent, decimals=5), *(athwart(math.degrees(it)) for it in angles)]
        if shift and shift.left_out:
            row.append(f"Left out: {shift.left_out}")
            marks[number] = "faint"
        elif suspect and suspect.shift == number:
            row.append("Suspect")
            marks[number] = "unknown"
        rows.append(row)
    note = "P is to port and S to starboard. The moment is that of all the shifts so far."
    return [Table(columns[: max(map(len, rows))], rows, marks), Text(note, "note")]


def _drafts(test: Inclining) -> list[Block]:
    drafts, lpp = test.drafts, test.ship.lpp
    rows: list[list[Cell]] = [
        [name, fixed(it.scale.x, 2), fixed(it.port, 3), fixed(it.starboard, 3), fixed(it.mean, 3)]
        for name, it in (("Forward", drafts.fore), ("Midships", drafts.mid), ("Aft", drafts.aft))
        if it
    ]
    columns = [Column("Marks"), *(Column(it, "m") for it in ("x", "Port", "Starboard", "Mean"))]
    hog = drafts.hog
    facts = [
        ("Drafts", drafts.how),
        ("Moulded", f"aft {drafts.moulded_at(0):.3f} m, fore {drafts.moulded_at(lpp):.3f} m"),
        ("Trim", trim_words(test.upright.trim)),
        ("Heel at the start", heel_words(drafts.heel)),
        ("Deflection", f"{abs(hog):.3f} m {'hog' if hog > 0 else 'sag'}" if abs(hog) >= 5e-4 else "none"),
        ("Water", f"{test.keys.drafts.water:.4f} t/m3"),
    ]
    return [Heading("Drafts"), Table(columns, rows), Facts(facts)]


def _working(test: Inclining) -> list[Block]:
    ship = test.inclined
    rows = [
        ("Displacement, Δ", f"{ship.mass:.{mass_decimals(ship.mass)}f} t"),
        ("Slope: moment / tan(heel)", f"{1 / test.line.slope:.2f} t·m"),
        ("GM = slope / Δ", f"{test.gm:.3f} m"),
    ]
    if len(test.instruments) > 1:
        for it in test.instruments:
            gm = test.gm_from([point for point in test.used if point.instrument == it.name])
            rows.append((f"GM, {it.name} alone", f"{gm or 0:.3f} m"))
    rows += [
        ("KM at this trim", f"{test.upright.kmt:.3f} m"),
        ("Free surface", f"{test.free_surface:.3f} m, from {test.free_surface_moment:.2f} t·m"),
        ("KG = KM − GM − free surface", f"{ship.vcg:.3f} m"),
        ("LCG", f"{ship.lcg:.3f} m"),
        ("TCG", offset_words(ship.tcg)),
    ]
    return [Heading("Centre of gravity"), Facts(rows)]


def _lightship(test: Inclining) -> Table:
    decimals = mass_decimals(test.inclined.mass)
    read = {it.weight.name: f"{it.weight.name}, {it.read}" for it in test.tanks}

    def row(it: Weight) -> list[Cell]:
        mass = abs(it.mass)
        figures = fixed(mass, decimals), fixed(it.lcg, 3), athwart(it.tcg), fixed(it.vcg, 3)
        return [
            read.get(it.name, it.name),
            *figures,
            fixed(mass * it.lcg, decimals),
            fixed(mass * it.vcg, decimals),
        ]

    rows = [row(test.inclined)]
    marks: dict[int, RowMark] = {}
    for title, sign in (("Less, to be removed", -1), ("Plus, to be added", 1)):
        if group := [it for it in test.changes if sign * it.mass > 0]:
            marks[len(rows)] = "group"
            rows += [[title], *map(row, group)]
    marks[len(rows)] = "total"
    columns = [Column("Item"), Column("Weight", "t"), *(Column(it, "m") for it in ("LCG", "TCG", "VCG"))]
    columns += [Column("Moment about AP", "t·m"), Column("Moment about base", "t·m")]
    return Table(columns, [*rows, row(test.lightship)], marks)


def incline_paper(test: Inclining) -> Paper:
    top = verdict(test)
    blocks: list[Block] = [
        top,
        _summary(test),
        *warnings(doubts(test)),
        Chapter("Readings"),
        Picture(partial(draw_inclining, test), 92),
        *_readings(test),
        Chapter("The ship as inclined"),
        Beside(_drafts(test), _working(test)),
        Chapter("Lightship"),
        _lightship(test),
        Signatures(("Conducted by", "Master", "Surveyor")),
    ]
    return Paper("Inclining test", test.keys.place, test.ship, blocks, flag=top)
