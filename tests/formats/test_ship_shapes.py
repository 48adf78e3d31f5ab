"""The keys of ship format 3."""

import pytest
import tiny

from stowgui.formats.ship_file import open_ship_file, read_design, write_design
from stowgui.model.errors import InputError
from stowgui.model.shapes import Heading, RampKind

SAMPLE = tiny.DATA / "ship-format-3.toml"


def test_every_key_is_read_and_written_again(tmp_path):
    design = open_ship_file(SAMPLE).design
    main, weather = design.decks
    assert (design.cable_m, design.frames.x_of(20)) == (30, 16)
    assert design.ramps[0].slope == ((20, -7, 20, 5), Heading.FORE, RampKind.PARKING)
    assert [box.centre for row in main.pillars for box in row.boxes] == [(8, 3), (15, 2), (27, 2.5), (39, 3)]
    assert main.doors[0].width_m == 5
    assert (main.max_cargo_t, main.fire_zone, main.no_imdg) == (900, "Hold", ("1", "2.1"))
    assert (weather.weather, weather.sockets, weather.follows_trial) == (True, ((30, 4, 6),), True)
    saved = write_design(tmp_path / "again.toml", design)
    assert saved.design == design
    assert saved.text.startswith("format = 3")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"2.1"', '"2.7"', "no_imdg 2: 2.7 is not an IMDG class"),
        ('"fore"', '"north"', "up: must be one of fore, aft, port, starboard"),
        ('up = "fore"', "", "up is missing"),
        ("[10, 0.8]", "[-3, 0.8]", "frame -3 must be forward of frame 0"),
        ("3, 12, 0.5]", "100000, 12, 0.5]", "must be from 1 to 500"),
        ("3, 12, 0.5]", "3]", "and for a row also how many"),
        ("[4, -8]", "[0, -5]", "is 0.00 m wide"),
        ("[30, 4, 6]", "[30, 4, 0]", "must be from 1 to 1000"),
        ("[20, -7, 20, 5]", "[20, -7, 30, 5]", "2-A5, is on a ramp that is not floor"),
        ("weather = true", "doors = [[[0, 0], [0, 5]]]", "deck 2 has a quay door, but no panel"),
    ],
)
def test_a_bad_value_is_named(tmp_path, old, new, cause):
    (tmp_path / "bad.toml").write_text(SAMPLE.read_text().replace(old, new))
    with pytest.raises(InputError, match=cause):
        read_design(tmp_path / "bad.toml")
