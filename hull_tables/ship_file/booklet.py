"""The ship file's keys for a booklet's tables. docs/booklet-ships.md describes each."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from draftmark.files.toml import Keys, Positive


class Conventions(Keys):
    """How figures are written. Given for one table, they overrule its headings and the booklet's."""

    trim_positive: Literal["stern", "head"] | None = None
    x_origin: Literal["ap", "midships", "fp"] | float | None = None
    x_positive: Literal["forward", "aft"] | None = None
    y_positive: Literal["starboard", "port"] | None = None
    draft_from: Literal["baseline", "keel"] | None = None
    draft_at: Literal["midships", "lcf"] | None = None
    density: Annotated[float, Field(ge=0.95, le=1.3)] | None = None
    units: dict[str, str] = Field(default_factory=dict)


class Source(Conventions):
    """Where one table is. `columns` gives a heading or a column's letter for a quantity.

    `leave_out` names rows, columns and sheets that are not wanted.
    """

    file: str
    sheet: str | None = None
    trim: float | None = None
    columns: dict[str, str] = Field(default_factory=dict)
    leave_out: tuple[str, ...] = ()


Sources = str | Source | Annotated[tuple[str | Source, ...], Field(min_length=1, max_length=100)]


class BookletKeys(Conventions):
    hydrostatics: Sources
    cross_curves: Sources | None = None
    assumed_kg: float | None = None
    flooding_angle: Sources | None = None
    deck_angle: Sources | None = None
    limiting_kg: Sources | None = None
    least_gm: Sources | None = None
    damage_limiting_kg: Sources | None = None
    damage_least_gm: Sources | None = None
    trim_beyond: Annotated[float, Field(ge=0)] | None = None
    limit_trims: tuple[float, float] | None = None
    confirmed: tuple[str, ...] = ()

    @model_validator(mode="after")
    def _trims_rise(self) -> Self:
        if self.limit_trims and self.limit_trims[0] >= self.limit_trims[1]:
            raise ValueError(
                "limit_trims does not rise. Give the least trim, then the greatest, in metres by the stern."
            )
        return self


class SpaceSource(Source):
    """A tank's or hold's table. `lcg` to `inertia` stand in for missing columns, in the project's axes."""

    lcg: float | None = None
    tcg: float | None = None
    vcg: float | None = None
    inertia: Annotated[float, Field(ge=0)] | None = None
    aft: float | None = None
    fore: float | None = None
    liquid_density: Positive | None = None
    trim_columns: Literal["volume", "volume-correction", "level-correction"] | None = None

    @model_validator(mode="after")
    def _both_ends(self) -> Self:
        ends = [end for end in (self.aft, self.fore) if end is not None]
        if len(ends) == 1 or (ends and ends[0] >= ends[1]):
            raise ValueError(
                "give both aft and fore, in metres forward of the aft perpendicular, or neither."
            )
        return self


SpaceTable = str | SpaceSource
