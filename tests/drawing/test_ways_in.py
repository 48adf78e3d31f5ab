"""Ramps, doors, placed pillars and frames, as painted."""

from dataclasses import replace

import tiny
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage, QPainter

from stowgui.drawing.frame_ruler import paint_frame_ruler
from stowgui.drawing.geometry import Frame
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.structure import paint_steel
from stowgui.drawing.theme import LIGHT
from stowgui.formats.ship_file import read_design
from stowgui.model.shapes import Heading
from stowgui.model.ship import Ship
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.rules.evaluator import evaluate

DESIGN = read_design(tiny.DATA / "ship-format-3.toml")


def painted(design, deck):
    """The colour at a point in metres."""
    image, frame = QImage(1400, 500, QImage.Format.Format_RGB32), Frame(design, 0, 0, 1400)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        paint_steel(painter, Scene(evaluate(empty_plan(Ship(design))), Moment(), LIGHT), deck, frame)
    return lambda x, y: image.pixelColor(frame.from_metres.map(QPointF(x, y)).toPoint())


def test_a_ramp_is_to_size_on_both_decks_with_an_arrow_up_its_slope(qapp):
    below, above = painted(DESIGN, 0), painted(DESIGN, 1)
    assert (
        above(39.7, -2.3) == above(30, -6.7) != above(40.3, -2.3) == below(30, -6.7) == Qt.GlobalColor.white
    )
    by_the_arrowhead = 36.45, -4.5 + 0.2
    assert below(*by_the_arrowhead).lightness() < 160
    assert above(*by_the_arrowhead).lightness() < 160
    (note,) = DESIGN.ramps
    turned = replace(DESIGN, ramps=(replace(note, slope=note.slope._replace(up=Heading.AFT)),))
    assert painted(turned, 0)(60 - 36.45, -4.3).lightness() < 160


def test_a_door_and_an_oblong_pillar_are_where_they_are(qapp):
    colour = painted(DESIGN, 0)
    assert colour(0.4, -5.8).name() == colour(3.2, -7.9).name() == LIGHT.accent.lower()
    assert colour(27.4, 2.5).name() == LIGHT.ink.lower()
    assert colour(27, 2.9) == Qt.GlobalColor.white


def test_frame_numbers_stand_at_their_frames(qapp):
    image, frame = QImage(1400, 50, QImage.Format.Format_RGB32), Frame(DESIGN, 0, 0, 1400)
    with QPainter(image) as painter:
        boxes = paint_frame_ruler(painter, DESIGN, frame.from_metres, 0, 9, LIGHT.ink)
    assert [round(frame.in_metres(box.center()).x(), 2) for box in boxes[:5]] == [2, 5, 8, 12, 16]
