"""F5: the sensors, what the crew tells the monitor, and the ports."""

from typing import TYPE_CHECKING, Any, ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical

from draftmark.live.calibration import LEAST_TEST_HEEL, calibrate, heel_by_moment, least_test_moment, marks_of
from onboard.errors import InputError
from onboard.sensors.sensor import Sensor
from tui.deck.state import Deck, Watch
from tui.drawing import sensors as drawn
from tui.drawing.lines import Line, wrapped
from tui.drawing.sensors import datum
from tui.screens.base import DeckScreen
from tui.screens.dialogs import Choice, Field, Form, Menu
from tui.widgets.listing import Listing
from tui.widgets.readout import Readout

if TYPE_CHECKING:
    from onboard.monitor.report import SensorState
    from onboard.sensors.link import Link
    from tui.app import DeckApp


def manual_form(deck: Deck, sensor: Sensor) -> Form:
    """The mate types what can be read by eye, and the monitor is given what the sensor would have sent."""
    length = sensor.quantity in ("m", "Pa")
    name = (
        "Draft at the sensor" if sensor.reads_draft else "Sounding" if sensor.tank and length else "Reading"
    )
    unit = "m" if length else {"deg": "°"}.get(sensor.quantity, sensor.quantity)
    hint = {"heel": "such as 1.2 P", "trim": "such as 0.5 A", "depth": "under the keel"}.get(sensor.kind, "")
    axis = {"heel": "y", "trim": "trim"}.get(sensor.kind, "")
    field = Field("value", name, None, unit, "moulded" if sensor.reads_draft else hint, True, axis)

    def accept(answers: dict[str, Any]) -> None:
        value = answers["value"]
        if value is not None and length:
            value = (value - datum(sensor, deck)) * (-1 if sensor.kind == "range" else 1)
        deck.enter(
            f"SENSOR {'AUTO' if value is None else f'{value:.4f}'} {sensor.name}",
            f"a value for {sensor.name}",
        )

    intro = (
        "This value is used in place of the sensor. Its age is shown. Leave it empty to use the sensor again."
    )
    return Form(f"Manual value for {sensor.name}", [field], accept, intro)


def mode_menu(deck: Deck) -> Menu:
    modes = (
        ("r", "HARBOUR", "At rest and afloat"),
        ("u", "UNDER WAY", "Under way, or in a strong current"),
        ("g", "AGROUND", "Aground"),
    )

    def choice(key: str, mode: str, words: str) -> Choice:
        return Choice(key, words, lambda: deck.enter(f"MODE {mode}"))

    intro = "Under way or aground, the drafts do not show the weight. They are then not compared."
    return Menu("Is the ship at rest, under way or aground?", [choice(*it) for it in modes], intro)


def density_form(deck: Deck) -> Form:
    def accept(answers: dict[str, Any]) -> None:
        with deck.editing("water density") as condition:
            condition.density = answers["density"]
        deck.enter(f"DENSITY {answers['density']}")

    field = Field("density", "Water density", deck.condition.density, "t/m3", "by hydrometer")
    return Form("Density of the water around the ship", [field], accept)


def test_form(deck: Deck, live: Watch) -> Form:
    def accept(answers: dict[str, Any]) -> None:
        if answers["mass"] <= 0:
            raise InputError("The weight must be more than 0.", place="mass")
        moment = live.test_moment + answers["mass"] * answers["distance"]
        shown, most = deck.shown, deck.ship.max_list
        if not (deck.gm and deck.gm > 0 and shown.displacement):
            raise InputError("GM may not be positive. Do not shift weight across.")
        heel = heel_by_moment(moment - live.test_moment, shown.displacement, deck.gm)
        if heel < LEAST_TEST_HEEL:
            least = deck.units.amount(least_test_moment(shown.displacement, deck.gm), "t·m", 1)
            raise InputError(f"The heel would be {heel:.2f}°, too little to measure. Use at least {least}.")
        if heel_by_moment(moment, shown.displacement, deck.gm) > most:
            raise InputError(
                f"The heel would be more than the limit of {most:g}°. Use less weight or distance."
            )
        deck.enter(f"MOMENT {moment:.4f}")

    fields = [
        Field("mass", "Weight to shift", None, "t", "a weight already on board"),
        Field("distance", "Distance across", None, "m", "such as 6 P or 6 S", axis="y"),
    ]
    intro = "Stop cargo and slacken the moorings. Enter these figures first, then shift the weight."
    return Form("GM test by a known moment", fields, accept, intro)


def test_menu(app: "DeckApp", live: Watch) -> Menu:
    choices = [
        Choice("e", "End the test: the weight is back in its place", lambda: app.deck.enter("MOMENT 0")),
        Choice("s", "Shift a weight again", lambda: app.push_screen(test_form(app.deck, live))),
    ]
    return Menu("A GM test is in progress.", choices)


def calibration_form(app: "DeckApp", live: Watch) -> Form:
    """The changes are shown before anything is written."""
    deck, marks = app.deck, marks_of(app.deck.ship)

    def adopt(readings: dict[str, float]) -> None:
        count = len(live.feed.calibrate(readings, live.sensor_file))
        deck.void_departure("a calibration")
        deck.changed()
        app.say(f"{count} sensors are calibrated, in {live.sensor_file.name}.")

    def accept(answers: dict[str, Any]) -> None:
        readings = {name: value for name, value in answers.items() if value is not None}
        density = live.report.density if live.report else deck.condition.density
        changes = [
            f"{it.name} {'up' if it.by_marks > it.reads else 'down'} "
            + deck.units.amount(abs(it.by_marks - it.reads), "m" if it.unit == "m" else "°")
            for it in calibrate(deck.ship, live.monitor.means(), readings, density)
        ]
        choice = Choice("c", "Calibrate them, and write the sensor file", lambda: adopt(readings))
        app.call_later(
            app.push_screen,
            Menu("Corrections to the sensors, from these marks", [choice], ", ".join(changes) + "."),
        )

    fields = [Field(it.name, it.name, None, "m", "as read by eye", optional=True) for it in marks]
    intro = "Do this in still water, with no cargo moving. Read at least one mark forward and one aft."
    return Form("Calibrate against the draft marks", fields, accept, intro)


_WITHOUT = (
    "No sensors are connected. Every figure comes from the entered weights, and nothing checks them.",
    "To compare the weights with draft gauges, start the terminal with a sensor file:",
    "draftmark deck TABLES CONDITION --sensors sensors.toml",
    "draftmark new writes an example sensor file. draftmark demo shows a loading with sensors.",
)


class SensorsScreen(DeckScreen):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("t", "type", "Manual"),
        Binding("o", "switch", "Off/on"),
        Binding("m", "mode", "Mode"),
        Binding("d", "density", "Density"),
        Binding("g", "test", "GM test"),
        Binding("c", "calibrate", "Calibrate"),
        Binding("p", "ports", "Ports"),
    ]

    @property
    def live(self) -> Watch:
        assert self.deck.live
        return self.deck.live

    def compose_body(self) -> ComposeResult:
        deck, live = self.deck, self.deck.live
        if live is None:
            yield Readout(self._without, "No sensors")
            return
        links = list(live.monitor.instruments.links.values())
        self.sensors: Listing[SensorState] = Listing(
            lambda: live.report.sensors if live.report else [],
            lambda state, width: drawn.sensor_line(state, deck, live, width),
            drawn.sensor_titles,
            title="Sensors",
            id="sensors",
        )
        self.ports: Listing[Link] = Listing(
            lambda: links,
            lambda link, width: drawn.port_line(link, live.feed.ports.get(link.name), width),
            title="Ports",
        )
        self.ports.styles.height = min(len(links), 5) + 1
        yield Readout(lambda *_: drawn.monitor_lines(deck, live), id="monitor")
        yield self.sensors
        with Vertical(id="commissioning"):
            yield self.ports
            with Horizontal():
                yield Readout(
                    lambda *size: drawn.heard_lines(self._link, live.feed.now, size),
                    "Names received",
                    "✔ in the file",
                    id="heard",
                )
                yield Readout(
                    lambda *size: drawn.traffic_lines(live.feed.ports.get(self._link.name), size),
                    "Raw data",
                    id="traffic",
                )

    @staticmethod
    def _without(width: int, height: int) -> list[Line]:
        inks = ("", "", "accent bold", "muted")
        return [
            line
            for text, ink in zip(_WITHOUT, inks, strict=True)
            for line in ([], *wrapped(text, width, ink))
        ]

    @property
    def _link(self) -> "Link":
        return self.ports.current or self.ports.items()[0]

    @property
    def _sensor(self) -> Sensor | None:
        state = self.sensors.current
        return self.live.monitor.instruments.sensor(state.name) if state else None

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """A what-if has no sensors."""
        if action in ("type", "switch") and self.has_class("-ports"):
            return False
        if action in ("type", "switch", "mode", "density", "test", "calibrate"):
            return self.deck.live is not None and not self.deck.what_if
        return action != "ports" or self.deck.live is not None

    def on_listing_chosen(self) -> None:
        if self.check_action("type", ()):
            self.action_type()

    def action_type(self) -> None:
        if sensor := self._sensor:
            self.app.push_screen(manual_form(self.deck, sensor))

    def action_switch(self) -> None:
        if sensor := self._sensor:
            word = "on" if sensor.off else "off"
            self.deck.enter(f"SENSOR {word.upper()} {sensor.name}", f"{sensor.name} switched {word}")
            self.terminal.say(f"{sensor.name} is switched {word}.")

    def action_mode(self) -> None:
        self.app.push_screen(mode_menu(self.deck))

    def action_density(self) -> None:
        self.app.push_screen(density_form(self.deck))

    def action_test(self) -> None:
        live = self.live
        self.app.push_screen(
            test_menu(self.terminal, live) if live.test_moment else test_form(self.deck, live)
        )

    def action_calibrate(self) -> None:
        self.app.push_screen(calibration_form(self.terminal, self.live))

    def action_ports(self) -> None:
        self.toggle_class("-ports")
        self.set_focus(self.ports if self.has_class("-ports") else self.sensors)
        self.redraw()
