"""The ship's constant data, as the table file gives it."""

from onboard.errors import InputError
from onboard.space import Space
from onboard.tables.file import MALFORMED, TableFile
from onboard.tables.grid import compact
from onboard.weight import Weight
from onboard.wording import name_key, suggestion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from onboard.floating.hull import Hull

# What a ship file or a voyage may name. A set's module in `rules/sets` is its name
# without "is-code-", and with underscores.
RULE_SETS = (
    "is-code-general",
    "is-code-weather",
    "is-code-passenger",
    "is-code-timber",
    "is-code-fishing",
    "is-code-pontoon",
    "is-code-supply",
    "is-code-wide-hull",
    "is-code-towing",
    "is-code-lifting",
    "grain",
    "inland-containers",
    "inland-passenger",
    "inland-freeboard",
)
_RULE_DATA = ("windage", "passengers", "fishing", "towing", "inland")


class Place:
    """A named point: an opening, or the foot of a scale of draft marks."""

    def __init__(self, name: str, at: "list[float]") -> None:
        self.name = name
        self.at = at


class Ship:
    """`cargo` holds the kinds of cargo that the ship is fitted for. Only a PC has their code: see `draftmark.cargo`."""

    cargo: "Sequence[Any]" = ()
    find_cargo: "Callable[[Ship], Sequence[Any]] | None" = None

    def __init__(self, tables: TableFile) -> None:
        self.tables = tables
        self.fingerprint = tables.fingerprint
        data = tables.json("ship")
        self.name: str = data["name"]
        self.lpp: float = data["lpp"]
        self.breadth: float = data["breadth"]
        self.depth: float = data["depth"]
        self.summer_draft: float = data["summer_draft"]
        self.summer_displacement: float | None = data["summer_displacement"]  # in sea water, on an even keel
        self.keel_thickness: float = data["keel_thickness"]
        self.top_of_cargo: float | None = data["top_of_cargo"]
        self.max_list: float = data["max_list"]
        self.rules: list[str] = data["rules"]
        self.warnings: list[str] = data["warnings"]  # standing ones, repeated in every assessment
        self.lightship = Weight("Lightship", data["lightship"][0], data["lightship"][1:])
        self.openings = [Place(name, at) for name, at in data["openings"]]
        self.marks = [Place(name, at) for name, at in data["marks"]]
        self.deck_edge = [[compact(at) for at in side] for side in data["deck_edge"]]  # starboard, port
        self.is_booklet: bool = data["source"] == "booklet"
        self.hull: Hull
        space_class = Space
        if self.is_booklet:
            from onboard.booklet import BookletHull, BookletSpace

            self.hull, space_class = BookletHull(self), BookletSpace
        else:
            from onboard.floating.tabulated import TabulatedHull

            self.hull = TabulatedHull(self, "hull")
        self.spaces = [
            (space_class if "booklet" in entry else Space)(tables, index, entry)
            for index, entry in enumerate(data["spaces"])
        ]
        self._by_key = {name_key(space.name): space for space in self.spaces}
        self.has_data_for = [it for it in _RULE_DATA if tables.has("rules/" + it)]
        self._sections: dict[str, Any] = {}
        if Ship.find_cargo and tables.has("pc/cargo"):
            self.cargo = Ship.find_cargo(self)

    @classmethod
    def open(cls, path: object) -> "Ship":
        tables = TableFile.open(path)
        try:
            return cls(tables)
        except MALFORMED:
            raise tables.malformed()

    def find_space(self, name: str) -> "Space | None":
        return self._by_key.get(name_key(name))

    def space(self, name: str) -> Space:
        space = self.find_space(name)
        if space is None:
            hint = self.suggest_space(name) or " `draftmark show` lists them."
            raise InputError(f'the ship has no tank or hold named "{name}".{hint}')
        return space

    def suggest_space(self, name: str) -> str:
        return suggestion(name, [space.name for space in self.spaces])

    def section(self, name: str) -> "Any":
        """A JSON section of the tables, read once; None if there is none."""
        if name not in self._sections:
            self._sections[name] = self.tables.json(name) if self.tables.has(name) else None
        return self._sections[name]
