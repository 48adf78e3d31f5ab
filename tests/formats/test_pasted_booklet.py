"""Tables from the clipboard, and finding their mistyped rows."""

import pytest

from stowgui.formats import pasted_booklet
from stowgui.formats.library import find_design
from stowgui.formats.pasted_booklet import HYDROSTATICS, TANKS, lacking, proposed_keys, unreadable
from stowgui.formats.pasted_cells import pasted_cells
from stowgui.model.booklet import Hydrostatics
from stowgui.model.errors import InputError
from stowgui.model.odd_rows import odd_cells

TABLE = find_design("pctc-7500").stability.hydrostatics


@pytest.mark.parametrize(
    "text",
    [
        "Draft\tDispl. (t)\tKML\tKMT\tLCB\tMTC\tMin GM\r\n5.5\t19,131\t400\t22.68\t−1.5\t417\t3.55\r\n",
        "Table 4\nT [m];Displacement;KM;L.C.B.;MCT 1cm;GM req.\n5,50;19.131;22,68;-1,5;417;3,55\n\n",
        'Draught,Displ FW,Displ SW,KM,LCB,MCTC,Max KG\n5.5,"18,664","19,131",22.68,-1.5,417,19.13\n',
        "Draught, Displ, KM, LCB, MCT, GM\n5.5, 19131, 22.68, -1.5, 417, 3.55\n",
        "DRAFT DISP TKM LCB MTC GM\n 5,50  19131 22,68 -1,5 417 3,55\nDRAFT DISP TKM LCB MTC GM\n",
    ],
)
def test_hydrostatics_are_read_as_spreadsheets_and_pdfs_give_them(text):
    pasted = pasted_cells(text)
    table = pasted_booklet.hydrostatics_from(
        pasted.rows, proposed_keys(pasted, HYDROSTATICS), pasted.decimal, 0
    )
    assert table == [(19131, 5.5, 22.68, -1.5, 417, 3.55)]


def test_what_is_not_clear_is_left_to_the_person():
    bare = pasted_cells("19131\t5.5\t22.68\t95\t417\t3.5")
    assert len(lacking(proposed_keys(bare, HYDROSTATICS), HYDROSTATICS)) == 5
    twice = pasted_cells("Draft aft\tDraft mid\tDispl\tKM\tLCB\tMCT\n5\t5\t1O0\t22 ft\t\t417")
    keys = proposed_keys(twice, HYDROSTATICS)
    assert lacking(keys, HYDROSTATICS) == ["Draught"]
    assert unreadable(twice.rows, keys, ".") == [(0, 2), (0, 3), (0, 4)]


@pytest.mark.parametrize(
    ("text", "tank"),
    [
        (
            "Name\tm³\tLCG\tTCG\tVCG\tFSM\nNo 2 P\t400\t40\t-5\t1.1\t90\nTotal\t400",
            (410, 40, -5, 1.1, 1.11, 90),
        ),
        ("Tank Weight LCG TCG Bottom VCG Inertia\nNo 2 P 400 40 -5 0.2 1.1 80", (400, 40, -5, 0.2, 2, 82)),
    ],
)
def test_tanks_are_read_from_what_a_booklet_lists(text, tank):
    pasted = pasted_cells(text, begins_with_names=True)
    assert pasted_booklet.tanks_from(pasted.rows, proposed_keys(pasted, TANKS), ".") == [("No 2 P", *tank, 0)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no table"),
        ("Dear captain", "no table"),
        ("1\t2\n" * 5000, "limit is 2,000 rows"),
        ("1\t" * 99, "60 columns"),
    ],
    ids=range(4),
)
def test_other_clipboards_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        pasted_cells(text)


@pytest.mark.parametrize("field", Hydrostatics._fields)
def test_a_figure_that_is_a_fifth_out_is_found_in_every_row(field):
    assert odd_cells(TABLE) == set()
    for at, row in enumerate(TABLE):
        mistyped = [*TABLE[:at], row._replace(**{field: getattr(row, field) * 1.2}), *TABLE[at + 1 :]]
        assert {found for found, _ in odd_cells(mistyped)} == {at}
