import tiny

from stowgui.planning.budget import Monitor, Options
from stowgui.planning.methods import METHODS
from stowgui.planning.optimiser import method
from stowgui.planning.optimiser.search import chain
from stowgui.planning.optimiser.search.loop import cores
from stowgui.samples.bundled import sample_plan


def test_stop_during_annealing_ends_each_chain_within_a_step(monkeypatch):
    method.prepare_kernel()
    steps, usual = [], chain.anneal
    monkeypatch.setattr(method, "prepare_kernel", lambda: None)
    monkeypatch.setattr(chain, "anneal", lambda *given: steps.append(usual(*given)))
    monitor = Monitor(stopped=lambda: bool(steps))
    outcome = METHODS["optimise"].run(sample_plan("backtracking"), Options(None, 100), monitor)
    assert 1 <= len(steps) <= cores()
    assert not outcome.plan.unplaced
    tiny.assert_valid(outcome.plan)
