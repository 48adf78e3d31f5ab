"""Figures for a leg that cannot be right. The plan file, the dialog and the API all refuse these."""

from collections import Counter

from stowgui.model.booklet import LegSetting, Mass
from stowgui.model.booklet_plausibility import misplacement
from stowgui.model.design import ShipDesign

MAX_GM_MARGIN_M = 10


def leg_fault(design: ShipDesign, setting: LegSetting) -> str:
    """The first fault, or nothing."""
    if design.stability is None:
        return "the ship has no stability data"
    full_t = {tank.name: tank.t for tank in design.stability.tanks}
    counts = Counter(name for name, _ in setting.held)
    for name, tonnes in setting.held:
        if name not in full_t:
            return f"the ship has no tank {name}"
        if counts[name] > 1:
            return f"tank {name} is listed twice"
        if not 0 <= tonnes <= full_t[name]:
            return f"tank {name} holds from 0 to {full_t[name]:,g} t, not {tonnes:,g}"
    if setting.consumables and (fault := consumables_fault(design, setting.consumables)):
        return fault
    aboard_t = (setting.consumables or design.stability.consumables).t
    if setting.burn_t is not None and not 0 <= setting.burn_t <= aboard_t:
        return (
            f"the consumption must be from 0 to the {aboard_t:,g} t of consumables aboard, not "
            f"{setting.burn_t:,g} t"
        )
    return ""


def consumables_fault(design: ShipDesign, mass: Mass) -> str:
    rows = design.stability.hydrostatics if design.stability else ()
    if not (mass.t >= 0 and mass.fsm_tm >= 0):
        return "the weight and free surface of the consumables cannot be negative"
    if rows and mass.t > rows[-1].displacement_t:
        return f"consumables of {mass.t:,.0f} t are more than the ship's largest displacement"
    where = misplacement(design, mass.lcg_m, mass.tcg_m, mass.vcg_m) if mass.t else ""
    return where and f"the consumables lie {where}"
