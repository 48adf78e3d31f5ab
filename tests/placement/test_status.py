from concurrent.futures import ThreadPoolExecutor

from floor_checks import with_deck
from laid_out import laid_out

from stowgui.editing.amendments import with_rules, with_ship
from stowgui.editing.moves import close_panels
from stowgui.model.carrier_rules import CargoFilter, CarrierRules, StowRule
from stowgui.model.design import Override
from stowgui.placement.cache import Cache
from stowgui.rules.evaluator import evaluate


def test_a_deck_is_stale_once_other_panels_of_it_are_barred_to_its_cargo():
    # No parcel has 2-B5, but the electric cars next door may have spilt into it.
    plan = laid_out()
    rule = StowRule("No EVs", CargoFilter(fuel=("EV",)), ("2-B5",), is_only=False)
    low = with_deck(plan.ship, 1, overrides=(Override((1, 4), height_m=1.0),))
    assert not plan.stale_decks
    assert close_panels(evaluate(plan), [plan.ship.named["2-B5"]], True).after.plan.stale_decks == {1}
    assert with_rules(plan, CarrierRules((rule,))).stale_decks == {1}
    assert with_ship(plan, low).stale_decks == {1}


def test_threads_that_crowd_each_others_answers_out_each_get_their_own():
    memory, keys = Cache(), [number % 7 for number in range(2_000)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda key: memory.get_or_compute("facts", key, lambda: -key), keys)) == [
            -key for key in keys
        ]
