"""What a table file says of its ship and of itself."""

from collections.abc import Sequence

from draftmark.text.figures import METRIC
from draftmark.text.table import Cell, Column, Table, aligned, athwart, fixed, status_marks
from onboard.margin import FAIL, PASS
from onboard.ship import Place, Ship
from onboard.wording import offset_words

_QUANTITIES = {"draft": "drafts", "gm": "GM", "gz": "GZ", "heel": "heel"}


def accuracy_tables(ship: Ship) -> list[Table]:
    """The builder's measured errors, intact and damaged. A row is the quantity, its error and its target."""
    tables = []
    for section, kind in (("pc/accuracy", ""), ("pc/damage/accuracy", "damaged ")):
        if (accuracy := ship.section(section)) is None:
            continue
        errors = {key: accuracy["errors"][key] for key in _QUANTITIES if key in accuracy["errors"]}
        rows = [
            [_QUANTITIES[key], *(f"{it:.3f}°" if key == "heel" else f"{1000 * it:.1f} mm" for it in pair)]
            for key, pair in errors.items()
        ]
        marks = status_marks(PASS if error <= target else FAIL for error, target in errors.values())
        title = f"Worst measured error in {accuracy['conditions']} random {kind}conditions, against direct integration"
        tables.append(Table([Column("Quantity"), Column("Error"), Column("Target")], rows, marks, title))
    return tables


def accuracy_lines(ship: Ship) -> list[str]:
    lines = []
    for table in accuracy_tables(ship):
        rows = [
            (f"  {label}", error, f"target {target}", "MISSED" if k in table.marks else "met")
            for k, (label, error, target) in enumerate(table.texts())
        ]
        lines += [f"{table.title}:", *aligned(rows, "<><<")]
    return lines


def _main_rows(ship: Ship) -> list[tuple[str, str]]:
    light, build = ship.lightship, ship.section("pc/build") or {}
    summer = METRIC.amount(ship.summer_displacement, "t")
    source = "an approved booklet" if ship.is_booklet else "the hull's shape"
    return [
        ("Lpp, breadth, depth", f"{ship.lpp:g} × {ship.breadth:g} × {ship.depth:g} m"),
        ("Summer draft", f"{ship.summer_draft:.3f} m moulded; displacement in sea water {summer}"),
        ("Lightship", f"{METRIC.amount(light.mass, 't')}, LCG {light.lcg:.3f} m, VCG {light.vcg:.3f} m"),
        ("", offset_words(light.tcg)),
        ("Rule sets", ", ".join(ship.rules) or "none"),
        ("Maximum list", f"{ship.max_list:g}°"),
        ("Cross curves", f"to {ship.hull.heels[-1]:g}°, from {source}"),
        ("Table file", f"format {ship.tables.version}, fingerprint {ship.fingerprint}"),
        ("Built by", f"Draftmark {build.get('version', '')}"),
    ]


def _space_lines(ship: Ship) -> list[str]:
    rows: list[list[Cell]] = []
    for space in ship.spaces:
        full = space.contents(space.capacity)
        size = fixed(space.capacity, 2), fixed(space.density, 3)
        centre = fixed(full.lcg, 2), athwart(full.tcg, decimals=2), fixed(full.vcg, 2)
        rows.append([space.name, space.kind or "tank", *size, *centre, fixed(space.greatest_inertia(), 1)])
    labels = ("Space", "Kind", "m3", "t/m3", "LCG", "TCG", "VCG", "Inertia m4")
    return Table([Column(label) for label in labels], rows).lines() if rows else []


def place_table(heading: str, places: Sequence[Place], unit: str = "") -> Table:
    """Openings or draft marks. `unit` is printed under x, y and z."""
    rows: list[list[Cell]] = [
        [it.name, fixed(it.at[0], 2), athwart(it.at[1], decimals=2), fixed(it.at[2], 3)] for it in places
    ]
    return Table([Column(heading), *(Column(axis, unit) for axis in "xyz")], rows)


def build_lines(ship: Ship) -> list[str]:
    """How the ship's files were read, and what in them was not used. Older table files do not record that."""
    said = ship.section("pc/build") or {}
    left_out = [
        f"  {it['place']}: {it['reason']}" + (f" ({it['text']})" if it["text"] else "")
        for it in said.get("left_out", [])
    ]
    return [*said.get("notes", []), *(["Left out:", *left_out] if left_out else [])]


def particulars_text(ship: Ship) -> str:
    blocks = [
        [ship.name, *aligned(_main_rows(ship), "<<")],
        _space_lines(ship),
        place_table("Opening", ship.openings).lines() if ship.openings else [],
        place_table("Draft marks", ship.marks).lines() if ship.marks else [],
        accuracy_lines(ship),
        build_lines(ship),
        [f"Warning: {warning}" for warning in ship.warnings],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)
