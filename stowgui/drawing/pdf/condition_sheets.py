"""A sheet for each departure: how the ship floats, and the ballast that she needs."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF

from stowgui.drawing.pdf.flow import Flow
from stowgui.drawing.pdf.page import Page, PageStream
from stowgui.drawing.profile import paint_profile
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.theme import PRINT
from stowgui.formats.condition_lists import displacement_list, limit_list, tank_list
from stowgui.formats.lists import Listing, weight_list
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.weights import AXES
from stowgui.stability.conditions import Condition, caution

_KEY = (
    "Cargo is coloured by discharge port. Blue boxes are tanks, and G is the centre of gravity. Not to scale."
)


def condition_pages(
    evaluation: Evaluation, legs: list[Condition], ports: Sequence[int], body: QRectF
) -> PageStream:
    for leg, condition in enumerate(legs):
        yield from _sheet(evaluation, leg, condition, body) if leg in ports else ()


def _sheet(evaluation: Evaluation, leg: int, condition: Condition, body: QRectF) -> list[Page]:
    plan = evaluation.plan
    assert plan.ship.design.stability
    verdict = "OUTSIDE LIMITS" if condition.breaches else "within limits"
    title = f"{plan.voyage.title(leg)} on departure – loading condition, {verdict}"
    head = Flow(title, body)
    head.paragraph(caution(plan.ship.design.stability), bold=True)
    for breach in condition.breaches:
        head.paragraph(f"No ballast meets all limits. {breach}", bold=True)
    picture = head.take(body.height() * 0.35)
    head.draw(
        partial(paint_profile, scene=Scene(evaluation, Moment(leg), PRINT), condition=condition, area=picture)
    )
    head.paragraph(_KEY, 9)
    flow = Flow(title, body.adjusted(0, body.height() - head.height_left + 6, 0, 0), columns=3)
    if condition.afloat:
        flow.heading("Condition")
        flow.table(limit_list(plan, condition.afloat))
        flow.heading("Weights")
        flow.table(displacement_list(plan, leg, condition), bold_rows=[-1])
        flow.paragraph(AXES, 9)
        flow.next_column()
        tanks = tank_list(plan, leg, condition)
        in_use = [row for row in tanks.rows[:-1] if row[1] or str(row[0]).endswith("(held)")]
        flow.heading("Least ballast")
        flow.table(Listing(tanks.headers, [*in_use, tanks.rows[-1]]), bold_rows=[-1])
        flow.paragraph("All other tanks are empty." if in_use else "She needs no ballast.", 10)
        flow.next_column()
    flow.heading("Cargo by deck")
    flow.table(weight_list(evaluation, leg), bold_rows=[-1])
    flow.pages[0].marks += head.pages[0].marks
    return flow.pages
