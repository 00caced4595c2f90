"""A ship file as it is being typed, with the hull or the booklet that it names."""

import math
from dataclasses import dataclass, field

import tomlkit

from tests.slips.habits import FOOT
from tests.slips.sheets import FILES, Line, Sheet
from tests.slips.truth import SEA, TANKS, Section, Vessel
from tests.support.direct import box

ANGLES = (5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80)
DRAFTS = [quarter / 4 for quarter in range(4, 27)]


@dataclass
class ShipFile:
    """`files` are texts and sheets by name. `lacks` are the ids of `not_checked` that a pass must name."""

    vessel: Vessel
    keys: dict
    files: dict = field(default_factory=dict)
    lacks: list = field(default_factory=list)

    def save(self, folder, rng):
        text = tomlkit.dumps(self.keys)
        for name, content in self.files.items():
            if isinstance(content, Sheet):
                text = text.replace(f'"{name}"', f'"{content.save(folder / name, rng).name}"')
            else:
                (folder / name).write_text(content)
        path = folder / "ship.toml"
        path.write_text(text, encoding=rng.choice(("utf-8", "utf-8-sig")), newline=rng.choice(("\n", "\r\n")))
        return path


def plain_ship(vessel, tanks):
    """With a box for a hull, and the tanks named."""
    light, (x, y, z) = vessel.lightship, vessel.vent
    keys = {key: getattr(vessel, key) for key in ("lpp", "breadth", "depth", "summer_draft")}
    keys = {"name": "Tern", **keys, "top_of_cargo": 14, "rules": ["is-code-general"]}
    keys["hull"] = {"box": _extent(vessel)}
    keys["lightship"] = {"mass": light.mass, "lcg": light.lcg, "vcg": light.vcg}
    keys["drafts"] = {"trim_by_stern": vessel.trim_by_stern, "trim_by_head": vessel.trim_by_head}
    keys["opening"] = [{"name": "Vent S", "at": [x, y, z]}, {"name": "Vent P", "at": [x, -y, z]}]
    if tanks:
        keys["tank"] = [
            {
                "name": name,
                "box": list(TANKS[name].box),
                "density": TANKS[name].density,
                "kind": TANKS[name].kind,
            }
            for name in tanks
        ]
    if vessel.side_height:
        keys["rules"].append("is-code-weather")
        top = vessel.side_height
        keys["weather"] = {"profile": [[0, 0], [vessel.lpp, 0], [vessel.lpp, top], [0, top]]}
    if vessel.crowding_moment:
        keys["rules"].append("is-code-passenger")
        keys["passengers"] = {"crowding_moment": vessel.crowding_moment, "speed": 6}
    return ShipFile(vessel, keys)


def _extent(vessel):
    return [0, vessel.lpp, -vessel.breadth / 2, vessel.breadth / 2, 0, vessel.depth]


def table(rng, headings, rows):
    lines = [Line(zip(headings, row, strict=True)) for row in rows]
    return Sheet(rng.choice(FILES), {heading: heading for heading in headings}, lines)


# The forms in which a hull is given.


def as_box(ship, rng):
    if rng.random() < 0.5:
        *across, _, depth = _extent(ship.vessel)
        ship.keys["hull"] = {"boxes": [[*across, 0, 3], [*across, 3, depth]]}


def as_stl(ship, rng):
    unit, size = rng.choice((("m", 1), ("mm", 1000), ("ft", 1 / FOOT)))
    facets = [
        "facet normal 0 0 0\nouter loop\n"
        + "".join(f"vertex {x} {y} {z}\n" for x, y, z in corners)
        + "endloop\nendfacet\n"
        for corners in box(*_extent(ship.vessel)) * size
    ]
    ship.files["hull.stl"] = f"solid hull\n{''.join(facets)}endsolid hull\n"
    ship.keys["hull"] = {"mesh": "hull.stl", "units": unit}


def as_obj(ship, rng, relative=False):
    """In two parts, of which the first is the top metre and a half."""
    *across, _, depth = _extent(ship.vessel)
    lines, count = [], 0
    for name, heights in (("topsides", (depth - 2, depth)), ("bottom", (0, depth - 1.5))):
        corners = box(*across, *heights).reshape(-1, 3)
        first = -len(corners) if relative else count + 1
        lines += [f"o {name}", *(f"v {x} {y} {z}" for x, y, z in corners)]
        lines += [f"f {at} {at + 1} {at + 2}" for at in range(first, first + len(corners), 3)]
        count += len(corners)
    ship.files["hull.obj"] = "\n".join(lines) + "\n"
    ship.keys["hull"] = {"mesh": "hull.obj"}


def as_offsets(ship, rng, heading=None):
    """`heading` names a waterline by its number and its height."""
    vessel = ship.vessel
    heading = heading or rng.choice(("{1}", "WL {1}.0", "{1} m"))
    heights = range(0, vessel.depth + 1, 2)
    halves = [(vessel.breadth - vessel.flare * (1 - z / vessel.depth)) / 2 for z in heights]
    headings = ["x", *(heading.format(number, z) for number, z in enumerate(heights))]
    ship.files["offsets"] = table(rng, headings, [[x, *halves] for x in range(0, vessel.lpp + 1, 8)])
    ship.keys["hull"] = {"offsets": "offsets"}


def as_ghs(ship, rng):
    vessel = ship.vessel
    half, depth = vessel.breadth / 2 / FOOT, vessel.depth / FOOT
    section = f"0,0\n{half:.4f},0\n{half:.4f},{depth:.4f}\n0,{depth:.4f}\n"
    ship.files["hull.gf"] = (
        f"Tern\n*\nHULL\n2\n{-vessel.lpp / FOOT:.4f},4\n{section}0.0000,4\n{section}"
        f"**\nHULL.C\n0\n{vessel.shell}\n0,0,0\nHULL\n***\nHULL\nWATER\n1\n1.025\n0,0,0\n1\nHULL.C\n****\n"
    )
    ship.keys["hull"] = {"mesh": "hull.gf"}


def as_booklet(ship, rng):
    vessel = ship.vessel
    area, middle = vessel.lpp * vessel.breadth, vessel.lpp / 2
    boxes = [Section(vessel, draft, 0) for draft in DRAFTS]
    mct = round(SEA * area * vessel.lpp / 1200, 2)
    tables = {
        "hydrostatics": table(
            rng,
            ["draft", "displacement", "lcb", "lcf", "kb", "km", "tpc", "mct"],
            [
                [
                    it.draft,
                    round(it.mass, 1),
                    middle,
                    middle,
                    it.draft / 2,
                    round(it.km, 3),
                    SEA * area / 100,
                    mct,
                ]
                for it in boxes
            ],
        ),
        "cross_curves": table(
            rng,
            ["displacement", *map(str, ANGLES)],
            [[round(it.mass, 1), *(round(it.gz(heel), 3) for heel in ANGLES)] for it in boxes],
        ),
    }
    if vessel.limiting_kg:
        tables["limiting_kg"] = table(
            rng, ["draft", "max KG"], [[draft, vessel.limiting_kg] for draft in DRAFTS[::2]]
        )
    del ship.keys["hull"]
    ship.keys["booklet"] = {name: f"{name}-table" for name in tables}
    ship.files |= {f"{name}-table": sheet for name, sheet in tables.items()}
    for keys in ship.keys.get("tank", ()):
        tank, keys["table"] = TANKS[keys["name"]], keys["name"] + "-table"
        del keys["box"]
        ship.files[keys["table"]] = table(
            rng,
            ["sounding", "volume", "lcg", "tcg", "vcg", "inertia"],
            [
                [
                    tank.height * fill / 100,
                    tank.volume * fill / 100,
                    *tank.centre(fill),
                    math.floor(tank.inertia),
                ]
                for fill in range(0, 101, 10)
            ],
        )


FORMS = (as_box, as_stl, as_obj, as_offsets, as_ghs, as_booklet)


def write_by_habit(ship, rng):
    """Honest ways to write the rest."""
    keys = ship.keys
    if keys.get("rules") == ["is-code-general"] and rng.random() < 0.5:
        del keys["rules"]
    elif "rules" in keys and rng.random() < 0.5:
        keys["rules"] = [name.removeprefix("is-code-") for name in keys["rules"]]
    if rng.random() < 0.3 and "item" not in keys["lightship"]:
        whole = keys["lightship"]
        halves = (("Steel", -2), ("Outfit", 2))
        keys["lightship"] = {
            "item": [
                whole | {"name": name, "mass": whole["mass"] / 2, "lcg": whole["lcg"] + by}
                for name, by in halves
            ]
        }
    for sheet in ship.files.values():
        if isinstance(sheet, Sheet) and rng.random() < 0.3:
            sheet.above.insert(0, ["M/V Tern"])
        if isinstance(sheet, Sheet) and rng.random() < 0.3:
            sheet.headings = {
                key: text.upper() if text.isalpha() else text for key, text in sheet.headings.items()
            }
