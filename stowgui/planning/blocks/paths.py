"""Shared paths: the panels that cargo for other decks drives through."""

from stowgui.model.ship import Ship


def path_panels(ship: Ship) -> set[int]:
    """The ends of all ramps, and a shortest way from the quay to each.

    Of equally short ways, the one that adds the fewest panels is taken, so that branches share a trunk.
    """
    ends = {end for ramp in ship.ramps for end in ramp.ends if end in ship.depth}
    path = ends | set(ship.gates)
    for end in sorted(ends, key=lambda end: (ship.depth[end], end)):
        path.update(_way_back(ship, end, path))
    return path


def _way_back(ship: Ship, end: int, path: set[int]) -> list[int]:
    """A shortest way from a ramp's end to where the quay's traffic enters its deck."""
    ways = {end: (0, [end])}
    entries = []
    while ways:
        nearer: dict[int, tuple[int, list[int]]] = {}
        for panel, (added, way) in ways.items():
            steps = [near for near in ship.neighbours[panel] if ship.depth[near] < ship.depth[panel]]
            if not steps or any(near not in ship.beside[panel] for near in steps):
                entries.append((added, way))
                continue
            for near in steps:
                longer = added + (near not in path), [*way, near]
                nearer[near] = min(nearer.get(near, longer), longer)
        ways = nearer
    return min(entries)[1]
