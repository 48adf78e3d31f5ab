"""Pan over single vehicles in the real window at 1920 x 1080, drag one, and play a port call.

Times are the processor's, and include the repaint. The last line is JSON.
"""

import json
import math
import time
from collections import defaultdict
from collections.abc import Callable
from functools import partial

from common import arguments, percentile, print_header, print_row, unplanned
from PySide6.QtCore import QEvent, QPointF
from PySide6.QtTest import QTest
from screen import close, mouse, open_window, timed

from stowgui.editing.moves import put_ashore
from stowgui.layout.method import lay_out
from stowgui.planning.budget import Options
from stowgui.planning.methods import DEFAULT_METHOD, METHODS
from stowgui.ui.decks.view import DeckView
from stowgui.ui.vehicles.tool import VehicleTool

FRAMES, STEP = 150, 30.0
"""Each frame of a pan moves `STEP` pixels, in a circle."""


def busy_ms(action: Callable[[], object]) -> float:
    started = time.thread_time()
    timed(action)
    return (time.thread_time() - started) * 1000


def panning(view: DeckView, deck: int, scale: float) -> list[float]:
    view.fit_all()
    timed(partial(view.go_to, deck, QPointF(100, 0), scale))
    assert view.standing(deck)
    turns = (frame / 10 for frame in range(FRAMES))
    return [busy_ms(partial(view.pan, QPointF(math.cos(turn), math.sin(turn)) * STEP)) for turn in turns]


def carrying(view: DeckView, tool: VehicleTool, deck: int) -> list[float]:
    vehicle = (view.standing(deck) or [])[0].vehicle
    timed(partial(view.go_to, deck, QPointF(vehicle.x, vehicle.y)))
    tool.picked.pick([vehicle])
    start = view.frames[deck].from_metres.map(QPointF(vehicle.x, vehicle.y))
    mouse(view, QEvent.Type.MouseButtonPress, start)
    points = (start + QPointF(3, 0.5) * frame for frame in range(FRAMES))
    times = [busy_ms(partial(mouse, view, QEvent.Type.MouseMove, point)) for point in points]
    assert tool.carrying.lifted
    tool.carrying.cancel()
    return times


def editing(view: DeckView, tool: VehicleTool, deck: int) -> dict[str, list[float]]:
    """On a fitted deck, where every car has its number. Each edit is undone before the next."""
    document, times = view.document, defaultdict(list)
    timed(partial(view.fit_deck, deck))
    for parked in (view.standing(deck) or [])[::40]:
        tool.picked.pick([parked.vehicle])
        ashore = put_ashore(document.evaluation, [parked.parcel])
        edits = {"turn": partial(tool.picked.turn, 180), "put_ashore": partial(document.apply, ashore)}
        for name, edit in edits.items():
            taken = busy_ms(edit)
            if document.undo_stack.canUndo():
                times[name].append(taken)
                timed(document.undo_stack.undo)
    return times


def playing(view: DeckView, tool: VehicleTool) -> list[float]:
    view.fit_all()
    view.document.show_moment(0)
    tool.player.toggle()
    tool.player.play_or_pause()
    moves = range(0, len(tool.player.moves), 8)
    return [busy_ms(partial(tool.player.slider.setValue, done)) for done in moves]


def main() -> None:
    flags = arguments(__doc__).parse_args()
    plan = lay_out(
        METHODS[DEFAULT_METHOD].run(unplanned(flags.data, "full-7", is_drawn=True), Options()).plan
    )
    window = open_window(plan)
    window.resize(1920, 1080)
    QTest.qWait(200)
    view, tool, deck = window.workspace.decks, window.workspace.vehicles, list(plan.ship.decks)[-3]
    times = {f"pan_at_{scale}_px_a_m": panning(view, deck, scale) for scale in (4, 7, 14)}
    times["wheel"] = [busy_ms(partial(view.zoom_by, 1.2**step)) for step in ([-1] * 6 + [1] * 6) * 4]
    times["carry"] = carrying(view, tool, deck)
    times |= editing(view, tool, deck)
    times["play"] = playing(view, tool)
    close(window)
    print_header("Frame", "Median, ms", "p95, ms")
    for name, taken in times.items():
        print_row(name.replace("_", " "), round(percentile(taken, 0.5), 1), round(percentile(taken, 0.95), 1))
    print(json.dumps({f"{name}_p95_ms": round(percentile(taken, 0.95), 1) for name, taken in times.items()}))


if __name__ == "__main__":
    main()
