"""One weight, with its mass and centre worked out."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from onboard.space import Space
    from onboard.tables.axis import Numbers


class Weight:
    """Never changed once a condition holds it, so conditions share weights freely.

    The class attributes are the defaults; leaving them off the instance saves the board's heap.
    """

    entry: "dict[str, Any]" = {}  # the columns as they were typed
    step: "int | None" = None
    aft: "float | None" = None
    fore: "float | None" = None
    fsm: "float | None" = None  # t·m; where given, it stands in for a liquid's real shift
    space: "Space | None" = None
    volume: "float | None" = None  # None for cargo that is known by its height alone
    density: "float | None" = None
    liquid = False
    level_doubt: "str | None" = None  # set once a level is corrected for good: empty, or why it could not be
    # Worked out when first needed:
    doubt: "str | None" = None
    free_surfaces: "tuple[float, float] | None" = None

    def __init__(self, name: str, mass: float, centre: "Numbers") -> None:
        self.name = name
        self.mass = mass
        self.lcg, self.tcg, self.vcg = centre

    @classmethod
    def in_space(cls, space: "Space", volume: float, density: float, liquid: bool) -> "Weight":
        """Level contents of a tank or hold. Liquid in a hold is loose water."""
        contents = space.contents(volume)
        weight = cls(space.name, volume * density, (contents.lcg, contents.tcg, contents.vcg))
        weight.space, weight.volume, weight.density, weight.liquid = space, volume, density, liquid
        return weight

    @property
    def fill(self) -> "float | None":
        """Per cent of the space's volume."""
        if self.space is None or self.volume is None:
            return None
        return 100 * self.volume / self.space.capacity
