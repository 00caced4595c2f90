"""What a table file says of its ship and of itself."""

from draftmark.text.figures import METRIC, number, table
from onboard.ship import Ship
from onboard.wording import offset_words

_QUANTITIES = {"draft": "drafts", "gm": "GM", "gz": "GZ", "heel": "heel"}


def accuracy_lines(ship: Ship) -> list[str]:
    return _measured(ship, "pc/accuracy", "") + _measured(ship, "pc/damage/accuracy", "damaged ")


def _measured(ship: Ship, section: str, kind: str) -> list[str]:
    accuracy = ship.section(section)
    if accuracy is None:
        return []
    rows = []
    for quantity, label in _QUANTITIES.items():
        if quantity in accuracy["errors"]:
            pair = accuracy["errors"][quantity]
            error, target = (f"{it:.3f}°" if quantity == "heel" else f"{1000 * it:.1f} mm" for it in pair)
            rows.append((f"  {label}", error, f"target {target}", "met" if pair[0] <= pair[1] else "MISSED"))
    heading = f"Worst measured error in {accuracy['conditions']} random {kind}conditions, against direct integration:"
    return [heading, *table(rows, "<><<")]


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
        ("Greatest list", f"{ship.max_list:g}°"),
        ("Cross curves", f"to {ship.hull.heels[-1]:g}°, from {source}"),
        ("Table file", f"format {ship.tables.version}, fingerprint {ship.fingerprint}"),
        ("Built by", f"Draftmark {build.get('version', '')}"),
    ]


def _space_lines(ship: Ship) -> list[str]:
    rows = [("Space", "Kind", "m3", "t/m3", "LCG", "TCG", "VCG", "Inertia m4")]
    for space in ship.spaces:
        full = space.contents(space.capacity)
        figures = (
            (space.capacity, 2),
            (space.density, 3),
            (full.lcg, 2),
            (full.vcg, 2),
            (space.greatest_inertia(), 1),
        )
        volume, density, lcg, vcg, inertia = (number(*figure) for figure in figures)
        rows.append((space.name, space.kind or "tank", volume, density, lcg, _sided(full.tcg), vcg, inertia))
    return table(rows, "<<>>>>>>") if ship.spaces else []


def _sided(y: float) -> str:
    return f"{abs(y):.2f} {' ' if abs(y) < 0.005 else 'S' if y > 0 else 'P'}"


def _place_lines(ship: Ship) -> list[str]:
    lines = []
    for heading, places in (("Opening", ship.openings), ("Draft marks", ship.marks)):
        rows = [(it.name, number(it.at[0], 2), _sided(it.at[1]), number(it.at[2], 3)) for it in places]
        lines += [*table([(heading, "x", "y", "z"), *rows], "<>>>"), ""] if rows else []
    return lines[:-1]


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
        [ship.name, *table(_main_rows(ship), "<<")],
        _space_lines(ship),
        _place_lines(ship),
        accuracy_lines(ship),
        build_lines(ship),
        [f"Warning: {warning}" for warning in ship.warnings],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)
