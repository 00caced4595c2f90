"""A limit, and how the ship stands against it."""

import math

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

PASS, FAIL, UNKNOWN = "pass", "fail", "unknown"
_ORDER = {FAIL: 0, UNKNOWN: 1, PASS: 2}


class Criterion:
    """What is checked, under which clause. A value of None is never checked as met."""

    def __init__(self, id: str, name: str, rule: str, unit: str) -> None:
        self.id = id
        self.name = name
        self.rule = rule
        self.unit = unit

    def at_least(self, value: "float | None", limit: float, note: str = "", scale: float = 0) -> "Margin":
        return Margin(self, value, limit, note=note, scale=scale, sense=1)

    def at_most(self, value: "float | None", limit: float, note: str = "", scale: float = 0) -> "Margin":
        return Margin(self, value, limit, note=note, scale=scale, sense=-1)

    def unknown(self, why: str) -> "Margin":
        return Margin(self, None, None, note=why)

    def broken(self, why: str, value: "float | None" = None, limit: "float | None" = None) -> "Margin":
        """Failed whatever the figures say, as where the ship capsizes and there are none."""
        margin = Margin(self, None, limit, note=why)
        margin.value, margin.status, margin.reserve = value, FAIL, -1.0
        return margin


class Margin:
    """`margin` is positive when the limit is met, in the criterion's unit.

    `reserve` is the margin as a share of `scale` (the limit, unless given), so that margins in different
    units can be ranked. `sense` is 1 where the limit is a least value, -1 where it is a greatest.
    `note` says where the limit is closest, what it assumes, or why it was not checked.
    """

    value: "float | None" = None
    margin: "float | None" = None
    reserve = 0.0
    status = UNKNOWN
    flooded: "float | None" = None  # per cent, for an intermediate stage of a damage case

    def __init__(
        self,
        criterion: Criterion,
        value: "float | None",
        limit: "float | None",
        *,
        note: str = "",
        scale: float = 0,
        sense: int = 1,
    ) -> None:
        self.criterion = criterion
        self.limit = limit
        self.note = note
        self.sense = sense
        if value is not None and limit is not None and math.isfinite(value - limit):
            self.value = value
            self.margin = sense * (value - limit) + 0.0
            self.reserve = self.margin / (scale or abs(limit) or 1.0)
            self.status = PASS if self.margin >= 0 else FAIL

    @property
    def id(self) -> str:
        return self.criterion.id

    @property
    def name(self) -> str:
        return self.criterion.name

    @property
    def rule(self) -> str:
        return self.criterion.rule

    @property
    def unit(self) -> str:
        return self.criterion.unit

    def __getitem__(self, key: str) -> object:
        return self.as_dict()[key]

    def as_dict(self) -> "dict[str, object]":
        keys = ("id", "name", "rule", "value", "limit", "unit", "margin", "status", "note")
        return {key: getattr(self, key) for key in keys}


def severity(margin: Margin) -> "tuple[int, float]":
    """A sort key: failed, then not checked, then met; the least reserve first within each."""
    return _ORDER[margin.status], margin.reserve


def worst(margins: "Iterable[Margin]") -> Margin:
    return min(margins, key=severity)


def verdict(margins: "list[Margin]") -> str:
    """Nothing checked is not a pass."""
    return worst(margins).status if margins else UNKNOWN


class Record:
    """A row of a result that reads both ways: `point.gz` and `point["gz"]`."""

    def __getitem__(self, key: str) -> "Any":
        return getattr(self, key)

    def as_dict(self) -> "dict[str, Any]":
        return dict(self.__dict__)


class Judged:
    """Anything that has `margins`."""

    margins: "list[Margin]"

    @property
    def status(self) -> str:
        return verdict(self.margins)

    @property
    def closest(self) -> Margin:
        """The worst failed margin, else one that is not checked, else the one with the least reserve."""
        return worst(self.margins)
