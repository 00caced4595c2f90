from onboard.sensors.instruments import Instruments
from onboard.sensors.link import LONGEST_LINE, MOST_NAMES
from onboard.sensors.setup import Setup
from tests.onboard.sensors.bench import framed, hear, rig
from tests.support.portable import near

FORE = {"name": "DRAFT_FWD", "kind": "draft"}
TWO_DRAFTS = b"$YXXDR,D,3.215,M,DRAFT_FWD,D,3.480,M,DRAFT_AFT*43"


def counts(instruments):
    link = instruments.links["p"]
    return link.good, link.bad_checksums, link.noise


def test_a_sentence_split_anywhere_is_read_once_and_logged_as_it_came():
    for end in (b"\r\n", b"\n", b"\r"):
        for cut in range(len(TWO_DRAFTS) + 1):
            instruments = rig(FORE)
            assert instruments.receive("p", TWO_DRAFTS[:cut], 0) == []
            assert instruments.receive("p", TWO_DRAFTS[cut:] + end, 0) == [TWO_DRAFTS.decode()]
            near(instruments.sensors[0].value, 3.215, 1e-6)
            assert counts(instruments) == (1, 0, 0)


def test_no_single_flipped_bit_gives_a_wrong_reading():
    for i in range(len(TWO_DRAFTS)):
        for bit in range(8):
            line = bytearray(TWO_DRAFTS + b"\r\n")
            line[i] ^= 1 << bit
            instruments = rig(FORE)
            instruments.receive("p", bytes(line), 0)
            assert instruments.sensors[0].value is None, (i, bit)
            assert sum(counts(instruments)[1:]) >= 1


def test_missing_short_and_wrong_checksums_are_counted_and_skipped():
    instruments = rig(FORE)
    fore = hear(instruments, "$YXXDR,D,3.215,M,DRAFT_FWD", "$YXXDR,P,0.3016,B,DRAFT_FWD*8")
    hear(instruments, "$YXXDR,P,0.3016,B,DRAFT_FWD*09", "$YXXDR,P,0.3016,B,DRAFT_FWD*+8")
    assert fore.value is None
    assert counts(instruments) == (0, 4, 0)


def test_a_checksum_may_be_in_lower_case():
    instruments = rig()
    hear(instruments, "$IIVWR,024,L,018,N,,,,*5e")
    assert counts(instruments) == (1, 0, 0)


def test_a_port_may_waive_checksums_but_not_wrong_ones_or_fragments():
    instruments = rig(FORE, require_checksum=False)
    fore = hear(instruments, "$YXXDR,D,3.215,M,DRAFT_FWD", "$YXXDR,D,9,M,DRAFT_FWD*00")
    records = instruments.receive("p", b"$YXXDR,D,8,M,DRAFT_FWD$GPGGA,,,,\r\n", 0)
    near(fore.value, 3.215, 1e-6)
    assert records == ["$GPGGA,,,,"]


def test_junk_and_lost_line_ends_cost_no_sentence():
    instruments = rig(FORE)
    records = instruments.receive("p", b"5)\xff$GNRMC,,V,,,,,,,,,,N*4D$YXXDR,D,3" + TWO_DRAFTS + b"\xfe\n", 0)
    assert records == ["$GNRMC,,V,,,,,,,,,,N*4D", TWO_DRAFTS.decode()]
    assert counts(instruments) == (2, 1, 1)


def test_a_garbled_line_is_one_bad_checksum():
    instruments = rig(FORE)
    instruments.receive("p", b"$YXXDR,D,3" * 8 + b"\r\n", 0)
    assert counts(instruments) == (0, 1, 0)


def test_bytes_at_the_wrong_baud_rate_are_noise():
    instruments = rig(FORE)
    assert instruments.receive("p", bytes(range(128, 256)) + b"\r$\xf8\x80\xe0\x00\x98\x86\xfe*00\r", 0) == []
    assert counts(instruments) == (0, 0, 2)


def test_a_tag_block_has_its_own_checksum():
    instruments = rig(FORE)
    assert hear(instruments, "\\c:1754242770*39\\" + TWO_DRAFTS.decode()).value is None
    for tag in ("\\c:1754242770*5A\\", "\\s:kplex,c:1423133048*5F\\"):
        line = tag + TWO_DRAFTS.decode()
        assert instruments.receive("p", line.encode() + b"\r\n", 0) == [line]
    near(instruments.sensors[0].value, 3.215, 1e-6)
    assert counts(instruments) == (2, 1, 0)


def test_an_endless_line_is_not_kept_and_the_next_sentence_is_read():
    instruments = rig(FORE)
    for _ in range(100):
        instruments.receive("p", b"x" * 99, 0)
        assert len(instruments.links["p"]._rest) <= LONGEST_LINE
    assert instruments.receive("p", TWO_DRAFTS + b"\r\n", 0) == [TWO_DRAFTS.decode()]


def test_an_overlong_sentence_is_noise():
    instruments = rig(FORE)
    assert hear(instruments, "YXXDR,D,3.215,M,DRAFT_FWD" + ",G,1,,X" * 80).value is None
    assert counts(instruments) == (0, 0, 1)


def test_halves_on_either_side_of_a_gap_are_not_joined():
    instruments = rig(FORE)
    instruments.receive("p", TWO_DRAFTS[:20], 0)
    instruments.links["p"].reset()
    assert instruments.receive("p", TWO_DRAFTS[20:] + b"\r\n", 0) == []


def test_names_heard_are_listed_and_the_oldest_make_way():
    instruments = rig()
    hear(instruments, "$ERXDR,G,0,,SHD CANCEL*57", "$IIDPT,4.1,-1.0*69", now=7)
    heard = instruments.links["p"].heard
    assert heard == {"SHD CANCEL (G)": ("0 ", 7), "$IIDPT": ("4.1,-1.0", 7)}
    for i in range(100):
        hear(instruments, f"YXXDR,D,1,M,N{i}", now=10 + i)
    assert len(heard) == MOST_NAMES
    assert "N99 (D)" in heard
    assert "N0 (D)" not in heard
    instruments.links["p"].lists_names = False
    hear(instruments, "YXXDR,D,1,M,UNLISTED")
    assert "UNLISTED (D)" not in heard


def test_a_record_names_its_port_only_where_a_replay_would_go_astray():
    sensors = [
        {"name": "A", "port": "a", "kind": "heel", "channel": "HEEL"},
        {"name": "B", "port": "b", "kind": "heel", "channel": "HEEL"},
        {"name": "DRAFT_FWD", "port": "b", "kind": "draft"},
    ]
    data = {"port": [{"name": "a"}, {"name": "b"}], "sensor": sensors}
    live, replayed = Instruments(Setup(data)), Instruments(Setup(data))
    records = live.receive("b", framed("IIXDR,A,2,D,HEEL") + TWO_DRAFTS + b"\n", 0)
    records += live.receive("a", framed("IIXDR,A,1,D,HEEL") + framed("YXXDR,D,9,M,DRAFT_FWD"), 0)
    assert [record[:4] for record in records] == ["[b] ", "$YXX", "[a] ", "[a] "]
    for record in records:
        assert replayed.replay(record, 0)
    for instruments in (live, replayed):
        assert [round(sensor.value * 1000) for sensor in instruments.sensors] == [1000, 2000, 3215]
