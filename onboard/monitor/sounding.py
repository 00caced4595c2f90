"""The clearance under the keel, from the depth sounders."""

from onboard.margin import Criterion, worst

TYPE_CHECKING = False
if TYPE_CHECKING:
    from onboard.floating.hull import Waterline
    from onboard.margin import Margin
    from onboard.monitor.channel import Channel
    from onboard.ship import Ship

UNDER_KEEL = Criterion("under_keel", "Under-keel clearance", "Ship's own limit", "m")


def under_keel(
    ship: "Ship", sounders: "list[Channel]", waterline: "Waterline | None", limit: float, now: int
) -> "list[Margin]":
    """At the deeper end or bilge, over a level bottom. A sounder with no position is taken to be amidships."""
    margins = []
    for channel in sounders:
        sensor = channel.sensor
        if sensor.manual is not None:
            clearance = sensor.manual
        elif sensor.state(now) == "ok":
            clearance = min(channel.mean, channel.average(3) + 2 * channel.leak(3))  # a shoal comes quickly
        else:
            continue
        if waterline:
            x, y, _ = sensor.at or (ship.lpp / 2, 0.0, 0.0)
            bilge = waterline.draft_at(ship.lpp / 2) + abs(waterline.sin) / waterline.cos * ship.breadth / 2
            deepest = max(waterline.draft_at(0.0), waterline.draft_at(ship.lpp), bilge)
            clearance -= deepest - waterline.draft_at(x, y)
        margins.append(UNDER_KEEL.at_least(clearance, limit, sensor.name, max(limit, 1.0)))
    if margins:
        return [worst(margins)]
    return (
        []
        if all(it.sensor.off for it in sounders)
        else [UNDER_KEEL.unknown("No depth from any echo sounder. Check the depth by hand.")]
    )
