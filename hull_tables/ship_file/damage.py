"""The ship file's keys for damage. docs/damage.md describes each."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from draftmark.files.toml import Keys, Point
from hull_tables.ship_file.names import Name, as_list
from hull_tables.ship_file.shapes import SolidKeys
from onboard.damage.criteria import CRITERIA
from onboard.wording import suggestion

MOST_CASES = 400
_SPELLINGS = {"icll": "load-line", "loadline": "load-line", "estrin": "es-trin"}


def _permeabilities(given: tuple[float, ...]) -> tuple[float, ...]:
    for share in given:
        if not 0 < share <= 1:
            raise ValueError(
                f"{share:g} cannot be a permeability. Give a figure above 0 and up to 1, such as 0.95."
            )
    return tuple(sorted(set(given), reverse=True))


def _known_criteria(name: str) -> str:
    name = "-".join(name.lower().replace("_", " ").split())
    name = _SPELLINGS.get(name, name)
    if name not in CRITERIA:
        raise ValueError(
            f'there are no damage criteria "{name}".{suggestion(name, CRITERIA)} Known: {", ".join(CRITERIA)}.'
        )
    return name


def _by_name(given: Any) -> Any:
    return {"name": given} if isinstance(given, str) else given


Permeabilities = Annotated[
    tuple[float, ...],
    Field(min_length=1, max_length=2),
    BeforeValidator(as_list),
    AfterValidator(_permeabilities),
]


class FloodedKeys(SolidKeys):
    """A tank, hold or compartment by its name, or a shape of its own."""

    name: Name | None = None
    permeability: Permeabilities | None = None

    @property
    def has_shape(self) -> bool:
        return bool(self.all_boxes or self.mesh)

    @model_validator(mode="after")
    def _one_space(self) -> Self:
        if not self._given("box", "boxes", "mesh") and self.name is None:
            raise ValueError(
                "a space has neither a name nor a shape. Give a tank's or hold's name, or a box."
            )
        return self


class CompartmentKeys(FloodedKeys):
    name: Name

    @model_validator(mode="after")
    def _shaped(self) -> Self:
        if not self.has_shape:
            raise ValueError("the compartment has no shape. Give one of box, boxes or mesh.")
        return self


class DamageKeys(Keys):
    name: Name
    spaces: Annotated[
        tuple[Annotated[FloodedKeys, BeforeValidator(_by_name)], ...], Field(min_length=1, max_length=50)
    ]
    both_sides: bool = False
    flooded_openings: Annotated[tuple[Name, ...], BeforeValidator(as_list)] = ()


class WeathertightKeys(Keys):
    name: Name
    at: Point


class SubdivisionKeys(Keys):
    criteria: (
        Annotated[
            tuple[Annotated[str, AfterValidator(_known_criteria)], ...],
            Field(min_length=1),
            BeforeValidator(as_list),
        ]
        | None
    ) = None
    generate: Literal["compartments", "pairs"] | None = None
    bulkheads: Annotated[tuple[float, ...], Field(max_length=100)] = ()
    bulkhead_deck: Annotated[tuple[Point, ...], Field(min_length=2, max_length=200)] | None = None
    compartment: Annotated[tuple[CompartmentKeys, ...], Field(max_length=MOST_CASES)] = ()
    weathertight: tuple[WeathertightKeys, ...] = ()


DamageCases = Annotated[tuple[DamageKeys, ...], Field(max_length=MOST_CASES)]
