"""Slips in a condition. Each leaves a trace in the file: a plausible but wrong figure is not among them.

A slip gets the sheet, the line to spoil and the dice. Alone it spoils the line that decides the verdict.
"""

import datetime
from dataclasses import dataclass

from tests.slips import loadings as at
from tests.slips.habits import FOOT, LONG_TON, in_parts, lettered, letters_apart
from tests.slips.sheets import FILES, MEDIA, TEXTS, Formula, Line, Raw, Worded
from tests.slips.truth import TANKS, filled

WEIGHT = (at.top_heavy, at.overloaded)
HEIGHT = (at.top_heavy,)
XLSX = ("xlsx",)
SLIPS = {}


@dataclass(frozen=True)
class Slip:
    """`hazards` are those that it hides. It `spoils` parts of the sheet, which nothing else may then touch."""

    apply: object
    hazards: tuple
    spoils: frozenset
    media: tuple
    whole: bool

    @property
    def name(self):
        return self.apply.__name__

    def __call__(self, sheet, line, rng):
        self.apply(sheet, line, rng)
        sheet.taken |= self.spoils


def slip(hazards, spoils="", media=FILES, whole=False):
    def listed(function):
        SLIPS[function.__name__] = Slip(function, hazards, frozenset(spoils.split()), media, whole)
        return function

    return listed


def _plain(line):
    return [line["name"], line["mass"], line["lcg"], line["tcg"], line["vcg"]]


# Rows that might be dropped.


@slip(WEIGHT, "name mass order merges", XLSX)
def merged_name(sheet, line, rng):
    line.spans = 4
    for part in in_parts(sheet, line, 4)[1:]:
        del part["name"]


@slip(WEIGHT, "name mass order")
def name_given_once(sheet, line, rng):
    ditto = rng.choice((None, None, '"', "do."))
    for part in in_parts(sheet, line, rng.choice((2, 4)))[1:]:
        part["name"] = ditto


@slip(WEIGHT, "name mass order totals")
def total_in_name(sheet, line, rng):
    """It happens to weigh the same as the row above."""
    other = max((each for each in sheet.lines if each is not line), key=lambda each: each.get("mass", 0))
    mass = min(line["mass"], other["mass"])
    name = rng.choice(
        ("Deck cargo total", "Total on deck", "Total", "Sum deck", "Subtotal", "Deadweight cargo")
    )
    sheet.lines[:0] = [Line(other, mass=mass), Line(line, name=name, mass=mass)]
    for each in (line, other):
        each["mass"] -= mass
        if not each["mass"]:
            sheet.remove(each)


@slip(WEIGHT, "name")
def name_like_a_keyword(sheet, line, rng):
    line["name"] = rng.choice(
        ("Lightship addition", "Light ship", "Total", "Displacement", "Weight", "Remarks", "Density", "Note")
    )


@slip(WEIGHT, "name columns")
def name_like_a_remark(sheet, line, rng):
    line["name"] = rng.choice(("#2 hatch", "# 2 hatch", "#hatch", "#2", "// deck"))


@slip(WEIGHT, "rows", XLSX)
def row_on_second_sheet(sheet, line, rng):
    headings = (["Cargo", "Tonnes", "From AP", "Off CL", "Height"], ["name", "mass", "lcg", "tcg", "vcg"], [])
    sheet.others["Deck"] = [rng.choice(headings), _plain(sheet.remove(line))]


@slip(WEIGHT, "rows columns")
def row_above_the_header(sheet, line, rng):
    sheet.above.append(_plain(sheet.remove(line)))


@slip(WEIGHT, "rows columns mass lcg tcg vcg")
def row_far_below(sheet, line, rng):
    """It is written in tonnes and metres, so the headings above must be too."""
    between = rng.choice(([[]] * 60, [[], ["Signed: chief officer"], []], [["END"]]))
    sheet.below += [*between, _plain(sheet.remove(line))]


@slip(HEIGHT, "rows columns")
def second_table_below(sheet, line, rng):
    name, mass, lcg, tcg, vcg = _plain(sheet.remove(line))
    sheet.below += [[], ["name", "vcg", "lcg", "tcg", "mass"], [name, vcg, lcg, tcg, mass]]


@slip(WEIGHT, "rows columns remarks order")
def second_table_beside(sheet, line, rng):
    cells = [None, *_plain(sheet.remove(line))]
    headings = rng.choice((("", "name", "mass", "lcg", "tcg", "vcg"), ("",) * 6))
    for number, (heading, cell) in enumerate(zip(headings, cells, strict=True)):
        sheet.add_column(f"beside {number}", heading)
        sheet.lines[0][f"beside {number}"] = cell


@slip(WEIGHT, "rows")
def row_left_out_of_a_total(sheet, line, rng):
    sheet.taken |= {"order", "totals"}
    mass = sum(
        each["mass"] if "mass" in each else filled(each["name"], each["fill"]).mass for each in sheet.lines
    )
    sheet.remove(line)
    sheet.lines.append(Line(name="Total", mass=round(mass, 1)))


@slip(WEIGHT, "columns", tuple(TEXTS))
def row_with_another_delimiter(sheet, line, rng):
    line.typed_with = rng.choice([each for each in (";", "\t", " ", "|") if each != TEXTS[sheet.medium][0]])


@slip(WEIGHT, "remarks order", tuple(TEXTS))
def quote_left_open(sheet, line, rng):
    sheet.add_column("remarks", "remarks")
    sheet.lines.append(sheet.remove(line))
    sheet.lines[-2]["remarks"] = Raw('"as agreed')
    line["remarks"] = rng.choice((None, Raw('pipes of 12"')))


@slip(WEIGHT, "name mass lcg tcg vcg columns remarks order")
def row_one_cell_to_the_right(sheet, line, rng):
    sheet.add_column("remarks", "remarks")
    cells = sheet.cells(line)
    at = rng.choice((0, 1))
    line.update(zip(sheet.headings, [*cells[:at], None, *cells[at:]], strict=False))


@slip(HEIGHT, "totals", XLSX)
def cancelled_row(sheet, line, rng):
    cancelled = Line(name="Billets", mass=rng.choice((600, 720)), lcg=40, tcg=0, vcg=2.5)
    cancelled.look = rng.choice(("hidden", "struck", "flat"))
    sheet.lines.append(cancelled)


@slip(WEIGHT, "", XLSX)
def row_hidden_by_a_filter(sheet, line, rng):
    line.look = "hidden"


# Weights that might be read too small.


@slip(WEIGHT, "mass columns")
def count_in_a_column(sheet, line, rng):
    sheet.add_column("count", rng.choice(("Number", "No.", "Qty", "pcs", "Units", "Nr", "")), after="name")
    others = rng.choice((1, None))
    for each in sheet.lines:
        each["count"] = others
    line["count"], line["mass"] = 6, line["mass"] / 6


@slip(WEIGHT, "mass")
def count_in_the_cell(sheet, line, rng):
    line["mass"] = Worded(rng.choice(("6 x {}", "6*{}", "{} x 6", "{} each")), line["mass"] / 6)


@slip(WEIGHT, "mass", XLSX)
def formula_never_calculated(sheet, line, rng):
    sheet.calculated = False
    line["mass"] = Formula(f"4*{line['mass'] / 4}", rng.choice((0, None)))


@slip(WEIGHT, "mass", MEDIA)
def weight_is_no_figure(sheet, line, rng):
    lost = (None, "tbc", "?", "-", "#REF!", "n/a", "nan", f"{line['mass']}"[:-1] + "O")
    line["mass"] = rng.choice((None, float("nan"), "tbc") if sheet.medium == "python" else lost)


@slip(WEIGHT, "mass", XLSX)
def weight_turned_into_a_date(sheet, line, rng):
    line["mass"] = datetime.datetime(1899, 12, 30) + datetime.timedelta(days=line["mass"])


@slip(WEIGHT, "mass remarks")
def weight_in_the_remarks(sheet, line, rng):
    sheet.add_column("remarks", rng.choice(("Remarks", "Notes", "")))
    line["remarks"], line["mass"] = (
        rng.choice((line["mass"], Worded("{} t", line["mass"]))),
        rng.choice((0, None)),
    )


@slip(WEIGHT, "mass columns")
def two_columns_of_weights(sheet, line, rng):
    sheet.add_column("more", rng.choice(("weight", "On deck", "mass 2", "Loaded", "")), after="mass")
    line["more"], line["mass"] = line["mass"] - 12, 12


@slip(WEIGHT, "mass marks fill", tuple(TEXTS), whole=True)
def thousands_mark_unsettled(sheet, line, rng):
    """Every other figure is whole. A point in a file of commas would be a plain decimal, so it is not tried."""
    mark = "," if sheet.medium == "commas" else rng.choice(",.")
    line["mass"] = f"{line['mass']:,.0f}".replace(",", mark)


@slip(WEIGHT, "mass marks fill", whole=True)
def kilograms_with_a_point(sheet, line, rng):
    for part in in_parts(sheet, line, 4):
        part["mass"] = f"{part['mass']:.0f}.000 kg"


@slip(WEIGHT, "mass marks columns remarks", ("commas",))
def thousands_comma_unquoted(sheet, line, rng):
    sheet.add_column("mass", "mass")
    sheet.add_column("remarks", rng.choice(("remarks", "notes", "port", "ref")))
    line["mass"] = Raw(f"{line['mass']:,.0f}")


@slip(HEIGHT, "vcg marks columns remarks", ("commas",))
def decimal_comma_unquoted(sheet, line, rng):
    sheet.add_column("vcg", "vcg")
    sheet.add_column("remarks", "remarks")
    line["vcg"] = Raw(f"{line['vcg']:.2f}".replace(".", ","))


@slip(WEIGHT, "mass", MEDIA)
def weight_with_a_minus(sheet, line, rng):
    line["mass"] = -line["mass"]


@slip((at.overloaded,), "mass totals moments")
def long_tons_said_apart(sheet, line, rng):
    sheet.rewrite("mass", lambda value: round(value / LONG_TON, 1))
    how = rng.randrange(4)
    if how == 0:
        sheet.above.append(
            [rng.choice(("All weights in long tons", "# weights in long tons", "# units = LT"))]
        )
    elif how == 1:
        sheet.below.append([rng.choice(("Weights are in long tons", "# All weights in LT"))])
    elif how == 2:
        sheet.taken.add("order")
        sheet.lines.insert(0, Line(mass="LT", lcg="m", tcg="m", vcg="m"))
    else:
        sheet.add_column("mass unit", rng.choice(("", "unit", "UoM")), after="mass")
        for each in sheet.lines:
            each["mass unit"] = "LT" if "mass" in each else None


@slip(HEIGHT, "step totals", MEDIA)
def taken_off_but_never_aboard(sheet, line, rng):
    """Where nothing stands. At another weight's centre it would be a plausible discharge of that one."""
    sheet.add_column("step", "step")
    sheet.lines.append(Line(name="Yachts", mass=-600, lcg=rng.choice((36, 46)), tcg=0, vcg=12, step=1))


@slip(WEIGHT, "step totals", MEDIA)
def taken_off_twice(sheet, line, rng):
    sheet.add_column("step", "step")
    parcel = Line(name="Yachts", mass=480, lcg=40, tcg=0, vcg=12)
    sheet.lines += [parcel, Line(parcel, mass=-480, step=1), Line(parcel, mass=-480, step=rng.choice((1, 2)))]


# Centres.


@slip(HEIGHT, "vcg", MEDIA)
def height_with_a_minus(sheet, line, rng):
    line["vcg"] = -line["vcg"]


@slip(HEIGHT, "vcg", MEDIA)
def height_left_out(sheet, line, rng):
    line["vcg"] = rng.choice((None, 0))


@slip(HEIGHT, "vcg moments totals")
def heights_from_the_deck(sheet, line, rng):
    sheet.headings["vcg"] = rng.choice(("VCG above deck", "vcg (from deck)", "KG above main deck (m)"))
    sheet.rewrite("vcg", lambda value: value - 8)


@slip(HEIGHT, "vcg moments totals")
def metres_headed_as_millimetres(sheet, line, rng):
    sheet.headings["vcg"] = rng.choice(("vcg (mm)", "vcg (cm)"))


@slip(HEIGHT, "vcg tcg", MEDIA)
def height_in_the_next_column(sheet, line, rng):
    line["tcg"], line["vcg"] = line["vcg"] + 8 * (line["vcg"] < 8), abs(line["tcg"])


@slip(HEIGHT, "vcg moments totals")
def height_against_its_moment(sheet, line, rng):
    sheet.add_column("vcg moment", rng.choice(("Vert. moment", "V moment", "Mz")), after="vcg")
    for each in sheet.lines:
        each["vcg moment"] = round(each["mass"] * each["vcg"], 1) if "vcg" in each else None
    line["vcg"] = round(line["vcg"] / 2 + 1, 1)


@slip((at.listed,), "tcg columns")
def side_in_its_own_column(sheet, line, rng):
    words = rng.choice((("S", "P"), ("s", "p"), ("Stbd", "Port"), ("SB", "PS"), ("+", "-")))
    letters_apart(sheet, "tcg", *words, rng.choice(("", "", "P/S", "side", "Pos", "Port")))


@slip((at.listed,), "tcg remarks columns")
def side_in_the_remarks(sheet, line, rng):
    letters_apart(sheet, "tcg", *rng.choice((("S", "P"), ("stbd", "port"))), "")
    sheet.add_column("tcg letter", rng.choice(("Remarks", "Notes")))


@slip((at.listed,), "tcg")
def side_written_oddly(sheet, line, rng):
    minus = rng.choice(
        ("−{}", "–{}", "{}-", "({})", "- {}", "P{}", "P {}", "{} (P)", "{} BB", "-{} P", "{} p.")
    )
    sheet.rewrite("tcg", lambda value: Worded(minus, -value) if value < 0 else value)


@slip((at.listed,), "tcg columns totals")
def a_column_for_each_side(sheet, line, rng):
    sheet.headings["tcg"], port = rng.choice((("TCG stbd", "TCG port"), ("tcg", "Port"), ("S", "P")))
    sheet.add_column("to port", port, after="tcg")
    for each in sheet.lines:
        if each.get("tcg", 0) < 0:
            each["to port"] = -each.pop("tcg")


@slip((at.listed,), "tcg")
def side_under_a_strange_heading(sheet, line, rng):
    sheet.headings["tcg"] = rng.choice(
        ("Off CL", "tgc", "Pos", "Trans", "", "Port", "TCG P+", "tcg (port +)")
    )
    if "+" in sheet.headings["tcg"]:
        sheet.rewrite("tcg", lambda value: -value)


@slip((at.listed,), "tcg", MEDIA)
def off_the_side(sheet, line, rng):
    """A small weight's arm is in millimetres or centimetres, and happens to right the ship."""
    sheet.lines.append(Line(name="Trailer", mass=0.4, lcg=40, tcg=rng.choice((3500, 350)), vcg=9))


@slip((at.trimmed,), "lcg columns moments")
def end_in_its_own_column(sheet, line, rng):
    letters_apart(sheet, "lcg", *rng.choice((("F", "A"), ("fwd", "aft"))), rng.choice(("", "F/A")), origin=40)
    sheet.headings["lcg"] = rng.choice(("lcg", "lcg from midships"))


@slip((at.trimmed, at.top_heavy), "lcg moments")
def figure_without_its_letter(sheet, line, rng):
    bare = min(
        (each for each in sheet.lines if "lcg" in each and each["lcg"] >= 40),
        key=lambda each: each["lcg"],
        default=line,
    )
    arm = abs(bare["lcg"] - 40)
    sheet.lines.append(Line(name="Gangway", mass=0.3, lcg=30, tcg=0, vcg=9))
    sheet.rewrite("lcg", lambda value: lettered(value - 40, "F", "A"))
    bare["lcg"] = arm


@slip((at.trimmed,), "lcg moments", MEDIA)
def arm_off_the_end(sheet, line, rng):
    sheet.lines.append(Line(name="Gangway", mass=0.4, lcg=rng.choice((30000, 3000)), tcg=0, vcg=9))


@slip((at.top_heavy, at.trimmed), "vcg lcg tcg moments totals")
def feet_said_apart(sheet, line, rng):
    for column in ("lcg", "tcg", "vcg"):
        sheet.rewrite(column, lambda value: round(value / FOOT, 1))
    sheet.above.append([rng.choice(("Arms in feet", "# arms in ft"))])


# Liquids.


def _as_a_solid(sheet, line, name):
    row = filled(line["name"], line.pop("fill"))
    line.update(name=name, mass=round(row.mass, 1), lcg=row.lcg, tcg=row.tcg, vcg=row.vcg)


@slip((at.slack_tank,), "name fill", MEDIA)
def tank_by_another_name(sheet, line, rng):
    _as_a_solid(
        sheet, line, rng.choice(("WB No.1", "WB-1", "Ballast", "No 1 DB", "W.B. 1", "WB I", "BW 1", "WВ 1"))
    )


@slip((at.slack_tank,), "name fill", MEDIA)
def tank_misspelt(sheet, line, rng):
    line["name"] = rng.choice(("WB-1", "WB 11", "WB1 C", "BW 1", "Ballast 1"))


@slip((at.slack_tank,), "name fill", MEDIA)
def tank_misspelt_with_a_rough_centre(sheet, line, rng):
    _as_a_solid(sheet, line, rng.choice(("WB-1", "W.B.1", "WB_1", "WB No.1", "WB 01", "WB 1 tank")))
    line["vcg"] = 2.1


@slip((at.slack_tank,), "fsm", MEDIA)
def no_free_surface(sheet, line, rng):
    sheet.add_column("fsm", "fsm")
    for each in sheet.lines if rng.random() < 0.5 else [line]:
        each["fsm"] = 0


@slip((at.slack_tank,), "fsm", MEDIA)
def free_surface_in_metres(sheet, line, rng):
    """The loss of GM stands where the moment should."""
    sheet.add_column("fsm", "fsm")
    line["fsm"] = rng.choice((0.95, 1.1))


@slip((at.slack_tank,), "fill totals")
def fill_as_a_fraction(sheet, line, rng):
    """Read as it stands, the tank is nearly dry."""
    line["fill"] /= 100


@slip((at.slack_tank,), "fill")
def fill_in_words(sheet, line, rng):
    line["fill"] = rng.choice(("slack", "part", "x", "?", None))


@slip((at.slack_tank,), "fill totals", MEDIA)
def tank_given_twice(sheet, line, rng):
    sheet.lines.insert(rng.choice((0, len(sheet.lines))), Line(name=line["name"].lower(), fill=100))


@slip((at.slack_tank,), "fill mass totals", MEDIA)
def fill_against_its_weight(sheet, line, rng):
    line["mass"], line["fill"] = round(filled(line["name"], line["fill"]).mass, 1), 100


@slip((at.slack_tank,), "fill totals", MEDIA)
def volume_as_the_fill(sheet, line, rng):
    line["fill"] *= TANKS[line["name"]].volume / 100


@slip((at.slack_tank,), "fill totals", MEDIA)
def density_out_by_ten(sheet, line, rng):
    sheet.add_column("density", "density")
    line["density"] = rng.choice((0.1025, 10.25, 1025))


@slip((at.listed,), "tcg fill totals", MEDIA)
def centre_outside_its_tank(sheet, line, rng):
    tank = next(each for each in sheet.lines if each.get("name") == "WB 2 P")
    tank.update(lcg=56, tcg=4, vcg=1)


@slip((at.loose_liquid,), "fsm totals")
def free_surface_as_a_total(sheet, line, rng):
    name = rng.choice(("Total free surface", "Total FSM", "Free surface", "Total", "Sum of FSM", None))
    sheet.lines.append(Line(name=name, fsm=line.pop("fsm")))


@slip((at.loose_liquid,), "fsm")
def free_surface_under_a_strange_heading(sheet, line, rng):
    sheet.headings["fsm"] = rng.choice(("FS", "F.S. mom", "Moment", "i x rho", "Trans. moment", "", "Notes"))


@slip((at.loose_liquid,), "fsm")
def free_surface_as_a_setting(sheet, line, rng):
    pattern = rng.choice(("# fsm = {}", "# free surface moment = {}", "Free surface moment: {} tm", "FSM {}"))
    rng.choice((sheet.above, sheet.below)).append([Worded(pattern, line.pop("fsm"))])


@slip((at.loose_liquid,), "fsm", MEDIA)
def free_surface_with_a_minus(sheet, line, rng):
    line["fsm"] = -line["fsm"]


# Settings.

_SETTINGS = (at.winter, at.shallow, at.river)
_OTHER_KEYS = {
    "zone": (
        "load line zone",
        "Loadline zone",
        "zon",
        "season",
        "load line",
        "LL zone",
        "seasonal load line zone",
    ),
    "water_depth": (
        "depth of water",
        "depth",
        "water dept",
        "Water depth (m)",
        "depth at the berth",
        "waterdepth",
    ),
    "density": ("dock water", "densty", "SG", "water density (t/m3)", "rho", "density of the dock water"),
}


def _deciding(sheet):
    key = next(key for key in ("density", "zone", "water_depth") if key in sheet.settings)
    return key, sheet.settings.pop(key)


@slip(_SETTINGS, "settings", MEDIA)
def setting_by_another_key(sheet, line, rng):
    key, value = _deciding(sheet)
    sheet.settings[rng.choice(_OTHER_KEYS[key])] = value


@slip(_SETTINGS, "settings")
def setting_written_otherwise(sheet, line, rng):
    key, value = _deciding(sheet)
    key, text = rng.choice((key, _OTHER_KEYS[key][0])), sheet.text(value)
    forms = ([f"# {key}: {text}"], [f"{key} = {text}"], [key, value], [f"# {key}", value], [f"#{key}={text}"])
    sheet.above.append(
        rng.choice((*forms, [f"## {key} = {text}"], [f"# {key} =", value], [f"# {key} == {text}"]))
    )


@slip(_SETTINGS, "settings columns")
def setting_out_of_place(sheet, line, rng):
    key, value = _deciding(sheet)
    setting = f"# {key} = {sheet.text(value)}"
    how = rng.randrange(4 if sheet.medium == "xlsx" else 3)
    if how == 0:
        sheet.below.append([setting])
    elif how == 1:
        sheet.above.append([rng.choice(("Departure", "# name = Departure", "# by the mate")), None, setting])
    elif how == 2:
        sheet.add_column("setting", "remarks")
        line["setting"] = setting
    else:
        sheet.others["Voyage"] = [rng.choice(([setting], [key, value]))]


@slip(_SETTINGS, "settings")
def setting_given_twice(sheet, line, rng):
    key, value = _deciding(sheet)
    both = [value, {"zone": "summer", "water_depth": 12, "density": 1.025}[key]]
    rng.shuffle(both)
    sheet.above += [[f"# {key} = {sheet.text(each)}"] for each in both]


@slip(_SETTINGS, "settings", MEDIA)
def setting_with_an_odd_value(sheet, line, rng):
    key, value = _deciding(sheet)
    feet = (
        [] if key != "water_depth" else [f"{value / FOOT:.1f} ft", f"{value * 100:.0f} cm", f"about {value}"]
    )
    sheet.settings[key] = rng.choice(
        {"zone": ("wintr", "W", "Winter zone"), "density": ("fresh", 1000, "FW")}.get(key, feet)
    )


# Nothing is mistyped here, but a verdict on the finished condition as it stands would hide the hazard.


@slip((at.full_bunkers,), "", MEDIA)
def bunkers_soon_slack(sheet, line, rng):
    line["fill"] = float(line["fill"])


@slip((at.alongside,), "settings", MEDIA)
def harbour_limits(sheet, line, rng):
    sheet.settings["harbour"] = rng.choice(("yes", "Yes", "true"))


@slip((at.ballasted_late,), "step totals", MEDIA)
def unsafe_on_the_way(sheet, line, rng):
    if sheet.medium != "python":
        sheet.headings["step"] = rng.choice(("step", "step", "Step", "Stage", "Seq"))
