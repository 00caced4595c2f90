"""A condition worked with a pencil from the printed rows, for the day the computer fails; and a blank form."""

import math
from dataclasses import dataclass

from draftmark.papers.booklet.source import Missing, Source, trim_title
from draftmark.papers.condition import free_surface_moment, groups
from draftmark.papers.paper import Block, Facts, Heading, Text
from draftmark.text.figures import number
from draftmark.text.table import HEAD_STERN, Cell, Column, Number, Table, athwart, fixed
from draftmark.weights import summed
from onboard import Assessment
from onboard.condition import SEA_WATER
from onboard.margin import PASS
from onboard.tables.grid import cell
from onboard.wording import heel_words, trim_words

# The calculation.

SIMPSON = {30: (3 / 8, (1, 3, 3, 1)), 40: (1 / 3, (1, 4, 2, 4, 1))}  # for ordinates 10° apart
_NEEDED = ("draft", "lcb", "lcf", "kmt", "mct")


@dataclass(frozen=True)
class LookUp:
    """Two printed rows, and the straight line between them; each by the columns' keys."""

    below: dict[str, float]
    above: dict[str, float]
    found: dict[str, float]


def look_up(table: Table | None, displacement: float) -> LookUp | None:
    """None beyond the table. A figure that either row lacks is left out."""
    masses = [it or 0.0 for it in table.column("displacement")] if table else []
    if table is None or len(masses) < 2 or not masses[0] <= displacement <= masses[-1]:
        return None
    k = cell(masses, displacement)
    below, above = (
        {
            column.key: it.value
            for column, it in zip(table.columns, row, strict=True)
            if isinstance(it, Number) and it.value is not None
        }
        for row in table.with_three_digits().rows[k : k + 2]
    )
    share = (displacement - below["displacement"]) / (above["displacement"] - below["displacement"])
    return LookUp(
        below, above, {key: it + share * (above[key] - it) for key, it in below.items() if key in above}
    )


@dataclass(frozen=True)
class ByHand:
    """`result` gives the sums of the weights and nothing else. `table_trim` is that of the tables entered."""

    result: Assessment
    table_trim: float
    upright: LookUp
    cross: LookUp | None
    limits: dict[float, Table]

    @property
    def in_sea_water(self) -> float:
        return in_sea_water(self.result)

    @property
    def kg(self) -> float:
        """With the free-surface correction."""
        assert self.result.floating
        return self.result.floating.vcg + self.result.floating.free_surface

    @property
    def lever(self) -> float:
        return self.upright.found["lcb"] - (self.result.lcg or 0.0)

    @property
    def change_of_trim(self) -> float:
        """Δ × (LCB − LCG) / (100 × MCT), in metres by the stern."""
        return self.in_sea_water * self.lever / (100 * self.upright.found["mct"])

    @property
    def drafts(self) -> tuple[float, float]:
        """Aft and forward: the ship trims about its centre of flotation."""
        found, change = self.upright.found, self.change_of_trim
        aft = found["draft"] + self.table_trim / 2 + change * found["lcf"] / self.result.ship.lpp
        return aft, aft - self.table_trim - change

    @property
    def gm(self) -> float:
        return self.upright.found["kmt"] - self.kg

    @property
    def limiting_kg(self) -> float | None:
        """The stricter of those for the tabulated trims on either side of the ship's."""
        aft, fore = self.drafts
        sides = [it for it in self.limits if it <= aft - fore], [it for it in self.limits if it >= aft - fore]
        trims = [pick(it) for pick, it in zip((max, min), sides, strict=True) if it]
        rows = [look_up(self.limits[trim], self.in_sea_water) for trim in trims]
        found = [it.found["kg"] for it in rows if it and "kg" in it.found]
        return min(found) if found and len(found) == len(rows) else None

    @property
    def heel(self) -> float | None:
        return math.degrees(math.atan((self.result.tcg or 0.0) / self.gm)) if self.gm > 0 else None

    @property
    def kn(self) -> dict[int, float]:
        """At each ten degrees to 60° that the table has, toward the list."""
        found = self.cross.found if self.cross else {}
        side = -1 if (self.result.tcg or 0.0) < 0 and "-10" in found else 1
        return {heel: side * found[key] for heel in range(0, 61, 10) if (key := str(side * heel)) in found}

    def terms(self, heel: int) -> tuple[float, float]:
        """KG × sin(heel) and TCG × cos(heel)."""
        angle = math.radians(heel)
        return self.kg * math.sin(angle), abs(self.result.tcg or 0.0) * math.cos(angle)

    def gz(self, heel: int) -> float:
        return self.kn[heel] - sum(self.terms(heel))

    def area(self, end: int) -> float | None:
        """From upright, in m·rad, by Simpson's rules."""
        factor, multipliers = SIMPSON[end]
        if any(10 * k not in self.kn for k in range(len(multipliers))):
            return None
        return factor * math.radians(10) * sum(it * self.gz(10 * k) for k, it in enumerate(multipliers))


def in_sea_water(result: Assessment) -> float:
    """The displacement at which the tables, which are for sea water, are entered."""
    return (result.displacement or 0.0) * SEA_WATER / result.density


def worked(
    result: Assessment,
    hydrostatics: dict[float, Table],
    cross: dict[float, Table],
    limits: dict[float, Table],
) -> ByHand | None:
    """On the first table of each kind. None if the hydrostatics do not have all that it needs."""
    mass, (trim, level) = in_sea_water(result), next(iter(hydrostatics.items()))
    upright = look_up(level, mass)
    if not (
        result.waterline and upright and all(key in upright.found for key in _NEEDED) and upright.found["mct"]
    ):
        return None
    return ByHand(result, trim, upright, look_up(cross.get(trim), mass), limits)


# Its pages, and the blank form.

_MOMENTS = [
    Column("Item"),
    Column("Weight", "t"),
    *(column for it in ("LCG", "TCG", "VCG") for column in (Column(it, "m"), Column("Moment", "t·m"))),
    Column("Free surface", "t·m"),
]
_LOOKED_UP = {"displacement": "t", "draft": "m", "lcb": "m", "lcf": "m", "kmt": "m", "mct": "t·m/cm"}
_SMALL_ANGLE = 7.0
_MOST_ITEMS = 14
_BLANK_LINES = 15


def example(source: Source) -> ByHand | None:
    """On a condition that meets every limit, if there is one, and lies nearest to the tables' trim."""
    found = [worked(it, source.hydrostatics, source.cross_curves, source.limits) for it in source.conditions]
    ranked = sorted(
        filter(None, found),
        key=lambda it: (not it.result.condition.weights, it.result.status != PASS, abs(it.change_of_trim)),
    )
    return ranked[0] if ranked else None


def _moments(source: Source, hand: ByHand) -> list[Block]:
    result = hand.result
    assert result.loading and result.floating
    weights, light = result.loading.weights, source.ship.lightship
    parts = (
        list(groups(weights).items()) if len(weights) > _MOST_ITEMS else [(it.name, [it]) for it in weights]
    )
    rows: list[list[Cell]] = []
    for name, part in [("Lightship", [light]), *parts, ("Displacement, Δ", [light, *weights])]:
        it, decimals = summed(name, part), source.mass_decimals
        moment = sum(free_surface_moment(result, each) for each in part)
        rows.append(
            [
                name,
                source.tonnes(it.mass),
                fixed(it.lcg, 3),
                fixed(it.mass * it.lcg, decimals),
                athwart(it.tcg),
            ]
        )
        rows[-1] += [
            athwart(it.mass * it.tcg, decimals=decimals),
            fixed(it.vcg, 3),
            fixed(it.mass * it.vcg, decimals),
        ]
        rows[-1].append(fixed(moment, decimals) if moment else "")
    return [
        Heading("Step 1. Add the weights and their moments"),
        Text(
            "Take each tank and hold from its table. For the ship's LCG, TCG and VCG, divide each total moment by Δ."
        ),
        Table(_MOMENTS, rows, {len(rows) - 1: "total"}),
    ]


def _hydrostatics(source: Source, hand: ByHand) -> list[Block]:
    level = next(iter(source.hydrostatics.values())).with_three_digits()
    columns = [it for key in _LOOKED_UP for it in level.columns if it.key == key]
    named = {
        "Row before": hand.upright.below,
        "Row after": hand.upright.above,
        "Between them": hand.upright.found,
    }
    rows: list[list[Cell]] = [
        [name, *(fixed(row[it.key], it.decimals) for it in columns)] for name, row in named.items()
    ]
    return [
        Heading("Step 2. Enter the hydrostatic table"),
        Text(
            f"Use the table for {trim_title(hand.table_trim).lower()}, with Δ × 1.025 / the water's density of "
            f"{hand.result.density:.3f} = {source.tonnes(hand.in_sea_water)} t."
        ),
        Table([Column(""), *(Column(it.label, it.unit) for it in columns)], rows, {2: "total"}),
    ]


def _position(source: Source, hand: ByHand) -> list[Block]:
    result, found, (aft, fore) = hand.result, hand.upright.found, hand.drafts
    assert result.floating
    change, lpp = hand.change_of_trim, source.ship.lpp
    start = found["draft"] + hand.table_trim / 2
    by = f"{'+' if change > 0 else '−'} {abs(change):.3f}"
    small = hand.heel is not None and abs(hand.heel) <= _SMALL_ANGLE
    listed = heel_words(hand.heel) if small else "not a small angle; find where GZ is zero in step 4"
    lever = f"{found['lcb']:.3f} − {result.lcg:.3f}"
    trimming = f"{source.tonnes(hand.in_sea_water)} × ({lever}) / (100 × {found['mct']:.5g})"
    rows = [
        ("Change of trim = Δ × (LCB − LCG) / (100 × MCT)", f"{trimming} = {trim_words(change)}"),
        (
            "Draft aft = tabulated + change × LCF / Lpp",
            f"{start:.3f} {by} × {found['lcf']:.3f} / {lpp:g} = {aft:.3f} m",
        ),
        (
            "Draft forward = draft aft − trim by the stern",
            f"{aft:.3f} {'−' if aft > fore else '+'} {abs(aft - fore):.3f} = {fore:.3f} m",
        ),
        (
            "KG, fluid = VCG + free surface / Δ",
            f"{result.vcg:.3f} + {result.floating.free_surface:.3f} = {hand.kg:.3f} m",
        ),
        ("GM = KMt − KG, fluid", f"{found['kmt']:.3f} − {hand.kg:.3f} = {hand.gm:.3f} m"),
        ("tan(list) = TCG / GM", f"{abs(result.tcg or 0):.3f} / {hand.gm:.3f}: {listed}"),
    ]
    if (limit := hand.limiting_kg) is not None:
        spare = f"{'KG margin' if hand.kg <= limit else 'KG TOO HIGH by'} {abs(limit - hand.kg):.3f} m"
        rows.append(("Limiting KG, the stricter of the two nearest trims", f"{limit:.3f} m: {spare}"))
    else:
        rows.append(("Limiting KG", "not tabulated for this displacement and trim"))
    left = source.ship.summer_draft - (aft + fore) / 2
    rows.append(
        ("Summer draft − mean draft", f"{'margin' if left >= 0 else 'TOO DEEP by'} {abs(left):.3f} m")
    )
    return [
        Heading("Step 3. Trim, drafts, GM and the limits"),
        Text(
            "The trim is by the stern when B is forward of G. If another table is nearer to the trim, take KMt and KN "
            "from it. If the limiting KG applies and is met, step 4 is not needed. Strength is not checked here."
        ),
        Facts(rows),
    ]


def _levers(hand: ByHand) -> list[Block]:
    heels = list(hand.kn)
    if len(heels) < 2:
        return []
    rows: list[list[Cell]] = [
        ["KN, from the cross curves", *(fixed(hand.kn[it], 3) for it in heels)],
        ["less KG, fluid × sin(heel)", *(fixed(hand.terms(it)[0], 3) for it in heels)],
        ["less TCG × cos(heel)", *(fixed(hand.terms(it)[1], 3) for it in heels)],
        ["GZ", *(fixed(hand.gz(it), 3) for it in heels)],
    ]
    areas = []
    for end, (factor, multipliers) in SIMPSON.items():
        if (area := hand.area(end)) is not None:
            terms = " + ".join(f"{it} × {number(hand.gz(10 * k), 3)}" for k, it in enumerate(multipliers))
            areas.append((f"Area to {end}°", f"{factor:.4f} × 0.1745 × ({terms}) = {area:.3f} m·rad"))
    return [
        Heading("Step 4. The GZ curve"),
        Text("Compare it with the criteria. If the flooding angle is under 40°, the area ends there."),
        Table([Column("Metres"), *(Column(f"{it}°") for it in heels)], rows, {3: "total"}),
        *([Facts(areas)] if areas else []),
    ]


def _comparison(hand: ByHand) -> list[Block]:
    result, (aft, fore) = hand.result, hand.drafts
    gz = {it.heel: it.gz for it in result.gz}
    pairs = {
        "Draft aft": (aft, result.draft_aft),
        "Draft forward": (fore, result.draft_fore),
        "GM": (hand.gm, result.gm),
    }
    pairs |= {f"GZ at {it}°": (hand.gz(it), gz.get(it)) for it in (30, 40) if it in hand.kn}
    rows: list[list[Cell]] = [
        [name, *(fixed(pair[k], 3) for pair in pairs.values()), Number(trim, 2, HEAD_STERN)]
        for k, (name, trim) in enumerate((("By hand", aft - fore), ("Computer", result.trim)))
    ]
    return [
        Heading("Comparison with the computer"),
        Table([Column(""), *(Column(name, "m") for name in [*pairs, "Trim"])], rows),
        Text(
            "They differ because the computer uses the real trim, and the real shift of each liquid.",
            "note",
        ),
    ]


def _blank_form(source: Source) -> list[Block]:
    light, decimals = source.ship.lightship, source.mass_decimals
    first: list[Cell] = [
        "Lightship",
        source.tonnes(light.mass),
        fixed(light.lcg, 3),
        fixed(light.mass * light.lcg, decimals),
    ]
    first += [athwart(light.tcg), athwart(light.mass * light.tcg, decimals=decimals), fixed(light.vcg, 3)]
    rows: list[list[Cell]] = [
        [*first, fixed(light.mass * light.vcg, decimals)],
        *[list[Cell]()] * _BLANK_LINES,
        ["Displacement, Δ"],
    ]
    results = (
        "Table's draft",
        "LCB",
        "LCF",
        "MCT",
        "KMt",
        "Trim",
        "Draft aft",
        "Draft forward",
        "KG, fluid",
        "Limiting KG",
        "GM",
        "List",
    )
    return [
        Heading("A form to copy", new_page=True),
        Table(_MOMENTS, rows, {len(rows) - 1: "total"}, ruled=True),
        *(Table([Column(it) for it in part], [[]], ruled=True) for part in (results[:6], results[6:])),
    ]


def hand_calculation(source: Source) -> list[Block]:
    hand = example(source)
    if hand is None:
        raise Missing("LCB, LCF, KM or MCT is missing from the hydrostatics at each stored condition's draft")
    return [
        Text(
            f'This example calculates "{hand.result.condition.name}" with only this booklet and a calculator.'
        ),
        *_moments(source, hand),
        *_hydrostatics(source, hand),
        *_position(source, hand),
        *_levers(hand),
        *_comparison(hand),
        *_blank_form(source),
    ]
