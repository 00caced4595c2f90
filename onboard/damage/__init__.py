"""Flooding: how the ship floats with some spaces open to the sea. docs/damage.md gives the method.

A board loads `limit` alone. The other modules read tables that only a PC holds.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.assessment import Assessment


def judge_damage(result: "Assessment", by_table: bool) -> None:
    """Add the margins for damage, and name the worst case."""
    if by_table or not result.ship.tables.has("pc/damage"):
        from onboard.damage.limit import judge_by_table

        judge_by_table(result)
    else:
        from onboard.damage.survey import judge_every_case

        judge_every_case(result)
