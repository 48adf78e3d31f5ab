"""Conflict-aware first fit: tallest first, from the bottom deck, with conflicting cargo on different decks."""

from stowgui.model.plan import Plan
from stowgui.planning.blocks.spaces import whole_decks
from stowgui.planning.budget import Budget, Monitor, Options, Outcome
from stowgui.planning.rivals.best import Best
from stowgui.planning.rivals.first_fit import first_fit, tallest_first
from stowgui.rules.evaluator import evaluate


def caff(plan: Plan, options: Options, monitor: Monitor) -> Outcome:
    budget = Budget(options, monitor)
    best = Best(evaluate(plan), budget, "Filling decks")
    best.offer(first_fit(plan, whole_decks(plan), tallest_first(plan), budget))
    return best.outcome()
