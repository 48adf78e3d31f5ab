"""An OGC instance as a plan."""

from dataclasses import replace
from pathlib import Path

from stowgui.formats import ogc
from stowgui.model.plan import Plan
from stowgui.planning.blocks.cfb import empty_plan


def instance_plan(path: Path, seed: int = 0) -> Plan:
    ship, voyage, contest = ogc.read_instance(path)
    return replace(empty_plan(ship, voyage, seed), contest=contest)
