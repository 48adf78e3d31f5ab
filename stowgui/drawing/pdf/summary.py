"""The first page: the voyage at a glance, and the sign-off."""

from collections import Counter
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from stowgui.drawing.pdf.flow import Flow
from stowgui.drawing.pdf.page import FINAL, Page, status_of
from stowgui.drawing.text import width_of, write
from stowgui.drawing.theme import PRINT, pen
from stowgui.formats.condition_lists import conditions_table
from stowgui.formats.lists import Listing, Value, port_totals
from stowgui.formats.verdict import State, Verdict, judge
from stowgui.model.condition import Condition
from stowgui.model.plan import Plan
from stowgui.model.words import ceu, counted, listed
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.goods import faults
from stowgui.rules.lane_metres import lane_metres_by_leg
from stowgui.stability.conditions import caution


def summary_pages(evaluation: Evaluation, legs: list[Condition], body: QRectF) -> list[Page]:
    plan = evaluation.plan
    flow = Flow("Stowage plan", body, columns=2)
    verdict = judge(evaluation, legs)
    _write_verdict(flow, verdict)
    flow.heading("Ship and voyage")
    for line in _particulars(evaluation):
        flow.paragraph(line)
    if plan.voyage.ports:
        flow.heading("Vehicles by port")
        flow.table(port_totals(evaluation), bold_rows=[-1])
    flow.heading("Sign-off", keep=140)
    revision = plan.revision
    flow.paragraph(
        f"Finalised by {revision.signed_by} on {revision.signed_at}."
        if revision.is_final
        else "This plan is a draft and has not been finalised."
    )
    for role in ("Planner", "Chief officer", "Terminal"):
        flow.draw(partial(_paint_signature, box=flow.take(38), role=role))
    column = min(max(width_of(text, 10, True) for text in ("1,000", *plan.voyage.calls)), 60) + 10
    for part in _matrix(plan, int((flow.width - 70) // column)):
        flow.heading(
            "Vehicles booked: load ports down, discharge ports across", keep=17 * len(part.rows) + 20
        )
        flow.table(part)
    if legs and plan.ship.design.stability:
        flow.heading("Stability on departure and arrival", keep=16 * len(legs) + 60)
        columns = "Ballast t", "Mean draught m", "GM m", "Least GM m", "Arrival ballast t", "Arrival GM m"
        flow.table(conditions_table(plan.voyage, legs).only("Leaving", *columns, "Limits"))
        flow.paragraph(caution(plan.ship.design.stability), 10)
    _write_rules_and_warnings(flow, plan, verdict)
    return flow.pages


def _write_verdict(flow: Flow, verdict: Verdict) -> None:
    flow.heading("Verdict")
    colour = PRINT.trouble if verdict.state is State.FAULT else PRINT.ink
    flow.paragraph(f"{verdict.summary}.", 12, bold=True, colour=colour)
    for line in verdict.scope:
        flow.paragraph(line, 10)


def _write_rules_and_warnings(flow: Flow, plan: Plan, verdict: Verdict) -> None:
    ramps = [
        f"Quay ramp {ramp.panel} is out of use at {listed(ramp.ports, 12)}" for ramp in plan.rules.ramps_out
    ]
    rules = [
        f"{rule.name}: {'only' if rule.is_only else 'never'} in {listed(rule.places, 12)}"
        for rule in plan.rules.stowage
    ]
    heading = "Warnings, accepted by the planner" if status_of(plan) == FINAL else "Warnings"
    for title, lines in (
        ("The planner's rules", rules + ramps),
        (heading, list(map(str, verdict.warnings))),
    ):
        if lines:
            flow.heading(title)
        for line in lines:
            flow.paragraph(line, 10)


def _particulars(evaluation: Evaluation) -> list[str]:
    plan = evaluation.plan
    ship, voyage = plan.ship, plan.voyage
    so_far = ", before the floor is checked" * bool(evaluation.unchecked_decks)
    lines = [
        f"Ship: {ship.name}, {counted(len(ship.decks), 'deck')}, {ceu(ship.nominal_capacity)}",
        f"Voyage: {voyage.name or 'unnamed'}",
        f"Rotation: {' – '.join(voyage.calls) or 'no port calls'}",
        f"Booked: {counted(voyage.units, 'vehicle')} in {counted(len(voyage.lots), 'lot')}",
        f"Stowed: {counted(voyage.units - evaluation.without_place, 'vehicle')}",
        f"Unplaced: {counted(evaluation.without_place, 'vehicle')}{so_far}",
        f"Rehandles: {evaluation.total_rehandles:,}{so_far}",
    ]
    if voyage.is_mostly_heavy and plan.parcels:
        lines.insert(5, f"Lane metres on the fullest leg: {max(lane_metres_by_leg(plan)):,.0f}")
    if ship.design.deck_settings:
        lines.insert(1, f"Liftable decks: {', '.join(ship.settings) or 'all in their standard position'}")
    for mark, name in (("EV", "Electric"), ("GAS", "Gas")):
        if units := sum(lot.units for lot in voyage.lots if lot.hazard == mark):
            lines.append(f"{name} vehicles booked (marked {mark}): {units:,}")
    if units := sum(lot.units for lot in voyage.lots if lot.is_dangerous):
        lines.append(
            f"Dangerous goods booked (marked by class): {units:,}. {faults.caution(plan.rules.segregation)}"
        )
    assumed: Counter[str] = Counter()
    for lot in voyage.lots:
        if lot.assumed_places:
            assumed["place assumed"] += lot.assumed_places
            lot = replace(lot, assumed=tuple(what for what in lot.assumed if what != "place"))
        assumed[lot.assumptions] += lot.units
    lines += [f"{what.capitalize()}: {counted(units, 'vehicle')}" for what, units in assumed.items() if what]
    return lines


def _matrix(plan: Plan, most_columns: int) -> list[Listing]:
    """A wide matrix comes in several parts."""
    voyage = plan.voyage
    units = dict.fromkeys(voyage.volumes, 0)
    for lot in voyage.lots:
        units[lot.trip] += lot.units
    pods = sorted({pod for _, pod in units})
    parts = []
    for first in range(0, len(pods), most_columns):
        across = pods[first : first + most_columns]
        pols = sorted({pol for pol, pod in units if pod in across})
        rows: list[tuple[Value, ...]] = [
            (voyage.calls[p], *(units.get((p, d), "") for d in across)) for p in pols
        ]
        parts.append(Listing(("POL / POD", *(voyage.calls[pod] for pod in across)), rows))
    return parts


def _paint_signature(painter: QPainter, box: QRectF, role: str) -> None:
    y = box.bottom() - 12
    write(painter, QRectF(box.left(), y - 14, 90, 14), role, 11, PRINT.ink)
    width = (box.width() - 90) / 3
    for at, caption in enumerate(("name", "date", "signature")):
        left = box.left() + 90 + at * width
        painter.setPen(pen(PRINT.ink, 0.6))
        painter.drawLine(QLineF(left, y, left + width - 10, y))
        write(painter, QRectF(left, y + 1, width, 10), caption, 8, PRINT.muted)
