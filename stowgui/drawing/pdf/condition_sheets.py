"""Two pages for each departure: how the ship floats, and the weights for her loading computer."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF

from stowgui.drawing.pdf.flow import Flow
from stowgui.drawing.pdf.page import Page, PageStream
from stowgui.drawing.profile import paint_profile
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.theme import PRINT
from stowgui.formats.computer_list import computer_notes, departure_list
from stowgui.formats.condition_lists import (
    assumption_note,
    displacement_list,
    limit_list,
    tank_list,
    unsounded_note,
)
from stowgui.formats.lists import Listing, weight_list
from stowgui.model.plan import Plan
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.weights import AXES
from stowgui.stability.conditions import Condition, caution

_KEY = (
    "Cargo is coloured by discharge port. Blue boxes are tanks, and G is the centre of gravity. Not to scale."
)
_ROW_HEIGHT = 16


def condition_pages(
    evaluation: Evaluation, legs: list[Condition], ports: Sequence[int], body: QRectF
) -> PageStream:
    for leg, condition in enumerate(legs):
        yield from _sheet(evaluation, leg, condition, body) if leg in ports else ()


def computer_pages(
    evaluation: Evaluation, legs: list[Condition], ports: Sequence[int], body: QRectF
) -> PageStream:
    """`legs` is empty for a ship with no stability data, whose pages have the cargo alone."""
    for leg in evaluation.plan.voyage.legs:
        yield from (
            _computer_page(evaluation.plan, leg, legs[leg] if legs else None, body) if leg in ports else ()
        )


def _sheet(evaluation: Evaluation, leg: int, condition: Condition, body: QRectF) -> list[Page]:
    plan = evaluation.plan
    assert plan.ship.design.stability
    verdict = "OUTSIDE LIMITS" if condition.breaches else "within limits"
    if condition.is_tallied and not condition.is_sounded and not condition.breaches:
        verdict += " if ballasted as below"
    head = Flow(
        f"{plan.voyage.title(leg)} on departure – loading condition {condition.basis}, {verdict}", body
    )
    cause = "As her tanks are sounded:" if condition.is_sounded else "No ballast meets all limits."
    warnings = (
        caution(plan.ship.design.stability),
        assumption_note(plan, leg),
        unsounded_note(condition),
        " ".join((cause, *condition.breaches)) if condition.breaches else "",
    )
    for warning in filter(None, warnings):
        head.paragraph(warning, bold=True)
    picture = head.take(head.height_left * 0.33)
    head.draw(
        partial(paint_profile, scene=Scene(evaluation, Moment(leg), PRINT), condition=condition, area=picture)
    )
    head.paragraph(_KEY, 9)
    flow = _below(head, columns=3)
    flow.heading("Condition")
    flow.table(limit_list(plan, condition))
    flow.heading("Weights")
    flow.table(displacement_list(plan, condition), bold_rows=[-1])
    flow.paragraph(AXES, 9)
    flow.next_column()
    tanks = tank_list(plan, leg, condition)
    in_use = [row for row in tanks.rows[:-1] if row[1] or str(row[0]).endswith("(held)")]
    flow.heading("Ballast as sounded" if condition.is_sounded else "Ballast needed")
    flow.table(Listing(tanks.headers, [*in_use, tanks.rows[-1]]), bold_rows=[-1])
    flow.paragraph("All other tanks are empty." if in_use else "All tanks are empty.", 10)
    flow.next_column()
    flow.heading("Cargo by deck")
    flow.table(weight_list(evaluation, leg), bold_rows=[-1])
    return flow.pages


def _computer_page(plan: Plan, leg: int, condition: Condition | None, body: QRectF) -> list[Page]:
    head = Flow(f"{plan.voyage.title(leg)} on departure – for the loading computer", body)
    head.paragraph(" ".join(computer_notes(plan, leg, condition)), 10)
    if condition and condition.afloat:
        expected = " · ".join(f"{row[0]} {row[-2]}" for row in limit_list(plan, condition).rows[:4])
        head.paragraph(f"It should come to about: {expected}", bold=True)
    listing = departure_list(plan, leg, condition)
    flow = _below(head, columns=2 if (len(listing.rows) + 6) * _ROW_HEIGHT < 2 * head.height_left else 3)
    flow.table(listing, bold_rows=[-1])
    return flow.pages


def _below(head: Flow, columns: int) -> Flow:
    """Columns under what runs across the page."""
    body = head.body.adjusted(0, head.body.height() - head.height_left + 6, 0, 0)
    flow = Flow(head.pages[0].title, body, columns)
    flow.pages[0].marks += head.pages[0].marks
    return flow
