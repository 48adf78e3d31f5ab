from laid_out import laid_out
from tight import behind_a_rank

from stowgui.formats.vehicle_list import vehicle_positions
from stowgui.formats.work_list import work_list
from stowgui.rules.evaluator import evaluate


def test_the_order_of_work_is_the_one_that_the_vehicles_are_numbered_in():
    evaluation = evaluate(laid_out())
    numbered = vehicle_positions(evaluation).only("On at", "Deck", "Loading order", "Lot").rows
    listed = {
        (deck, number): lot
        for deck, numbers, lot in work_list(evaluation, 0).only("Deck", "Numbers", "Lot").rows
        for number in range(int(numbers.split("–")[0]), int(numbers.split("–")[-1]) + 1)
    }
    assert len(listed) == 25
    assert listed == {(deck, number): lot for port, deck, number, lot in numbered if port == "A"}


def test_a_move_for_which_no_lane_was_found_is_marked():
    def marks(ys, port):
        return [mark for (mark,) in work_list(evaluate(behind_a_rank(ys)), port).only("Mark").rows if mark]

    assert marks((-3, -1, 1, 3), 1) == ["way not checked for number 1"]
    # It is loaded before the rank is there.
    assert marks((-3, -1, 1, 3), 0) == marks((-3, -1), 1) == []
