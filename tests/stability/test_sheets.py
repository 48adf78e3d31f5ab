"""The condition sheet and the page for the loading computer, as printed."""

import io
from dataclasses import replace

import barge
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from stowgui.drawing.pdf.document import PdfDocument
from stowgui.drawing.profile import WATER, paint_profile
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.theme import PRINT
from stowgui.formats.pdf_options import PAPERS, PdfOptions
from stowgui.model.booklet import LegSetting
from stowgui.model.tally import Tally
from stowgui.rules.evaluator import evaluate
from stowgui.stability.conditions import conditions, planned_departure

pytestmark = pytest.mark.usefixtures("qapp")


def texts(plan, section, paper="A4"):
    pages = PdfReader(io.BytesIO(PdfDocument(evaluate(plan), PdfOptions(paper, (section,))).pdf())).pages
    return [" ".join(page.extract_text(extraction_mode="layout").split()) for page in pages]


@pytest.mark.parametrize("paper", PAPERS)
def test_the_sheet_says_what_it_rests_on(paper):
    plan = barge.plan("4-A3", weight=10, estimated=("mct",))
    lot = replace(plan.voyage.lots[0], assumed=("size",))
    tally = Tally(0, (), planned_departure(barge.plan("4-A3"), 0))
    plan = replace(plan, voyage=replace(plan.voyage, lots=(lot,)), sailed=1, tallies=(tally,))
    (sheet,) = texts(plan, "weights", paper)
    for words in (
        "as loaded, OUTSIDE LIMITS until pumped",
        "does not give them: the MCT",
        "Size assumed for a",
        "Planned Loaded Arrival Limit",
        "Cargo 50 t 100 t",
        "Mean draught",
        "Displacement 1,171",
    ):
        assert words in sheet


def test_the_loading_computer_gets_one_page():
    (page,) = texts(barge.two_trucks((22, -1), (28, -3)), "computer")
    for words in (
        "a/1 on 1 10.00 22.00 -1.00 1.00",
        "a/2 on 1 30.00 28.00 -3.00 1.00",
        "Displacement 1,040.00",
    ):
        assert words in page


def test_a_tank_without_depth_is_more_than_a_hairline():
    plan = barge.plan("1-A2", tanks=(barge.BOTTOM._replace(bottom_m=1, top_m=1.01),))
    plan = replace(plan, leg_settings=(LegSetting(0, held=(("Bottom", 200.0),)),))
    image = QImage(400, 150, QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    with QPainter(image) as painter:
        paint_profile(
            painter, Scene(evaluate(plan), Moment(0), PRINT), conditions(plan)[0], QRectF(image.rect())
        )
    assert (
        max(sum(image.pixelColor(x, y) == QColor(WATER) for y in range(150)) for x in range(150, 250, 5)) >= 5
    )
