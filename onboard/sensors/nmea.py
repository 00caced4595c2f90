"""NMEA 0183 framing: finding the sentences in a stream of bytes, and writing them."""

from onboard.sensors.link import LONGEST_LINE, Link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from onboard.sensors.instruments import Instruments
    from onboard.sensors.sensor import Sensor
    from onboard.sensors.sentences import Sentences
    from onboard.sensors.setup import PortSetup


def checksum(body: bytes) -> int:
    """The exclusive or of all that stands between `$` and `*`."""
    total = 0
    for byte in body:
        total ^= byte
    return total


def _checks(text: bytes) -> bool:
    """Whether `text`, without its first delimiter, ends in `*` and its own two hex digits."""
    return text[-3:].upper().decode() == f"*{checksum(text[:-3]):02X}"


def _printable(text: bytes) -> bool:
    return min(text) >= 32 and max(text) < 127


class NmeaLink(Link):
    """A record is the sentence as it arrived. It names its port only if it would mean more on another."""

    def __init__(self, port: "PortSetup", sensors: "list[Sensor]", sentences: "Sentences") -> None:
        super().__init__(port, sensors)
        self.sentences = sentences

    def receive(self, data: bytes, now: int) -> "list[str]":
        records: list[str] = []
        for line in self._lines(data):
            if line:
                self._split(line, now, self.name, records)
        return records

    def replay(self, message: str, now: int) -> None:
        self._split(message.encode(), now, self.name, [])

    def replay_anywhere(self, message: str, now: int) -> None:
        """Takes a record that names no port, for the sensors of every NMEA port."""
        self._split(message.encode(), now, None, [])

    def _resume(self, tail: bytes) -> bytes:
        start = tail.rfind(b"$", LONGEST_LINE // 2)
        return tail[start:] if start >= 0 else b"\0"

    def _split(self, line: bytes, now: int, port: "str | None", records: "list[str]") -> None:
        """Starts afresh at each `$`, so that junk or a lost line end costs no sentence."""
        start = line.find(b"$")
        if start < 0:
            start = line.find(b"!")
        if start < 0:
            self.noise += 1
            return
        lead = 0
        most_bad = self.bad_checksums + 1  # a garbled line counts once, however many `$` it holds
        while start >= 0:
            end = line.find(b"$", start + 1)
            tag = b""
            if start > lead:
                opening = line.rfind(b"\\", lead, start - 1) if line[start - 1] == 92 else -1
                if opening >= 0:
                    tag = line[opening:start]
                if opening != lead:
                    self.noise += 1
            lead = len(line) if end < 0 else end
            star = line.find(b"*", start, lead)
            if star >= 0:
                lead = min(star + 3, lead)
            record = self._read(tag, line[start:lead], now, port, star < 0 and end < 0)
            if record:
                records.append(record)
            start = end
        self.bad_checksums = min(self.bad_checksums, most_bad)

    def _read(self, tag: bytes, sentence: bytes, now: int, port: "str | None", bare: bool) -> "str | None":
        whole = tag + sentence
        if len(sentence) < 7 or len(whole) > LONGEST_LINE or not _printable(whole):
            self.noise += 1
            return None
        record = whole.decode()
        unchecked = bare and not self.port.require_checksum
        if not (unchecked or _checks(sentence[1:])) or (tag and not _checks(tag[1:-1])):
            self.bad_checksums += 1
            return record if b"*" in sentence else None  # a fragment must not come to life in a replay
        self.good += 1
        fields = record[len(tag) + 1 : None if unchecked else -3].split(",")
        ambiguous = self.sentences.read(fields, now, port, self._note if self.lists_names else None)
        return self._record(record) if ambiguous or (unchecked and self.sentences.several_ports) else record


# Writing sentences, each with its checksum and line end and within the standard's 82 characters.

LONGEST_BODY = 76  # 82 less `$`, `*hh` and CR LF
_RESERVED = "$!*,\\^~"
_GROUPS = {
    "m": "D,{:.3f},M,",
    "deg": "A,{:.2f},D,",
    "Pa": "P,{:.0f},P,",
    "%": "E,{:.1f},P,",
    "m3": "V,{:.2f},M,",
    "": "G,{:.1f},,",
}


def field(text: str) -> str:
    """`text` with a space for each character that a field cannot hold."""
    return "".join([c if " " <= c <= "}" and c not in _RESERVED else " " for c in text])


def sentence(body: str) -> bytes:
    return f"${body}*{checksum(body.encode()):02X}\r\n".encode()


def xdr(readings: "Iterable[tuple[str, float | None, str]]", talker: str = "YX") -> bytes:
    """As few XDR sentences as hold each (name, value, unit). None makes an empty field, which means no data.

    The unit is "m", "deg", "Pa", "%", "m3", or "" for a generic value.
    """
    head = talker + "XDR"
    body, out = head, b""
    for name, value, unit in readings:
        form = _GROUPS[unit]
        known = value is not None and abs(value) < 1e9
        group = "," + (form.format(value) if known else form[:2] + form[8:]) + field(name)
        if body != head and len(body) + len(group) > LONGEST_BODY:
            out += sentence(body)
            body = head
        body = (body + group)[:LONGEST_BODY]
    return out if body == head else out + sentence(body)


def alr(identifier: int, text: str, active: bool, acknowledged: bool, talker: str = "II") -> bytes:
    """ALR, in which A means that the alarm stands. The time is left empty: a board does not know UTC."""
    flags = ("A" if active else "V") + "," + ("A" if acknowledged else "V")
    return sentence(f"{talker}ALR,,{identifier:03d},{flags},{field(text[:LONGEST_BODY])}"[:LONGEST_BODY])


def link(port: "PortSetup", instruments: "Instruments") -> Link:
    """All NMEA ports share one `Sentences`. A board that only sends NMEA does not load it."""
    from onboard.sensors.sentences import Sentences

    shared = [it.sentences for it in instruments.links.values() if isinstance(it, NmeaLink)]
    names = [it.name for it in instruments.setup.ports if it.protocol == port.protocol]
    return NmeaLink(port, instruments.sensors, shared[0] if shared else Sentences(instruments, names))
