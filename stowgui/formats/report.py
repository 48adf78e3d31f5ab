"""The JSON report, which other programs rely on."""

from typing import Any

from stowgui.formats.lot_table import lot_table
from stowgui.formats.plan_file import parcel_table
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.tidiness import tidiness
from stowgui.rules.unplaced import unplaced_cargo

FORMAT = 1


def report(evaluation: Evaluation) -> dict[str, Any]:
    plan = evaluation.plan
    index = {parcel: number for number, parcel in enumerate(plan.parcels)}
    return {
        "format": FORMAT,
        "ship": plan.ship.name,
        "deck_settings": list(plan.ship.settings),
        "voyage": plan.voyage.name,
        "revision": plan.revision.number,
        "final": plan.revision.is_final,
        "ports": list(plan.voyage.ports),
        "rehandles": evaluation.rehandles,
        "rehandles_by_port": evaluation.rehandles_by_port,
        "tidiness": {key: round(value, 3) for key, value in tidiness(evaluation)._asdict().items()},
        "lots": [lot_table(lot) for lot in plan.voyage.lots],
        "parcels": [parcel_table(plan, parcel) for parcel in plan.parcels],
        "shifts": [
            {
                "port": shift.port,
                "parcel": index[shift.parcel],
                "panels": [plan.ship.panels[panel].name for panel, _ in shift.rooms],
                "units": shift.units,
            }
            for shift in evaluation.shifts
        ],
        "unplaced": [
            {"lot": entry.lot.id, "units": entry.units, "reason": entry.reason}
            for entry in unplaced_cargo(evaluation)
        ],
    }
