"""Tallies as terminals really write them. Four cars are planned on deck 2."""

import pytest
import tiny
from tiny import lot

from stowgui.editing.tally.taking import take_tally
from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.sheets.cells import text_sheets
from stowgui.formats.bookings.tally_reader import interpret_tally
from stowgui.model.errors import InputError

VINS = tuple(f"WXYZZZ1KZAW00001{at}" for at in range(4))
SHIP = tiny.ship("..@.a", "....a", heights=(4.5, 2.0))
PLAN = tiny.plan(SHIP, lot("cars", 0, 1, 4, chassis=VINS), cars="2-A2")


def read(text, plan=PLAN, **values):
    answers = {(field, key): answer for field, own in values.items() for key, answer in own.items()}
    sheets = text_sheets(text.format(*VINS).replace("|", "\n"), "tally.csv")
    return interpret_tally(sheets, Choices(values=answers), plan, 0)


def take(text, plan=PLAN, **values):
    reading = read(text, plan, **values)
    reading.settled()
    return take_tally(plan, 0, reading.loaded)


def told(taken):
    return {own.kind: [VINS.index(name) for name in own.chassis] for own in taken.differences}


def with_status(status):
    return "VIN,Status|{},Loaded|{},Loaded|{}," + status + "|{},On board"


@pytest.mark.parametrize(
    "text",
    [
        *map(with_status, ("In yard", "Short shipped - damaged", "Cancelled", "Gate in 09:10", "Missing")),
        "VIN,State|{},Loaded|{},Loaded|{},In yard|{},Loaded",
        "VIN,Status|{},|{},|{},No show|{},",
        "VIN,Loaded at|{},2027-01-12 09:10|{},2027-01-12 09:11|{},|{},12.01.2027 09:12",
        "VIN,Scanned|{},Y|{},Y|{},No|{},Y",
        "VIN,Booking|{0},cars|{1},cars|{3},cars||SHORT SHIPPED|{2},cars",
        "VIN|Not loaded:|{2}|Loaded:|{0}|{1}|{3}",
    ],
)
def test_what_stayed_ashore_is_short(text):
    assert told(take(text)) == {"short": [2]}


@pytest.mark.parametrize("status", ["Loaded - spare key missing", "Loaded 12/01 09:10", "LOADED (scratched)"])
def test_a_remark_does_not_undo_a_loading(status):
    assert told(take(with_status(status))) == {}


@pytest.mark.parametrize(
    "status",
    ["Released", "Loaded on truck", "Loaded - taken off again", "Loaded?", "Key missing", "Loaded: no", ""],
)
def test_a_status_that_is_not_known_is_asked_about(status):
    with pytest.raises(InputError, match=r"Not understood as status.*loaded, not loaded"):
        take(with_status(status))
    assert told(take(with_status(status), status={status or "blank": "not loaded"})) == {"short": [2]}
    assert told(take(with_status(status), status={status or "blank": "loaded"})) == {}


def test_each_status_is_shown_with_its_meaning():
    shown = '"Loaded" (2) as loaded, "In yard" (1) as not loaded and "On board" (1) as loaded'
    assert shown in read(with_status("In yard")).cautions[0]


@pytest.mark.parametrize("written", [lambda vin: f"I{vin}", lambda vin: f"]C1{vin}", lambda vin: vin[-8:]])
def test_a_scanners_prefix_or_the_last_characters_name_the_booked_car(written):
    taken = take("|".join(["VIN,Booking", *(f"{written(vin)},cars" for vin in VINS)]))
    assert (taken.differences, taken.plan.voyage) == ((), PLAN.voyage)
    assert "chassis numbers were matched to booked numbers" in taken.remarks[0]


def test_numbers_that_could_be_of_several_cars_are_asked_about():
    plan = tiny.plan(
        SHIP, lot("cars", 0, 1, 4, chassis=tuple(f"{at}X100200{at % 2}" for at in range(4))), cars="2-A2"
    )
    taken = take("VIN,Booking|1002000,cars|X1002000,cars|1002001,cars|X1002001,cars", plan)
    assert "written another way" in taken.questions[0]


@pytest.mark.parametrize(
    "text",
    [
        "Deck,VIN|1,{}|,{}|2,{}|,{}",
        "VIN,Booking|DECK 1|{},cars|{},cars|DECK 2 (2 units)|{},cars|{},cars",
        "Deck 1|VIN,Booking|{},cars|{},cars|Deck 2|{},cars|{},cars",
    ],
)
def test_a_deck_that_is_written_once_is_that_of_its_group(text):
    assert told(take(text)) == {"moved": [0, 1]}


def test_one_deck_at_the_top_may_be_of_one_car_or_of_all():
    text = "Deck,VIN|1,{}|,{}|,{}|,{}"
    with pytest.raises(InputError, match="same as above, or as planned"):
        take(text)
    assert told(take(text, deck={"blank": "as planned"})) == {"moved": [0]}
    assert told(take(text, deck={"blank": "as above"})) == {"moved": [0, 1, 2, 3]}


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("VIN,Deck|{},2-Z9", "nor a panel of this ship"),
        ("VIN,Deck,Panel|{},1,2-A2", "is not on deck"),
        ("VIN,Place|{},3", "needs its deck"),
        ("VIN,Booking|DECK 7|{},cars", 'there is no deck "DECK 7"'),
    ],
)
def test_a_position_that_the_ship_does_not_have_is_refused(text, why):
    with pytest.raises(InputError, match=why):
        take(text)


def test_repeated_rows_are_asked_about():
    plan = tiny.plan(SHIP, lot("cars", 0, 1, 20), cars="2-A1 2-A2")
    assert not take("Booking,Units" + "|cars,1" * 21, plan).questions
    assert "Repeated rows make 4 vehicles more" in take("Booking,Units" + "|cars,1" * 24, plan).questions[0]


def test_an_unbooked_heavy_unit_needs_its_size():
    text = "VIN,POD,Weight (t)|{},,|{},,|{},,|{},,|TRL900,B,29"
    with pytest.raises(InputError, match="TRL900: not booked, and not a standard car"):
        take(text)
    with pytest.raises(InputError, match="must be in metres"):
        take(text, size={"TRL900": "big"})
    taken = take(text, size={"trl900": "13,6 x 2.55 x 4 m"})
    unit = taken.plan.voyage.lot["TRL900"]
    assert (unit.length_m, unit.width_m, unit.height_m, unit.weight_t) == (13.6, 2.55, 4, 29)
    assert (unit.assumed, taken.questions) == (("deck", "place"), ())


def test_an_unbooked_trailer_does_not_take_the_size_of_another():
    trailer = lot("T1", 0, 1, 1, 542, 4.0, 28.0, chassis=("TRL100",), model="Trailer")
    plan = tiny.plan(SHIP, trailer, T1="1-A2")
    with pytest.raises(InputError, match=r"TRL900: not booked.*and its weight"):
        take("Unit no,POD,Model|TRL100,B,Trailer|TRL900,B,Trailer", plan)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("POD,Booking,Units|B,c,2|C,b,3", [("c", 1), ("b", 2)]),
        ("POD,Units|B,2|C,3", [("", 1), ("", 2)]),
        ("Yard,Booking,Units|B,c,2|C,b,3", [("c", None), ("b", None)]),
    ],
)
def test_another_column_is_not_taken_for_bookings_of_the_same_names(text, expected):
    plan = tiny.plan(SHIP, lot("c", 0, 1, 2), lot("b", 0, 2, 3))
    assert [(row.lot.id, row.pod) for row in read(text, plan).loaded] == expected
