import pynmea2

from onboard.sensors.nmea import alr, xdr


class ALR(pynmea2.TalkerSentence):
    """pynmea2 has no ALR, and learns a sentence by subclassing. It still checks framing and checksum."""

    fields = tuple((name, name) for name in ("time", "number", "condition", "acknowledged", "text"))


def parse(data):
    lines = data.decode("ascii").splitlines(keepends=True)
    assert all(len(line) <= 82 and line.endswith("\r\n") for line in lines)
    return [pynmea2.parse(line, check=True) for line in lines]


def transducers(data):
    return [tuple(s.get_transducer(i)) for s in parse(data) for i in range(s.num_transducers)]


def test_pynmea2_reads_back_every_unit_across_several_sentences():
    readings = [
        ("DRAFT_FWD", 3.2154, "m"),
        ("HEEL", -1.5, "deg"),
        ("PROBE", 30156.2, "Pa"),
        ("WB 1", 42.0, "%"),
        ("WB 2", 12.5, "m3"),
        ("DISPLACEMENT", 1537.5, ""),
    ]
    assert transducers(xdr(readings)) == [
        ("D", "3.215", "M", "DRAFT_FWD"),
        ("A", "-1.50", "D", "HEEL"),
        ("P", "30156", "P", "PROBE"),
        ("E", "42.0", "P", "WB 1"),
        ("V", "12.50", "M", "WB 2"),
        ("G", "1537.5", "", "DISPLACEMENT"),
    ]


def test_what_is_not_known_is_an_empty_field():
    for value in (None, float("nan"), float("inf")):
        assert transducers(xdr([("GM", value, "m")])) == [("D", "", "M", "GM")]
    assert xdr([]) == b""


def test_an_alarm():
    (sentence,) = parse(alr(1, "GM BELOW LIMIT", active=True, acknowledged=False))
    assert (sentence.sentence_type, sentence.data) == ("ALR", ["", "001", "A", "V", "GM BELOW LIMIT"])


def test_a_users_text_cannot_break_out_of_its_field():
    text = "Hold 1, *00\r\n$IIALR,,001,V,A 1.3° Ж" + "x" * 200
    (sentence,) = parse(alr(7, text, active=False, acknowledged=True))
    assert sentence.data[1:4] == ["007", "V", "A"]
    assert len(sentence.data) == 5
    assert len(transducers(xdr([(text, 1.0, "m")]))) == 1
