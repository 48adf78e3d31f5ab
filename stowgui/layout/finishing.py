"""The last step of planning, which must never cost the plan."""

import logging
from collections.abc import Callable

from stowgui.computer.error_log import log_error
from stowgui.layout.method import lay_out
from stowgui.model.plan import Plan


def with_layout(plan: Plan, may_move: bool = True, stopped: Callable[[], bool] = lambda: False) -> Plan:
    """As `lay_out`. If that fails by a fault of ours, the user is told and gets the plan as it was."""
    try:
        return lay_out(plan, may_move=may_move, stopped=stopped) if plan.parcels or plan.layout else plan
    except Exception as error:
        logging.getLogger("stowgui").warning("The vehicles could not be laid out. %s", log_error(error))
        return plan
