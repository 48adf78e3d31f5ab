"""Two pages for each leg: how the ship floats, and the weights for her loading computer."""

from collections.abc import Iterator, Sequence
from functools import partial

from PySide6.QtCore import QRectF

from stowgui.drawing.pdf.flow import Flow
from stowgui.drawing.pdf.page import Page, PageStream
from stowgui.drawing.profile import paint_profile
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.strength import STRENGTH_KEY, paint_strength
from stowgui.drawing.text import width_of
from stowgui.drawing.theme import PRINT
from stowgui.formats.computer_list import computer_notes, departure_list
from stowgui.formats.condition_lists import (
    assumption_note,
    displacement_list,
    figure_texts,
    limit_list,
    limits_text,
    pumping_note,
    tank_list,
    unsounded_note,
)
from stowgui.formats.lists import Listing, weight_list
from stowgui.model.condition import Condition
from stowgui.model.plan import Plan
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.weights import axes_note
from stowgui.stability.conditions import caution
from stowgui.stability.findings import RECALCULATED, is_recalculated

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
    booklet = plan.ship.design.stability
    assert booklet
    title = f"{plan.voyage.title(leg)} → {plan.voyage.title(leg + 1)} – loading condition {condition.basis}"
    head = Flow(f"{title}, {_limits_phrase(condition)}", body)
    warnings = (
        caution(booklet),
        RECALCULATED if is_recalculated(plan) else "",
        assumption_note(plan, leg),
        unsounded_note(condition),
        *_breach_notes(condition),
        pumping_note(condition),
    )
    for warning in filter(None, warnings):
        head.paragraph(warning, bold=True)
    picture = head.take(head.height_left * 0.33)
    if condition.strength:
        curves = picture.adjusted(picture.width() * 0.5, 0, 0, 0)
        picture.setWidth(picture.width() * 0.48)
        head.draw(partial(paint_strength, booklet=booklet, departure=condition, theme=PRINT, area=curves))
    head.draw(
        partial(paint_profile, scene=Scene(evaluation, Moment(leg), PRINT), condition=condition, area=picture)
    )
    head.paragraph(f"{_KEY} {STRENGTH_KEY if condition.strength else 'Hull strength is not checked.'}", 9)
    flow = _below(head, columns=3)
    flow.heading("Condition")
    flow.table(limit_list(plan, condition))
    flow.paragraph(axes_note(plan.ship.design), 9)
    flow.next_column()
    tanks = tank_list(plan, leg, condition)
    in_use = [row for row in tanks.rows[:-1] if row[1] or row[-1] or str(row[0]).endswith("(held)")]
    flow.heading("Ballast as sounded" if condition.is_sounded else "Ballast needed")
    flow.table(Listing(tanks.headers, [*in_use, tanks.rows[-1]]), bold_rows=[-1])
    flow.paragraph("All other tanks are empty." if in_use else "All tanks are empty.", 10)
    flow.heading("Weights on departure", keep=100)
    flow.table(displacement_list(plan, condition), bold_rows=[-1])
    flow.heading("Cargo by deck", keep=_ROW_HEIGHT * (len(plan.ship.decks) + 2))
    flow.table(weight_list(evaluation, leg), bold_rows=[-1])
    return flow.pages


def _limits_phrase(departure: Condition) -> str:
    limits = limits_text(departure)
    if limits == "Within":
        return "within limits" + " if ballasted as below" * (
            departure.is_tallied and not departure.is_sounded
        )
    return limits.replace("Outside", "OUTSIDE LIMITS")


def _breach_notes(departure: Condition) -> Iterator[str]:
    for name, end in zip(("On departure", "On arrival"), departure.ends, strict=False):
        if end.breaches:
            cause = "with the sounded ballast" if end.is_sounded else "no ballast meets all limits"
            yield f"{name}, {cause}: {' '.join(end.breaches)}"


def _computer_page(plan: Plan, leg: int, condition: Condition | None, body: QRectF) -> list[Page]:
    head = Flow(f"{plan.voyage.title(leg)} on departure – for the loading computer", body)
    head.paragraph(" ".join(computer_notes(plan, leg, condition)), 10)
    if condition and condition.afloat and plan.ship.design.stability:
        texts = figure_texts(plan.ship.design.stability, condition)
        expected = " · ".join(f"{name} {texts[name]}" for name in ("GM", "Mean draught", "Trim", "List"))
        head.paragraph(f"The result should be about: {expected}", bold=True)
    listing = departure_list(plan, leg, condition)
    is_short = (len(listing.rows) + 6) * _ROW_HEIGHT < 2 * head.height_left
    # In three columns, a unit's number and deck would take two lines.
    has_long_names = max(width_of(str(row[0]), 10, True) for row in listing.rows) > body.width() / 3 - 250
    flow = _below(head, columns=2 if is_short or has_long_names else 3)
    flow.table(listing, bold_rows=[-1])
    return flow.pages


def _below(head: Flow, columns: int) -> Flow:
    """Columns under what runs across the page."""
    body = head.body.adjusted(0, head.body.height() - head.height_left + 6, 0, 0)
    flow = Flow(head.pages[0].title, body, columns)
    flow.pages[0].marks += head.pages[0].marks
    return flow
