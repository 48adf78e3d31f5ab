"""How two trips stand to each other."""

from enum import StrEnum

from stowgui.model.voyage import Trip


class Relation(StrEnum):
    SAME = "same"
    PARENT = "parent"
    CHILD = "child"
    CONFLICT = "conflict"
    DISJOINT = "disjoint"


def relation(other: Trip, trip: Trip) -> Relation:
    """What `other` is to `trip`. A parent is aboard for the whole of its child's trip."""
    if other == trip:
        return Relation.SAME
    if other[1] <= trip[0] or trip[1] <= other[0]:
        return Relation.DISJOINT
    if other[0] <= trip[0] and trip[1] <= other[1]:
        return Relation.PARENT
    if trip[0] <= other[0] and other[1] <= trip[1]:
        return Relation.CHILD
    return Relation.CONFLICT
