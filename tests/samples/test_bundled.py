from stowgui.formats.plan_warnings import find_warnings
from stowgui.planning.budget import Options
from stowgui.planning.methods import METHODS
from stowgui.samples.bundled import sample_plan
from stowgui.stability.conditions import conditions
from stowgui.stowing.planning import stow


def test_the_ferry_carries_her_dangerous_goods_and_reefers_without_a_fault():
    plan = stow(sample_plan("north-sea"), METHODS["optimise"], Options(None, 60, 0)).plan
    assert any(lot.imdg_classes for lot in plan.voyage.lots)
    assert any(lot.reefer for lot in plan.voyage.lots)
    assert not plan.unplaced
    assert [str(warning) for warning in find_warnings(plan, conditions(plan)) if warning.is_fault] == []


def test_every_vehicle_of_the_sample_has_a_chassis_number_of_its_own():
    voyage = sample_plan("asia-europe").voyage
    assert len({chassis for lot in voyage.lots for chassis in lot.chassis}) == voyage.units
