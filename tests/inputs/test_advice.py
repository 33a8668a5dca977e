"""Natural slips get a message that says what to type."""

import pytest

from tests.design.designing import job_text
from tests.inputs.schedules import read
from tests.members import aisc_beams, beams, columns
from tests.members.beams import merged
from tests.support import record_of, refusal

COLUMN = merged(columns.ENCASED, {"actions": None})


def column(**changes):
    return job_text(B=beams.BASE, column_C=columns.ENCASED | changes)


def carrying(**keys):
    return job_text(B=beams.BASE, column_C=COLUMN | {"carries": {"x": {"beam": "B", **keys}}})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (column(links="H8@200"), "links: found 'H8@200', but this takes a table. The keys here are diameter, spacing."),
        (column(carries=["B"]), "found a list, but this takes a table that names each entry, as in carries.NAME."),
        (column(height="4 m"), "height: unknown key. Use length."),
        (column(bars={"diameter": "16 mm", "count": 4}), "Four corner bars are one position"),
        (carrying(), 'Give 0, or the distance from the column\'s centre with axis = "y" or "z".'),
        (beams.job_text(limits={"deflection": "L/500"}), "Use total or variable."),
        (beams.job_text(slab={"thickness": "140 mm"}), "Use depth."),
        (beams.job_text({"engineer": "JM"}), "Use prepared."),
        (job_text(joint_J={"bolts": {"grade": 8.8}}), 'it goes in quotes: "8.8".'),
        (aisc_beams.job(slab=aisc_beams.SLAB | {"ribs": "perp"}), 'this takes "perpendicular" or "parallel".'),
    ],
    ids=range(10),
)
def test_in_a_job(text, words):
    assert words in refusal(record_of, text)


def test_an_axis_may_be_named_as_on_a_drawing():
    one, other = (record_of(carrying(eccentricity="150 mm", axis=axis)).members[1] for axis in ("z-z", "z"))
    assert one.checks == other.checks


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("id,span (m),Size\nB1,8,IPE 300", 'columns = { "Size" = "section" }'),
        ("id,span (m),Live (kN/m2)\nB1,8,3", 'columns = { "Live" = "loads.NAME.value" }'),
        ("id,span (m),carries,carries.a.at (m)\nB1,8,B2,3", "the row gives as carries. Give each of its keys a column"),
    ],
)
def test_in_a_schedule(rows, words):
    assert words in refusal(read, rows)


def eurocode_girder(**changes):
    studs = {"height": "120 mm"}
    girder = merged(beams.BASE, {"slab": {"deck": beams.DECK, "ribs": "parallel"}, "studs": studs})
    return job_text(B=beams.BASE, G=merged(girder | {"carries": {"x": {"beam": "B", "at": "4 m"}}}, changes))


def aisc_girder(**changes):
    girder = merged(aisc_beams.BEAM, {"slab": {"ribs": "parallel"}, "studs": {"count": 40}})
    girder = merged(girder | {"carries": {"x": {"beam": "B1", "at": "15 ft"}}}, changes)
    return aisc_beams.job(others={"G": girder})


@pytest.mark.parametrize("girder", [eurocode_girder, aisc_girder])
@pytest.mark.parametrize(
    ("changes", "is_warned"),
    [
        ({}, True),
        ({"load_width": 0}, False),
        ({"carries": None}, False),
        ({"slab": {"ribs": "transverse"}, "studs": {"spacing": None, "count": None}}, False),
    ],
)
def test_a_girder_that_may_take_its_floor_twice(girder, changes, is_warned):
    assert any("counted twice" in text for text in record_of(girder(**changes)).members[1].warnings) == is_warned
