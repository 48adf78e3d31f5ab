"""The places of the vehicles, in the plan file."""

from typing import Any

from stowgui.formats.fields import Field
from stowgui.model.layout import Layout, Vehicle
from stowgui.model.plan import Plan


def layout_table(plan: Plan) -> dict[str, Any]:
    return {"vehicles": [list(vehicle) for vehicle in plan.layout.vehicles]} if plan.layout else {}


def layout_from(file: Field, plan: Plan) -> Layout | None:
    if "vehicles" not in file:
        return None
    rows = (entry.value for entry in file.get("vehicles").items())
    return Layout(tuple(Vehicle(*row)._replace(shifted_at=tuple(row[-1])) for row in rows))
