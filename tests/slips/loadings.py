"""Random conditions, each with one hazard. An unsafe one would clearly pass if that hazard were misread."""

from dataclasses import replace

from tests.slips.truth import SEA, Loading, Row, Truth, Vessel, filled

CARGOES = ("Steel coils", "Cement in bags", "Paper reels", "Café", "Granite blocks", "Plates, bundled")
ON_DECK = ("Containers", "Deck cargo", "Pipes", "Transformer", "Mill sections", "Tower 3")
SMALL = (
    "Stores",
    "Crew and effects",
    "Dunnage",
    "Spares",
    "Lashing gear",
    "Provisions",
    "Fuel filters",
    "Ice",
)


class Dice:
    """Figures as people give them: whole, or with a decimal or two."""

    def __init__(self, rng, whole):
        self.rng, self.whole = rng, whole

    def __call__(self, low, high):
        return round(self.rng.uniform(low, high), None if self.whole else self.rng.choice((1, 1, 2)))

    def tonnes(self, low, high):
        """Divisible by four and by six, so that the weight may be written as several alike."""
        return 12 * self.rng.randint(low // 12 + 1, high // 12)

    def deck(self, low=1000, high=1700, **more):
        return Row(self.rng.choice(ON_DECK), self.tonnes(low, high), self(38, 44), 0, self(9, 13), **more)

    def usual(self, tanks, upright=False):
        rows = [Row(self.rng.choice(CARGOES), self.tonnes(1300, 2100), self(38, 45), 0, self(3, 6))]
        for name in self.rng.sample(SMALL, self.rng.randint(1, 3)):
            rows.append(Row(name, self(3, 20), self(4, 76), 0 if upright else self(-4, 4), self(7, 10)))
        if tanks:
            rows.append(filled("Fuel", self.rng.choice((30, 45, 70, 85))))
        return rows


def _less(loading, **changes):
    """With the key row changed, or without it."""
    kept = [replace(loading.key, **changes)] if changes else []
    return replace(loading, rows=(*[row for row in loading.rows if row is not loading.key], *kept))


def _with(rows, key, vessel=None, **settings):
    return Loading(vessel or Vessel(), (*rows, key), key, settings)


def _to_draft(dice, rows, low, high, density=SEA):
    """A low weight amidships that brings the ship to a draft."""
    vessel = Vessel()
    mass = dice.rng.uniform(low, high) * density * vessel.lpp * vessel.breadth
    mass -= vessel.lightship.mass + sum(row.mass for row in rows)
    return Row("Billets", 12 * round(mass / 12), dice(39, 43), 0, dice(3, 4))


# Each hazard gives a loading, and the same as it would be misread.


def top_heavy(dice, tanks):
    loading = _with(dice.usual(tanks), dice.deck(1000, 1900))
    return loading, _less(loading)


def overloaded(dice, tanks):
    rows = dice.usual(tanks, upright=True)
    loading = _with(rows, _to_draft(dice, rows, 4.6, 5.12))
    return loading, _less(loading)


def slack_tank(dice, tanks):
    loading = _with(
        [*dice.usual(tanks), dice.deck(500, 1500)], filled("WB 1", dice.rng.choice((25, 40, 50, 75)))
    )
    return loading, _less(loading, name="Solid", fill=None, vcg=2.5)


def loose_liquid(dice, tanks):
    key = Row("Pool", dice.tonnes(100, 200), dice(38, 44), 0, 9, fsm=dice.tonnes(2000, 5000))
    loading = _with([*dice.usual(tanks), dice.deck(400, 1200)], key)
    return loading, _less(loading, fsm=0)


def full_bunkers(dice, tanks):
    loading = _with([*dice.usual(False), dice.deck()], filled("Fuel", dice.rng.choice((98, 99, 100))))
    return loading, _less(loading, fill=None)


def listed(dice, tanks):
    side = dice.rng.choice((-1, 1))
    key = Row("Excavators", dice.tonnes(100, 180), dice(20, 40), side * dice(4, 5.5), dice(9, 10))
    loading = _with([*dice.usual(tanks), dice.deck(300, 900), filled("WB 2 P", 100)], key)
    return loading, _less(loading, tcg=-key.tcg)


def trimmed(dice, tanks):
    key = Row("Generators", dice.tonnes(150, 600), dice(5, 22), 0, dice(3, 6))
    loading = _with(dice.usual(tanks), key)
    return loading, _less(loading, lcg=80 - key.lcg)


def winter(dice, tanks):
    rows = dice.usual(tanks, upright=True)
    loading = _with(rows, _to_draft(dice, rows, 4.7, 4.98), zone="winter")
    return loading, replace(loading, settings={})


def shallow(dice, tanks):
    rows = dice.usual(tanks, upright=True)
    loading = _with(
        rows, _to_draft(dice, rows, 4.0, 4.9), water_depth=dice.rng.choice((5.0, 5.2)), keel_clearance=0.5
    )
    return loading, replace(loading, settings={})


def river(dice, tanks):
    rows = dice.usual(tanks, upright=True)
    key = _to_draft(dice, rows, 4.0, 4.6, 1.0)
    loading = _with(rows, key, density=1.0, water_depth=5.0, keel_clearance=0.5)
    return loading, replace(loading, settings=loading.settings | {"density": SEA})


def alongside(dice, tanks):
    loading = _with(dice.usual(tanks), dice.deck(1000, 1900), harbour="yes")
    return loading, _less(loading)


def _of_the_ship(dice, tanks, **particulars):
    loading = _with(dice.usual(tanks), dice.deck(200, 1700), Vessel(**particulars))
    return loading, replace(loading, vessel=Vessel())


def low_vent(dice, tanks):
    return _of_the_ship(dice, tanks, vent=(40, 6.5, dice.rng.choice((6, 6.5, 12))))


def windy(dice, tanks):
    return _of_the_ship(dice, tanks, side_height=dice.rng.choice((10, 36)))


def crowded(dice, tanks):
    return _of_the_ship(dice, tanks, side_height=10, crowding_moment=dice.rng.choice((300, 2000)))


def limit_curve(dice, tanks):
    return _of_the_ship(dice, tanks, limiting_kg=dice.rng.choice((5.0, 5.3)))


def flared(dice, tanks):
    loading = _with(dice.usual(False), dice.deck(300, 1100), Vessel(flare=6))
    return loading, replace(loading, vessel=Vessel())


def thin_shell(dice, tanks):
    rows = dice.usual(tanks, upright=True)
    loading = _with(rows, _to_draft(dice, rows, 4.6, 4.98), Vessel(shell=0.98))
    return loading, replace(loading, vessel=Vessel())


def ballasted_late(dice, tanks):
    """The deck cargo comes aboard before the ballast that it needs."""
    loading = _with([*dice.usual(tanks), filled("WB 1", 100, step=2)], dice.deck(step=1))
    return loading, loading


def verdict_of_steps(loading):
    """The worst at the end of any step, or None where one is too close to call."""
    steps = sorted({row.step for row in loading.rows if row.step}) or [0]
    verdicts = [Truth(loading.after(step)).verdict for step in steps]
    return None if None in verdicts else min(verdicts)


def draw(rng, hazard, safe, whole=False, tanks=True):
    """A clearly safe or a clearly unsafe loading."""
    dice = Dice(rng, whole)
    for _ in range(20000):
        loading, misread = hazard(dice, tanks and rng.random() < 0.7)
        if verdict_of_steps(loading) == ("pass" if safe else "fail") and (
            safe or Truth(misread).verdict == "pass"
        ):
            return replace(loading, misread=misread)
    raise AssertionError(f"{hazard.__name__} gives no such loading")


OF_CONDITIONS = (top_heavy, overloaded, slack_tank, loose_liquid, listed, trimmed, winter, shallow, river)
