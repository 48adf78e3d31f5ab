from dataclasses import replace

import tiny
from tiny import lot

from stowgui.editing.amendments import with_lots


def test_a_longer_booking_does_not_take_the_room_of_a_restow_that_is_to_come():
    start = tiny.plan(tiny.ship("@..."), lot("a", 1, 2), lot("sailed", 0, 3), a="1-A2")
    stages = tiny.parcel(start, "sailed", "1-A4", (0, 2)), tiny.parcel(start, "sailed", "1-A2", (2, 3))
    plan = replace(start.exchanging((), stages), sailed=1)
    longer = with_lots(plan, [lot("a", 1, 3), lot("sailed", 0, 3)])
    assert (set(longer.parcels_of["sailed"]), longer.unplaced) == (set(stages), {"a": 10})
