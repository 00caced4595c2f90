"""Honest ways to write a condition. None changes what it means, or leaves it with two readings."""

import math

from tests.slips.sheets import FILES, MEDIA, Formula, Line, Percent, Worded
from tests.slips.truth import TANKS, filled

FOOT, LONG_TON = 0.3048, 1.0160469
HEADINGS = {
    "name": ("Name", "Item", "Description", "ITEM", "Compartment"),
    "mass": ("Weight", "Mass", "Weight (t)", "WEIGHT [t]", "Wt", "Weight, t"),
    "lcg": ("LCG", "LCG (m)", "Xg", "L.C.G."),
    "tcg": ("TCG", "TCG (m)", "Yg", "T.C.G."),
    "vcg": ("VCG", "KG", "VCG (m)", "Zg", "KG [m]"),
    "fill": ("% full", "Fill (%)", "Filling"),
    "fsm": ("FSM", "FSM (t.m)", "Free surface moment"),
}
LABELS = {"zone": "Load line zone", "water_depth": "Depth of water", "keel_clearance": "Keel clearance"}
HABITS = []


def habit(*columns, media=FILES, chance=0.15):
    """A habit rewrites its columns, so it is passed over where another has. They apply in the order below."""

    def listed(function):
        HABITS.append((function, set(columns), media, chance))
        return function

    return listed


def write_by_habit(sheet, loading, rng):
    """Returns the names of the habits taken."""
    names = []
    for function, columns, media, chance in HABITS:
        if rng.random() < chance and sheet.medium in media and not columns & sheet.taken:
            function(sheet, loading, rng)
            sheet.taken |= columns
            names.append(function.__name__)
    return names


def lettered(value, plus, minus, pattern="{} %s"):
    return Worded(pattern % (plus if value > 0 else minus), abs(value)) if value else 0


def letters_apart(sheet, column, plus, minus, heading, origin=0):
    sheet.add_column(column + " letter", heading, after=column)
    for line in sheet.lines:
        if isinstance(line.get(column), int | float):
            arm = line[column] - origin
            line[column + " letter"] = plus if arm > 0 or (origin and not arm) else minus if arm else None
    sheet.rewrite(column, lambda value: abs(value - origin))


def in_parts(sheet, line, count):
    """Several weights alike in place of one. Returns them."""
    line["mass"] /= count
    parts = [line, *(Line(line) for _ in range(count - 1))]
    at = sheet.position(line)
    sheet.lines[at : at + 1] = parts
    return parts


@habit("order", media=MEDIA, chance=0.5)
def rows_in_any_order(sheet, loading, rng):
    sheet.lines.sort(key=lambda line: (line.get("step", 0), rng.random()))


@habit("fill", "mass", "name", "fsm", "lcg", "tcg", "vcg", media=MEDIA, chance=0.1)
def tanks_as_the_booklet_prints_them(sheet, loading, rng):
    """With weight, centre and free-surface moment, and a moment of 0 for each solid."""
    sheet.add_column("fsm", "fsm")
    for line in sheet.lines:
        if "fill" in line:
            row, tank = filled(line["name"], line["fill"]), TANKS[line["name"]]
            line.update(mass=round(row.mass, 1), lcg=row.lcg, tcg=row.tcg, vcg=round(row.vcg, 2))
            line["fsm"] = round(tank.inertia * tank.density) if row.fill < 98 else 0
        line.setdefault("fsm", 0)


@habit("density", "marks", media=MEDIA)
def densities_of_tanks(sheet, loading, rng):
    sheet.add_column("density", "density")
    for line in sheet.lines:
        if line.get("name") in TANKS:
            line.setdefault("density", TANKS[line["name"]].density)


@habit(media=MEDIA)
def empty_tanks_listed(sheet, loading, rng):
    column = rng.choice([each for each in ("fill", "mass") if each in sheet.headings])
    named = {row.name for row in loading.rows}
    sheet.lines += [Line({"name": name, column: 0}) for name in TANKS if name not in named]


@habit("step", "totals", "marks", media=MEDIA, chance=0.1)
def stores_landed_in_a_step(sheet, loading, rng):
    sheet.add_column("step", "step")
    for mass, more in ((0.5, {}), (-0.5, {"step": 1})):
        sheet.lines.append(Line(name="Garbage", mass=mass, lcg=6, tcg=0, vcg=9, **more))


@habit("fill", "mass", media=MEDIA, chance=0.3)
def tanks_by_amount(sheet, loading, rng):
    """Rounded up, so that a tank at 98 % stays full. A level is given only well clear of the top and bottom."""
    column = rng.choice(("mass", "sounding", "ullage", *["volume"] * (sheet.medium in FILES)))
    for line in sheet.lines:
        if (
            line.get("name") in TANKS
            and "fill" in line
            and (column in ("mass", "volume") or 40 <= line["fill"] <= 75)
        ):
            tank, share = TANKS[line["name"]], line.pop("fill") / 100
            whole = {"mass": tank.volume * tank.density, "volume": tank.volume}.get(column, tank.height)
            line[column] = (
                math.ceil(round(100 * whole * (1 - share if column == "ullage" else share), 6)) / 100
            )
            sheet.headings.setdefault(column, column)


@habit("name", media=MEDIA)
def tanks_in_other_case(sheet, loading, rng):
    for line in sheet.lines:
        if line.get("name") in TANKS:
            line["name"] = rng.choice((str.upper, str.lower, lambda name: name.replace(" ", "")))(
                line["name"]
            )


@habit("totals", chance=0.25)
def totals(sheet, loading, rng):
    if "step" in sheet.headings:
        return
    rows, name = list(loading.rows), rng.choice(("Total", "TOTAL", "Deadweight", "Total:", "Displacement"))
    if name == "Displacement":
        light = loading.vessel.lightship
        rows.append(light)
        sheet.lines.insert(0, Line(name="Lightship", mass=light.mass, lcg=light.lcg, tcg=0, vcg=light.vcg))
    mass = sum(row.mass for row in rows)
    total = Line(name=name, mass=round(mass, 1))
    for axis in rng.choice(((), ("lcg", "tcg", "vcg"))):
        total[axis] = round(sum(row.mass * getattr(row, axis) for row in rows) / mass, 2)
    sheet.lines.append(total)


@habit("moments")
def moments(sheet, loading, rng):
    if sheet.taken & {"mass", "lcg", "vcg"}:
        return
    for axis, heading in (("lcg", "Long. moment"), ("vcg", "Vert. moment")):
        sheet.add_column(axis + " moment", heading, after=axis)
        for line in sheet.lines:
            if "mass" in line and axis in line and line.get("name") in [row.name for row in loading.rows]:
                line[axis + " moment"] = round(line["mass"] * line[axis], 1)


@habit("name", "moments", "mass", "merges", "rows", media=["xlsx"], chance=0.4)
def merged_name(sheet, loading, rng):
    line = next(line for line in sheet.lines if line.get("name") == loading.rows[0].name)
    first, *rest = in_parts(sheet, line, 4)
    first.spans = 4
    for part in rest:
        del part["name"]


@habit("mass", "lcg", "tcg", "vcg", "fsm", "moments", chance=0.08)
def feet_and_long_tons(sheet, loading, rng):
    units = {"mass": ("LT", LONG_TON), "fsm": ("LT-ft", LONG_TON * FOOT)}
    for column in {"mass", "lcg", "tcg", "vcg", "fsm"} & set(sheet.headings):
        unit, size = units.get(column, ("ft", FOOT))
        sheet.headings[column] = f"{column} ({unit})"
        sheet.rewrite(column, lambda value, size=size: round(value / size, 2))


@habit("mass", "moments", chance=0.08)
def kilograms(sheet, loading, rng):
    sheet.headings["mass"] = "Weight (kg)"
    sheet.rewrite("mass", lambda value: round(value * 1000))


@habit("vcg", "moments", chance=0.08)
def millimetres(sheet, loading, rng):
    sheet.headings["vcg"] = "VCG (mm)"
    sheet.rewrite("vcg", lambda value: round(value * 1000))


@habit("mass", "vcg", chance=0.1)
def units_in_cells(sheet, loading, rng):
    sheet.rewrite("mass", lambda value: Worded("{} t", value))
    sheet.rewrite("vcg", lambda value: Worded("{} m", value))


@habit("mass", media=["xlsx"], chance=0.4)
def formulas(sheet, loading, rng):
    sheet.rewrite("mass", lambda value: Formula(f"2*{value / 2}", value))


@habit("tcg")
def side_letters(sheet, loading, rng):
    words = rng.choice((("S", "P"), ("S", "P", "{}%s"), ("stbd", "port")))
    sheet.rewrite("tcg", lambda value: lettered(value, *words))


@habit("tcg", chance=0.08)
def side_letters_apart(sheet, loading, rng):
    letters_apart(sheet, "tcg", "S", "P", rng.choice(("", "P/S", "Side")))


@habit("tcg", chance=0.08)
def port_positive(sheet, loading, rng):
    sheet.headings["tcg"] = "tcg +port"
    sheet.rewrite("tcg", lambda value: -value)


@habit("lcg", "moments")
def letters_from_midships(sheet, loading, rng):
    sheet.rewrite("lcg", lambda value: lettered(value - 40, "F", "A") or "0 F")


@habit("lcg", "moments", chance=0.08)
def aft_of_midships(sheet, loading, rng):
    sheet.headings["lcg"] = "lcg aft of midships"
    sheet.rewrite("lcg", lambda value: 40 - value)


@habit("fill", chance=0.3)
def per_cent_signs(sheet, loading, rng):
    sheet.rewrite("fill", Percent)


@habit(chance=0.6)
def other_headings(sheet, loading, rng):
    for column, heading in sheet.headings.items():
        if heading == column and column in HEADINGS:
            sheet.headings[column] = rng.choice(HEADINGS[column])


@habit("columns")
def columns_in_any_order(sheet, loading, rng):
    if not any(" " in column for column in sheet.headings):
        sheet.headings = dict(rng.sample(list(sheet.headings.items()), len(sheet.headings)))


@habit("columns")
def serial_numbers(sheet, loading, rng):
    sheet.headings = {"serial": rng.choice(("No", "No.", "Nr", "Pos"))} | sheet.headings
    for number, line in enumerate(sheet.lines, 1):
        line["serial"] = number


@habit("remarks", chance=0.25)
def remarks(sheet, loading, rng):
    sheet.add_column("remarks", rng.choice(("Remarks", "Notes", "Comment")))
    for line in sheet.lines:
        line["remarks"] = rng.choice(
            (None, "lashed", "for Göteborg", "as per B/L", "wet, covered", "hatch 2")
        )


@habit("remarks")
def marked_column(sheet, loading, rng):
    sheet.add_column("remarks", "# booking")
    for line in sheet.lines:
        line["remarks"] = rng.randint(1000, 9999)


@habit()
def gaps(sheet, loading, rng):
    if not any(line.spans for line in sheet.lines):
        sheet.lines.insert(rng.randint(1, len(sheet.lines)), Line())


@habit(chance=0.1)
def dashes_for_nothing(sheet, loading, rng):
    for line in filter(None, sheet.lines):
        line.update(
            {column: "-" for column in ("fill", "fsm") if column in sheet.headings and column not in line}
        )


@habit("marks")
def thousands_marks(sheet, loading, rng):
    """Only beside a decimal that settles which mark is which."""
    cells = [line.get(column) for line in sheet.lines for column in ("lcg", "vcg")]
    sheet.grouped = any(isinstance(cell, float) and round(cell, 2) % 1 for cell in cells)


@habit("settings", chance=0.3)
def settings_by_label(sheet, loading, rng):
    sheet.settings = {
        LABELS.get(key, key): Worded("{} m", value) if key in ("water_depth", "keel_clearance") else value
        for key, value in sheet.settings.items()
    }


@habit(chance=0.3)
def title(sheet, loading, rng):
    words = ("LOADING CONDITION", "M/V Tern, departure", "Voyage 12 to Málaga", "# checked by the mate")
    sheet.above[:0] = [[rng.choice(words)], *rng.choice(([], [[]]))]
    sheet.title_merged = rng.random() < 0.5


@habit(chance=0.15)
def particulars_above(sheet, loading, rng):
    lines = (
        ["Date: 12.03.2026"],
        ["Voyage", 12],
        ["IMO 9074729"],
        ["Port:", "Bilbao"],
        ["# name = Departure 2"],
    )
    sheet.above += rng.sample(lines, rng.randint(1, 3))


@habit(chance=0.1)
def remark_below(sheet, loading, rng):
    sheet.below += [[], ["# weights from the mate's receipts"]]


@habit(media=["xlsx"], chance=0.4)
def other_sheets(sheet, loading, rng):
    sheet.others |= rng.choice(({"Sheet2": [], "Sheet3": []}, {"Notes": [["Ask the agent for the pilot."]]}))


@habit(media=["xlsx"], chance=0.2)
def indented(sheet, loading, rng):
    sheet.indent = 1
