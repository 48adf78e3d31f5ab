"""The ship editor's changes. Tiny ships have panels of 10 m by 8 m."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest
import tiny
from hypothesis import given

from stowgui.editing import grid_edits, outlines, shape_edits, ship_edits
from stowgui.editing.booklet_edits import blank_booklet, printed_booklet, with_printed
from stowgui.editing.grid_edits import Axis
from stowgui.formats.library import find_design
from stowgui.formats.ship_file import open_ship_file, read_design, write_design
from stowgui.formats.ship_table import dump_design
from stowgui.model.booklet import Datum, Mass
from stowgui.model.design import Obstacle, Override, RampNote
from stowgui.model.errors import InputError
from stowgui.model.ship_faults import ship_faults
from stowgui.model.ship_plausibility import find_plausibility_warnings

BOX = [(0, -12), (40, -12), (40, 12), (0, 12)]


def traced(*maps, **extras):
    return shape_edits.with_outline(tiny.ship(*maps or [".... @... ...."], **extras).design, 0, BOX)


def test_removing_a_deck_takes_its_settings_and_the_panel_limit_holds():
    design = ship_edits.without_deck(find_design("pctc-7500"), 3)
    assert [setting.closes for setting in design.deck_settings] == [(), ("6",), ("8",)]
    with pytest.raises(InputError, match="10,000 panels"):
        ship_edits.with_new_deck(grid_edits.resize_grid(ship_edits.new_design(), 100, 100), 0, copy=False)


def test_painting_keeps_each_panel_s_capacity_and_a_deck_between_two_is_named_so():
    design = tiny.ship("@a.", "a..").design
    assert ship_edits.mark_cell(design, (0, (0, 2)), "#").decks[0].capacity_ceu == 20
    assert [deck.name for deck in ship_edits.with_new_deck(design, 0, copy=True).decks] == ["1", "1A", "2"]


def test_a_ramp_s_end_pairs_with_the_nearest_that_waits():
    design = tiny.ship("@a..b", ".....").design
    assert ship_edits.with_ramp_end(design, (1, (0, 3))).decks[1].map == ("...b.",)
    assert ship_edits.with_ramp_end(design, (0, (0, 1))) == design


def test_the_panels_follow_the_outline_and_a_painted_casing_stays():
    design = tiny.ship("#... @... ...-").design
    pointed = shape_edits.with_outline(
        design, 0, outlines.mirror_outline([(0, -12), (20, -12), (30, -4), (40, 0.4)])
    )
    assert pointed.is_drawn
    assert pointed.decks[0].map == ("#..-", "@...", "...-")
    assert pointed.decks[0].capacity_ceu == design.decks[0].capacity_ceu
    erased = ship_edits.mark_cell(pointed, (0, (2, 0)), "-")
    assert shape_edits.with_outline(erased, 0, BOX).decks[0].map == ("#...", "@...", "-...")


def test_an_obstacle_makes_a_casing_or_a_bulkhead_until_it_is_removed():
    design = traced()
    blocked = shape_edits.with_obstacles(design, 0, [Obstacle(30, -12, 10, 7), Obstacle(19.5, 4, 1, 7)])
    assert blocked.decks[0].map[0] == "...#"
    assert ((2, 1), (2, 2)) in blocked.decks[0].bulkheads
    assert shape_edits.with_obstacles(blocked, 0, []) == design


def test_a_mirrored_obstacle_is_added_changed_and_removed_with_its_image():
    stair, moved = Obstacle(5, -12, 2, 3), Obstacle(6, -12, 2, 3)
    design = shape_edits.with_obstacle(traced(), 0, None, stair, mirror=True)
    design = shape_edits.with_obstacle(design, 0, stair, moved, mirror=True)
    assert design.decks[0].obstacles == (moved, (6, 9, 2, 3))
    assert shape_edits.with_obstacle(design, 0, moved, None, mirror=True) == traced()


def test_mirrored_corners_come_and_go_in_pairs():
    corners, at = outlines.with_corner_added(BOX, 0, (20, -12), mirror=True)
    corners = outlines.with_corner_moved(corners, at, (20, -14), mirror=True)
    assert corners == [(0, -12), (20, -14), (40, -12), (40, 12), (20, 14), (0, 12)]
    assert outlines.without_corner(corners, at, mirror=True) == BOX
    assert outlines.with_corner_added(BOX, 1, (40, 3), mirror=True)[0][2:4] == [(40, -3), (40, 3)]


def test_the_grid_grows_round_a_larger_outline_and_ramps_stay_where_they_were():
    design = tiny.ship(".... @a.. ....", ".... .a.. ....").design
    grown = shape_edits.with_outline(design, 1, [(0, -20), (60, -20), (60, 20), (0, 20)])
    assert (grown.bay_lines_m[-1], grown.row_lines_m) == (60, (-20, -12, -4, 4, 12, 20))
    assert grown.decks[0].map == ("------", "....--", "@a..--", "....--", "------")
    assert grown.decks[1].map[2] == ".a...."
    assert ship_faults(grown) == []


def test_a_line_stops_at_its_neighbour_and_rows_stay_about_the_centreline():
    design = traced()
    assert grid_edits.with_line_moved(design, Axis.BAY, 1, 50).bays_m == (19, 1, 10, 10)
    assert grid_edits.with_line_moved(design, Axis.ROW, 1, -6).row_lines_m == (-12, -6, 4, 12)
    assert grid_edits.with_line_moved(design, Axis.ROW, 1, -6, mirror=True).row_lines_m == (-12, -6, 6, 12)
    assert grid_edits.with_line_moved(design, Axis.ROW, 3, 13).row_lines_m == (-13, -4, 4, 13)
    assert grid_edits.with_bay_repeated(grid_edits.with_line_moved(design, Axis.BAY, 1, 8), 1).bays == 5


def test_splitting_and_joining_bays_keeps_walls_ramps_and_the_strictest_limits():
    design = tiny.ship("@...", ".-..", ramps=(RampNote(ends=((0, (0, 3)), (1, (0, 3)))),)).design
    design = ship_edits.with_bulkhead(design, 0, (0, 2), (0, 3), True)
    design = ship_edits.with_override(design, 0, Override((0, 1), height_m=2.0))
    split = grid_edits.with_line_added(design, Axis.BAY, 14)
    assert [deck.map for deck in split.decks] == [("@....",), (".--..",)]
    assert split.decks[0].bulkheads == {((0, 3), (0, 4))}
    assert [override.cell for override in split.decks[0].overrides] == [(0, 1), (0, 2)]
    assert split.ramps[0].ends == ((0, (0, 4)), (1, (0, 4)))
    assert grid_edits.without_line(split, Axis.BAY, 2) == design
    assert grid_edits.without_line(design, Axis.BAY, 2).decks[0].overrides == (
        Override((0, 1), height_m=2.0),
    )
    with pytest.raises(InputError, match="in the same panel as another ramp"):
        grid_edits.without_line(tiny.ship("@a", "a.").design, Axis.BAY, 1)


def test_resizing_keeps_a_traced_ship_s_size_and_an_untraced_ship_s_bays():
    divided = grid_edits.resize_grid(traced(), 4, 5)
    assert (divided.panel_length_m, divided.panel_width_m, divided.decks[0].outline) == (8, 6, tuple(BOX))
    assert len(divided.decks[0].cells) == 20
    assert grid_edits.with_spacing(traced(), Axis.BAY, 12).bays_m == (12, 12, 16)
    uneven = tiny.ship("@.", bays_m=(7, 9), rows_m=(5,)).design
    assert (grid_edits.resize_grid(uneven, 2, 3).bays_m, grid_edits.resize_grid(uneven, 2, 3).rows_m) == (
        (7, 9, 10),
        (5, 8),
    )


def test_a_new_deck_has_a_shape_only_if_it_is_copied():
    design = shape_edits.with_obstacles(traced(), 0, [Obstacle(30, -12, 10, 8)])
    plain, copy = (ship_edits.with_new_deck(design, 0, copy) for copy in (False, True))
    assert (plain.decks[1].outline, plain.decks[1].obstacles, plain.decks[1].map[0]) == ((), (), "....")
    assert (copy.decks[1].outline, copy.decks[1].map) == (tuple(BOX), ("...#", "....", "...."))
    assert replace(shape_edits.with_shape_of(plain, 1, 0).decks[1], capacity_ceu=120) == copy.decks[1]


def test_a_booklet_is_typed_from_its_own_datum():
    printed = replace(blank_booklet(), lightship=Mass(900, 3, 0.5, 6), datum=Datum(20, True, True))
    design = with_printed(traced(), printed)
    assert design.stability.lightship == (900, 17, -0.5, 6, 0)
    assert printed_booklet(design) == printed


def test_doubts_are_named_and_do_not_stop_a_ship_from_opening(tmp_path):
    def doubts(design, trials={}):  # noqa: B006
        write_design(tmp_path / "s.toml", design)
        return "; ".join(
            doubt.message for doubt in find_plausibility_warnings(read_design(tmp_path / "s.toml"), trials)
        )

    assert doubts(traced(), {0: 120}) == ""
    assert (
        doubts(traced(), {0: 100})
        == "deck 1: the floor cannot hold 120 CEU; a trial layout finds room for 100"
    )
    assert "cannot hold 40 CEU; all its 160 m² make 25" in doubts(tiny.ship("@.", ceu=20).design)
    assert "1-B1, is too near" in doubts(shape_edits.with_obstacles(traced(), 0, [Obstacle(6, 0, 1, 1)]))
    two = tiny.ship("@a", "a.").design
    assert "above the floor of deck 2" in doubts(
        replace(two, decks=(replace(two.decks[0], height_m=3.5), two.decks[1]))
    )
    pctc = find_design("pctc-7500")
    from_midships = replace(printed_booklet(pctc), datum=Datum(-95), strength=None)
    assert "check where lengths are measured from" in doubts(with_printed(pctc, from_midships))


def any_edit(design, rng):
    deck, axis, mirror = rng.randrange(len(design.decks)), rng.choice(list(Axis)), rng.random() < 0.5
    line = rng.randrange(1, len(grid_edits.lines_of(design, axis)))
    cell = rng.randrange(design.rows), rng.randrange(design.bays)
    points = [(round(rng.uniform(-5, 90), 2), round(rng.uniform(-20, 20), 2)) for _ in range(4)]
    return rng.choice(
        [
            lambda: shape_edits.with_outline(design, deck, points),
            lambda: shape_edits.with_obstacle(design, deck, None, Obstacle(*points[0], 9, 7), mirror),
            lambda: shape_edits.with_shape_of(design, deck, 0),
            lambda: grid_edits.with_line_moved(design, axis, line, points[0][1], mirror),
            lambda: grid_edits.with_line_added(design, axis, points[0][1], mirror),
            lambda: grid_edits.without_line(design, axis, line, mirror),
            lambda: grid_edits.with_spacing(design, axis, rng.randint(4, 20)),
            lambda: grid_edits.resize_grid(design, rng.randint(1, 5), rng.randint(1, 9)),
            lambda: ship_edits.with_new_deck(design, deck, mirror),
            lambda: ship_edits.with_lowest_deck(design),
            lambda: ship_edits.without_deck(design, deck),
            lambda: ship_edits.with_ramp_end(design, (deck, cell)),
        ]
    )()


@given(tiny.seeds)
def test_after_any_edits_a_ship_is_saved_in_her_file_s_layout_and_comes_back_equal(tmp_path, seed):
    rng, file = random.Random(seed), open_ship_file(tiny.DATA / "commented-ship.toml")
    design = file.design
    for _ in range(5):
        with suppress(InputError):
            design = any_edit(design, rng)
    ship_faults(design)
    find_plausibility_warnings(design, {})
    text = write_design(tmp_path / "s.toml", design, file).text
    assert dump_design(read_design(tmp_path / "s.toml", check=False)) == dump_design(design)
    assert 'name = "Tern"  # as registered\n' in text
