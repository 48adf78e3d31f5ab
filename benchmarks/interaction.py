"""Drag cargo in the real window. The last line is JSON with the worst of the voyages.

full-7 and the ferry sample are on drawn ships, so their ballast is solved and their decks are laid out in the
background meanwhile. The ferry is shown as single vehicles.

Each hover jumps to a block not visited yet, and starts right after pick-up, while the blocks are still being
marked. Times include the repaint. Only drops that change the plan count as drops. The marking slice is
the longest that a mouse event can be kept waiting by the marking.
"""

import json
import random
from functools import partial

from common import arguments, percentile, print_header, print_row, unplanned
from PySide6.QtCore import QEvent, QPointF
from PySide6.QtTest import QTest
from screen import close, mouse, open_window, timed

from stowgui.model.plan import Parcel
from stowgui.planning.budget import Options
from stowgui.planning.methods import DEFAULT_METHOD, METHODS
from stowgui.rules.evaluator import evaluate
from stowgui.samples.bundled import sample_plan
from stowgui.stowing.planning import stow
from stowgui.ui.decks.view import DeckView
from stowgui.ui.window import MainWindow

DROPS, HOVERS = 40, 12


def middle_of(view: DeckView, parcel: Parcel) -> QPointF:
    deck = view.scene.plan.deck_of(parcel)
    for parked in view.standing(deck) or ():
        if parked.parcel == parcel:
            return view.frames[deck].from_metres.map(parked.box.center())
    piece = max(view.scene.slices_of(parcel), key=lambda piece: piece.units)
    return view.frames[deck].transform.map(piece.box.center())


def drag_about(window: MainWindow, rng: random.Random, times: dict[str, list[float]]) -> None:
    document, view, drag = window.document, window.workspace.decks, window.workspace.drag
    parcel = rng.choice([parcel for parcel in document.plan.parcels if document.moment.shows(parcel.trip)])
    point = middle_of(view, parcel)
    document.select(())
    timed(partial(mouse, view, QEvent.Type.MouseButtonPress, point))
    times["pick_up"].append(timed(partial(mouse, view, QEvent.Type.MouseMove, point + QPointF(8, 0))))
    for visited, block in enumerate(rng.sample(document.plan.blocks, len(document.plan.blocks))):
        point = view.panel_box(rng.choice(block.panels)).center()
        times["hover"].append(timed(partial(mouse, view, QEvent.Type.MouseMove, point)))
        if visited >= HOVERS and drag.edit and not drag.edit.refusal:
            break
    while drag.is_marking:
        times["marking"].append(timed(lambda: None))
    before = document.plan
    dropping = timed(partial(mouse, view, QEvent.Type.MouseButtonRelease, point))
    if document.plan is not before:
        times["drop"].append(dropping)
        document.undo_stack.undo()
    QTest.qWait(350)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--method", default=DEFAULT_METHOD)
    parser.add_argument("--seed", type=int, default=0)
    flags = parser.parse_args()
    worst: dict[str, float] = {}
    print_header(
        "Voyage",
        "Rehandles",
        "Pick-up p95, ms",
        "Hover p95, ms",
        "Drop p95, ms",
        "Port change p95, ms",
        "Marking slice p95, ms",
    )
    voyages = {
        "full-7": unplanned(flags.data, "full-7", is_drawn=True),
        "liner-90": unplanned(flags.data, "liner-90"),
        "ferry sample": sample_plan("north-sea"),
    }
    for voyage, plan in voyages.items():
        outcome = stow(plan, METHODS[flags.method], Options(seed=flags.seed))
        window, rng = open_window(outcome.plan), random.Random(flags.seed)
        times: dict[str, list[float]] = {"pick_up": [], "hover": [], "drop": [], "port": [], "marking": []}
        while len(times["drop"]) < DROPS:
            drag_about(window, rng, times)
        ports = list(range(len(outcome.plan.voyage.ports))) * 3
        times["port"] = [timed(partial(window.document.show_moment, port)) for port in ports]
        times["marking"] = [taken for taken in times["marking"] if taken > 1]
        close(window)
        figures = {f"{name}_p95_ms": round(percentile(taken, 0.95), 1) for name, taken in times.items()}
        print_row(voyage, evaluate(outcome.plan).total_rehandles, *figures.values())
        worst = {name: max(value, worst.get(name, 0)) for name, value in figures.items()}
    print(json.dumps(worst))


if __name__ == "__main__":
    main()
