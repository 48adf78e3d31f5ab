from collections import Counter

import tiny
from floor_checks import cars, everyone

from stowgui.layout.parking import sweeps
from stowgui.stowing.finishing import lay_out_unchanged


def test_a_well_filled_deck_is_parked_in_whole_ranks_if_they_fit(monkeypatch):
    """90 cars and their gaps cover three quarters of 60 x 16 m."""
    tried, sweep = [], sweeps.try_sweep
    monkeypatch.setattr(sweeps, "try_sweep", lambda *args: tried.append(args[3].settings) or sweep(*args))
    panels = " ".join(f"1-{row}{bay}" for bay in range(6, 0, -1) for row in "BA")
    ship = tiny.ship("@..... ......", ceu=9, pillar_m=0)
    plan = lay_out_unchanged(tiny.plan(ship, cars("a", 0, 1, 90), a=panels))
    assert tried == [sweeps.IN_RANKS]
    assert len(everyone(plan)) == 90
    assert len({car.x for car in everyone(plan)}) <= 13


def test_a_deck_too_full_for_whole_ranks_keeps_them_at_its_far_end():
    """Staggered throughout, the three lanes between pillars would be out of rank from end to end."""
    panels = " ".join(f"1-{row}{bay}" for bay in range(8, 0, -1) for row in "CBA")
    ship = tiny.ship("@....... ........ ........", ceu=9, pillar_m=1.0)
    plan = lay_out_unchanged(tiny.plan(ship, cars("a", 0, 1, 146, length_m=5.0, width_m=1.8), a=panels))
    assert len(everyone(plan)) == 146
    ranks = Counter(car.x for car in everyone(plan) if car.x > 40)
    assert len(ranks) <= 8 and min(ranks.values()) >= 9
