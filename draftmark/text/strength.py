"""Strength as plain text: the table that `check` prints, and the rows that screens and papers share."""

from draftmark.text.figures import METRIC, STATUS_WORDS, Units
from draftmark.text.table import Cell, Column, Number, Table, aligned, fixed, measure, status_marks
from onboard.assessment import Assessment
from onboard.errors import OutsideTables
from onboard.strength.curves import CREST, TROUGH, Curve, Curves, poised
from onboard.strength.judge import KINDS, every_floor
from onboard.strength.midship import RULE_LENGTHS, Midship, RuleWave, design_moment

UNITS = {"shear": "kN", "bending": "kN·m", "torsion": "kN·m"}
# For a positive figure, and a negative one: what the part aft of the section does to the part forward of it.
SENSES = {"shear": ("down", "up"), "bending": ("hog", "sag"), "torsion": ("stbd", "port")}
LEGEND = "Shear is down where the weight aft of x is more than its buoyancy."
_LEAST_LOAD = 0.05  # kN or kN·m: less prints as zero

Rows = list[tuple[str, str]]


def curves_of(result: Assessment) -> Curves | None:
    try:
        return Curves(result)
    except OutsideTables:
        return None


def signed_load(value: float | None, kind: str, units: Units = METRIC, decimals: int | None = None) -> Number:
    """A shear force or moment, with a word for its sign. By default only a small one has a decimal."""
    positive, negative = SENSES[kind]
    if decimals is None:
        decimals = 1 if 0 < round(units.convert(abs(value or 0.0), UNITS[kind]), 1) < 10 else 0
    return measure(value, UNITS[kind], units, decimals, (negative, positive))


def sensed(value: float | None, kind: str, units: Units = METRIC, *, unit: bool = False) -> str:
    """Such as "14206 hog": the size, and a word for the sign."""
    load = signed_load(value, kind, units)
    name = units.name(UNITS[kind]) if unit and value is not None else ""
    return " ".join(filter(None, [load.digits, name, load.side]))


def shown_kinds(result: Assessment) -> list[str]:
    """Torsion is left out where it has no limit and is zero."""
    rows = result.strength
    twisted = any(row.torsion_limit or abs(row.torsion or 0.0) >= 0.5 for row in rows)
    return list(KINDS if twisted else KINDS[:2])


def readout_table(result: Assessment, units: Units = METRIC, torsion: bool = True) -> Table:
    """Each read-out point: x, each figure with the per cent of its limit, and its name."""
    kinds = shown_kinds(result)[: 2 + torsion]
    limited = [kind for kind in kinds if any(row[kind + "_limit"] for row in result.strength)]
    labels = [f"x {units.name('m')}"]
    for kind in kinds:
        labels += [f"{kind.capitalize()} {units.name(UNITS[kind])}", *["%"] * (kind in limited)]
    rows = []
    for point in result.strength:
        row: list[Cell] = [measure(point.x, "m", units, 2)]
        for kind in kinds:
            percent = fixed(point[kind + "_percent"], 1)
            row += [signed_load(point[kind], kind, units), *[percent] * (kind in limited)]
        rows.append([*row, point.name])
    return Table([*map(Column, labels), Column("")], rows)


def peak_words(curve: Curve, units: Units = METRIC) -> str:
    peak = curve.greatest
    words = sensed(peak.value, curve.name, units, unit=True)
    return f"{words} at x {units.amount(peak.x, 'm', 1)}" if abs(peak.value) >= _LEAST_LOAD else "none"


def peak_rows(curves: Curves, units: Units = METRIC) -> Rows:
    return [
        (f"Greatest {it.name}", peak_words(it, units) + ("" if it.envelope else "; no limit given"))
        for it in (curves.shear, curves.bending, curves.torsion)
        if it is not curves.torsion or abs(it.greatest.value) >= _LEAST_LOAD
    ]


def closure_words(curves: Curves, units: Units = METRIC) -> str:
    shear, bending = curves.residual
    return f"{units.amount(abs(shear), 'kN', 0)} and {units.amount(abs(bending), 'kN·m')} before balancing"


def wave_rows(result: Assessment, units: Units = METRIC) -> Rows:
    ship = result.ship
    rows = [
        ("On a wave", f"{units.amount(ship.lpp, 'm', 1)} long, {units.amount(ship.lpp / 20, 'm', 2)} high")
    ]
    for name, amidships in (("crest", CREST), ("trough", TROUGH)):
        try:
            words = peak_words(poised(result, amidships).bending, units)
        except OutsideTables as outside:
            words = outside.reason
        rows.append((f"  {name} amidships", words))
    if wave := RuleWave.of(ship):
        sagging, hogging = (sensed(it, "bending", units, unit=True) for it in wave.moments(wave.length / 2))
        rows.append(("UR S11 wave moment", f"{hogging}, {sagging}"))
        if not wave.applies:
            rows.append(("", "a guide only: the rule is for {:g} to {:g} m".format(*RULE_LENGTHS)))
    return rows


def hog_words(hog: float, units: Units = METRIC) -> str:
    size = f"{abs(hog) / 0.0254:.2f} in" if units.imperial else f"{1000 * abs(hog):.0f} mm"
    return f"{size} {SENSES['bending'][hog < 0]}" if abs(hog) >= 0.0005 else "straight"


def _stress_words(section: Midship, moment: float) -> str:
    return ", ".join(
        f"{place} {abs(stress):.0f} {'compression' if stress < 0 else 'tension'}"
        for place, stress in zip(("deck", "bottom"), section.stresses(moment), strict=True)
    )


def section_rows(curves: Curves, units: Units = METRIC) -> Rows:
    """Empty without a midship section. Its figures are metric, as the rules' are."""
    ship, section = curves.ship, Midship.of(curves.ship)
    if section is None:
        return []
    axis = units.amount(section.neutral_axis, "m")
    rows = [
        ("Neutral axis", f"{axis} above the baseline, inertia {section.inertia:.4g} m4"),
        ("Modulus, m3", f"deck {section.deck_modulus:.4g}, bottom {section.bottom_modulus:.4g}"),
    ]
    stresses = [("Stress, N/mm2", _stress_words(section, design_moment(curves.spans, ship.lpp, None)))]
    if wave := RuleWave.of(ship):
        needed = section.modulus_needed(curves.spans, ship.lpp, wave)
        short = (
            ": THE MODULUS IS TOO SMALL" if needed > min(section.deck_modulus, section.bottom_modulus) else ""
        )
        rows.append(("  required at sea", f"{needed:.4g} at {section.permissible_stress:.0f} N/mm2{short}"))
        stresses.append(
            ("  with S11 wave", _stress_words(section, design_moment(curves.spans, ship.lpp, wave)))
        )
    return [*rows, *stresses, ("Deflection", hog_words(section.hog(curves.spans, ship.lpp), units))]


def floor_table(result: Assessment, units: Units = METRIC) -> Table:
    """Each limit of each hold and deck."""
    floors = list(every_floor(result))
    rows: list[list[Cell]] = [
        [
            name,
            *(measure(figure, it.unit, units) for figure in (it.value, it.limit)),
            units.name(it.unit),
            STATUS_WORDS[it.status],
        ]
        for name, it in floors
    ]
    columns = [Column(label) for label in ("Hold or deck", "Load", "Limit", "Unit", "Result")]
    return Table(columns, rows, status_marks(it.status for _, it in floors))


def strength_lines(result: Assessment, units: Units = METRIC) -> list[str]:
    """For `check`. A ship without read-out points gets the peaks alone."""
    curves = curves_of(result)
    blocks = []
    if result.strength:
        blocks.append([*readout_table(result, units).lines(), LEGEND])
    if curves:
        figures = peak_rows(curves, units)
        if result.strength or curves.doubt:
            figures.append(("Residual at the bow", closure_words(curves, units)))
        if result.strength or Midship.of(result.ship):
            figures += wave_rows(result, units) + section_rows(curves, units)
        blocks.append(
            aligned(figures, "<<") + ([curves.doubt] if curves.doubt and not result.strength else [])
        )
    if (floors := floor_table(result, units)).rows:
        blocks.append(floors.lines())
    place = "in harbour" if result.condition.voyage.get("harbour") else "at sea"
    lines = [line for block in blocks for line in ["", *block]]
    return [f"Strength in still water, {place}", *lines[1:]] if blocks else []


def strength_peaks(result: Assessment) -> dict[str, object] | None:
    """For `check --json`: what the read-out points do not show."""
    curves = curves_of(result)
    if curves is None:
        return None
    peaks = {
        curve.name: {"greatest": curve.greatest.as_dict(), "closest": curve.closest.as_dict()}
        for curve in (curves.shear, curves.bending, curves.torsion)
    }
    return {**peaks, "residual": dict(zip(KINDS, curves.residual, strict=False))}
