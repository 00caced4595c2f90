"""The ship's particulars: dimensions, load lines, body plan, strength limits, tanks and holds."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from draftmark.papers.booklet.source import Missing, Source
from draftmark.papers.charts.outline import outline
from draftmark.papers.charts.ship import draw_body_plan
from draftmark.papers.paper import Beside, Block, Facts, Heading, Picture, Text, for_print, warnings
from draftmark.text import strength
from draftmark.text.particulars import accuracy_tables, place_table
from draftmark.text.ship_tables import space_table
from draftmark.text.table import Cell, Column, RowMark, Table, athwart, fixed, measure
from onboard.condition import SEA_WATER
from onboard.space import Space
from onboard.wording import offset_words

_CONVENTIONS = (
    "Lengths are in metres and weights in tonnes. x, LCG, LCB and LCF are forward of the aft perpendicular; heights "
    "are above the baseline; P is to port and S to starboard. Drafts are moulded and at midships unless stated. The "
    f"marks read more by the thickness of the keel. Tables are for water of {SEA_WATER} t/m3. On a graph, the "
    "chain line is the summer load line."
)
_CAUTION = (
    "Meeting the criteria does not make a ship safe from capsizing. Before sailing, secure the cargo, close "
    "all openings and keep few tanks slack. Allow for fuel that is used, for water in the cargo and for ice."
)


def main_figures(source: Source) -> Beside:
    ship, light, summer = source.ship, source.ship.lightship, source.ship.summer_displacement
    sizes = {
        "Length between perpendiculars": ship.lpp,
        "Breadth, moulded": ship.breadth,
        "Depth, moulded": ship.depth,
        "Summer draft, moulded": ship.summer_draft,
    }
    masses = {
        "Summer displacement": summer,
        "Deadweight": summer and summer - light.mass,
        "Lightship": light.mass,
    }
    rows = [(label, f"{source.tonnes(mass)} t") for label, mass in masses.items() if mass]
    rows.append(("Made from", "the ship's booklet" if ship.is_booklet else "the hull's shape"))
    return Beside([Facts([(label, f"{size:.3f} m") for label, size in sizes.items()])], [Facts(rows)], 0.55)


class LoadLine(NamedTuple):
    """`draft` is moulded. `remark` follows the name where there is room."""

    key: str
    remark: str
    draft: float
    displacement: float | None
    fresh_water_allowance: float

    @property
    def name(self) -> str:
        return self.key.capitalize().replace("-north-atlantic", " N. Atlantic")


def load_lines(source: Source) -> list[LoadLine]:
    """The deepest first."""
    marks = source.ship.section("rules/marks") or {}
    inland = any(name.startswith("inland") for name in source.ship.rules)
    found = [
        LoadLine(key, remark, draft, volume and volume * SEA_WATER, fresh)
        for key, (draft, volume, _, fresh, remark) in marks.items()
        if key == "summer" or not inland
    ]
    return sorted(found, key=lambda it: -it.draft)


def particulars(source: Source) -> list[Block]:
    ship, light = source.ship, source.ship.lightship
    centre = f"LCG {light.lcg:.3f} m, VCG {light.vcg:.3f} m, {offset_words(light.tcg)}"
    rows = [
        ("Lightship", f"{source.tonnes(light.mass)} t; {centre}"),
        ("Keel thickness", f"{ship.keel_thickness:.3f} m"),
        ("Rule sets", ", ".join(ship.rules) or "none"),
        ("Maximum list", f"{ship.max_list:g}°"),
    ]
    for table in accuracy_tables(ship):
        errors = [
            f"{label} {error}, target {target}{' MISSED' * (k in table.marks)}"
            for k, (label, error, target) in enumerate(table.rows)
        ]
        rows.append(("Accuracy", f"{table.title}: {'; '.join(errors)}"))
    columns = [
        Column("Load line"),
        Column("Draft", "m"),
        Column("Displacement", "t"),
        Column("Deadweight", "t"),
    ]
    lines: list[list[Cell]] = [
        [
            it.name + it.remark,
            fixed(it.draft, 3),
            source.tonnes(it.displacement),
            source.tonnes(it.displacement and it.displacement - light.mass),
            fixed(1000 * it.fresh_water_allowance, 0),
        ]
        for it in load_lines(source)
    ]
    return [
        Text(_CONVENTIONS),
        Text(_CAUTION),
        Facts(rows),
        *warnings(ship.warnings),
        Heading("Load lines, marks and openings"),
        Table([*columns, Column("Fresh-water allowance", "mm")], lines),
        *(
            place_table(title, places, "m")
            for title, places in (
                ("Foot of the draft marks", ship.marks),
                ("Flooding opening", ship.openings),
            )
            if places
        ),
    ]


def body_plan(source: Source) -> list[Block]:
    ship = source.ship
    if not outline(ship).is_true:
        raise Missing("it needs the hull's shape")
    height = min(max(20 + 150 * ship.depth / ship.breadth, 55), 125)
    return [
        Text(f"Sections {ship.lpp / 20:g} m apart, from the aft perpendicular."),
        Picture(partial(draw_body_plan, ship), height),
    ]


def strength_limits(source: Source) -> list[Block]:
    """Empty for a ship without any."""
    given, blocks = source.ship.section("strength") or {}, list[Block]()
    for kind, unit in strength.UNITS.items():
        services = {name: rows for name, rows in (given.get(kind) or {}).items() if rows}
        xs = sorted({x for rows in services.values() for x in rows[0]})
        columns, cells = [Column("x", "m")], [[fixed(x, 2)] for x in xs]
        for name, (places, lows, highs) in sorted(services.items(), reverse=True):
            for sense, values in zip(strength.SENSES[kind], (highs, lows), strict=True):
                columns.append(Column(f"{'At sea' if name == 'sea' else 'In harbour'}, {sense}", unit))
                by_place = dict(zip(places, map(abs, values), strict=True))
                for row, x in zip(cells, xs, strict=True):
                    row.append(measure(by_place.get(x), unit))
        blocks += [Heading(f"Permissible {kind} in still water"), Table(columns, cells)] if xs else []
    return blocks


# Tanks and holds: their capacities, and a table for each.

_MOST_ROWS = 24
_PLACE = [Column(label, "m") for label in ("From x", "To x", "LCG", "TCG", "VCG")]


def _place(space: Space) -> list[Cell]:
    full, (aft, fore) = space.contents(space.capacity), space.bounds[:2]
    ends = [fixed(it if fore > aft else None, 2) for it in (aft, fore)]
    return [*ends, fixed(full.lcg, 3), athwart(full.tcg), fixed(full.vcg, 3)]


def _table(source: Source, space: Space) -> list[Block]:
    table = space_table(space)
    if len(table.rows) > _MOST_ROWS:
        table = replace(table, rows=[*table.rows[:-1:2], table.rows[-1]])
    if space.density and space.is_tank:
        for column, key in (
            (Column("Weight", "t", "mass", max(source.mass_decimals, 2)), "volume"),
            (Column("Free surface", "t·m", "fsm", 2), "inertia"),
        ):
            table = table.with_column(column, [space.density * (it or 0) for it in table.column(key)])
    if source.ship.tables.has(name := f"rules/grain/{space.index}"):
        grain = source.ship.tables.grid(name)
        moments = [grain.at(min((fill or 0) / 100, 1.0))[0] for fill in table.column("fill")[:-1]]
        table = table.with_column(Column("Grain moment", "m4", "grain", 1), [*moments, grain.at(1.0)[1]])
    title = (
        f"{space.name}: {space.kind or 'liquid'}, {space.density:.3f} t/m3" if space.is_tank else space.name
    )
    return [Heading(title), for_print(table, without=[] if space.is_tank else ["inertia"])]


def tanks(source: Source) -> list[Block]:
    """Empty for a ship without any."""
    found = [it for it in source.ship.spaces if it.is_tank]
    rows: list[list[Cell]] = []
    marks: dict[int, RowMark] = {}
    for kind in dict.fromkeys(it.kind for it in found):
        group = [it for it in found if it.kind == kind]
        marks[len(rows)] = "group"
        rows.append([kind.capitalize() or "Other"])
        for it in group:
            density = it.density or 0.0
            amounts = fixed(it.capacity, 2), fixed(density, 3), source.tonnes(density * it.capacity)
            rows.append([it.name, *amounts, *_place(it), fixed(density * it.greatest_inertia(), 2)])
        if len(group) > 1:
            marks[len(rows)] = "total"
            mass = sum(it.capacity * (it.density or 0.0) for it in group)
            rows.append(["Total", fixed(sum(it.capacity for it in group), 2), "", source.tonnes(mass)])
    columns = [
        Column("Tank"),
        Column("Volume", "m3"),
        Column("Density", "t/m3"),
        Column("Weight", "t"),
        *_PLACE,
    ]
    words = (
        "Upright and on an even keel. A sounding is from the tank's lowest point. For another liquid, multiply the "
        "volume and the inertia by its density. The loss of GM is the sum of the free-surface moments of all tanks "
        "under 98 % full, divided by the displacement."
    )
    summary = Table([*columns, Column("Maximum free surface", "t·m")], rows, marks)
    return [Text(words), summary, *(block for it in found for block in _table(source, it))] if found else []


def holds(source: Source) -> list[Block]:
    """Empty for a ship without any."""
    found = [it for it in source.ship.spaces if not it.is_tank]
    floors = {it.get("space"): it for it in (source.ship.section("strength") or {}).get("floors", ())}
    rows: list[list[Cell]] = [[it.name, fixed(it.capacity, 2), *_place(it)] for it in found]
    columns = [Column("Hold"), Column("Volume", "m3"), *_PLACE]
    if any(it.index in floors for it in found):
        columns += [Column("Maximum weight", "t"), Column("Maximum floor load", "t/m2")]
        for row, floor in zip(rows, (floors.get(it.index, {}) for it in found), strict=True):
            row += [
                source.tonnes(max(floor["mass"][1]) if floor.get("mass") else None),
                fixed(floor.get("load"), 1),
            ]
    rows.append(["Total", fixed(sum(it.capacity for it in found), 2)])
    words = "For cargo that is trimmed level. A sounding is its depth, from the hold's lowest point."
    if any(source.ship.tables.has(f"rules/grain/{it.index}") for it in found):
        words += (
            " The grain moment is volumetric, and includes the Grain Code's factor for the vertical shift."
        )
    summary = Table(columns, rows, {len(found): "total"})
    return [Text(words), summary, *(block for it in found for block in _table(source, it))] if found else []
