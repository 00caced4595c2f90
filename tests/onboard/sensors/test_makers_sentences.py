from tests.onboard.sensors.bench import hear, rig
from tests.support.portable import near

NOVATEL = "$PASHR,163029.000,158.09,T,-0.30,+0.31,+0.01,0.029,0.029,0.059,1,1*3B"  # from its OEM7 manual
ANGLES = {"name": "HEEL", "kind": "heel"}, {"name": "TRIM", "kind": "trim"}
OWN = {"name": "F", "kind": "draft", "unit": "mm", "pattern": "$PXYZ,FWD,{any},{value},{valid=A|D}"}


def test_pashr_gives_heel_and_trim_and_an_empty_one_voids_them():
    instruments = rig(*ANGLES)
    hear(instruments, NOVATEL)
    near(instruments.sensors[0].value, -0.30, 1e-6)
    near(instruments.sensors[1].value, 0.31, 1e-6)
    hear(instruments, "PASHR,,,,,,,,,,0,0")
    assert [sensor.state(0) for sensor in instruments.sensors] == ["fault", "fault"]


def test_ashtechs_other_messages_are_not_attitude():
    instruments = rig(*ANGLES)
    hear(instruments, "PASHR,POS,0,,12.5,3.5,N", "PASHR,ACK", "PASHR,123.4,M,-2.50,1.25,0.00")
    assert [sensor.time for sensor in instruments.sensors] == [None, None]


def test_pashr_gives_way_to_an_inclinometer_unless_it_is_named():
    for own in ("IIHRM,2.0,12.4,4.1,3.0,A,,,,,", "IIXDR,A,2.0,D,HEEL"):
        assert hear(rig(ANGLES[0]), NOVATEL, own, NOVATEL).value == 2
        near(hear(rig(dict(ANGLES[0], sentence="PASHR")), NOVATEL, own).value, -0.30, 1e-6)


def test_a_pattern_takes_its_own_gauge_alone():
    gauge = hear(rig(OWN), "PXYZ,FWD,17, 3215,D,more", "PXYZ,AFT,17,4000,A", "PXYZA,FWD,17,4000,A")
    near(gauge.value, 3.215, 1e-6)
    assert hear(rig(OWN), "YXXDR,D,3.0,M,F", "$PXYZ,FWD,17,3215,A*00").time is None


def test_a_sentence_with_no_valid_reading_voids_the_last():
    for rest in ("3215,V", "3215,", "3215", ",A", "nan,A", "32x5,A"):
        gauge = hear(rig(OWN), "PXYZ,FWD,17,3000,A", "PXYZ,FWD,17," + rest)
        assert (gauge.value, gauge.state(0)) == (None, "fault"), rest


def test_text_around_the_value_names_the_gauge_and_holds_the_unit():
    keys = dict(OWN, unit="m", pattern="$PXYZ,F={value}m")
    assert hear(rig(keys), "PXYZ,F=3.5m", "PXYZ,A=4.5m").value == 3.5
    assert hear(rig(keys), "PXYZ,F=3.5m", "PXYZ,F=11.5ft").state(0) == "fault"


def test_with_a_span_the_value_is_in_milliamps():
    keys = dict(OWN, unit="m", span=[0, 10], pattern="$PXYZ,{value}")
    near(hear(rig(keys), "PXYZ,12.0").value, 5, 1e-6)
