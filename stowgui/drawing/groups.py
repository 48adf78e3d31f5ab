"""The cargo that one label stands for. It is also what a planner picks up there."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator

from stowgui.drawing.scene import Scene
from stowgui.drawing.slices import Slice
from stowgui.model.graph import patches
from stowgui.model.plan import Block, Parcel


def group_slices(scene: Scene, slices: Iterable[Slice], by_lot: bool) -> Iterator[list[Slice]]:
    """Each patch of one port's cargo, or of one lot."""
    alike: dict[Hashable, dict[int, list[Slice]]] = defaultdict(lambda: defaultdict(list))
    for piece in slices:
        name = piece.parcel.lot if by_lot else scene.labelled_port(piece.parcel)
        alike[name, scene.set_off_work and scene.is_resting(piece.parcel)][piece.panel].append(piece)
    ship = scene.plan.ship
    for by_panel in alike.values():
        # The centres of two trailers that stand end to end need not be in neighbouring panels.
        long = (
            piece for group in by_panel.values() for piece in group if piece.parcel.lot in scene.long_lots
        )
        reached = {near for piece in long if piece.vehicles for near in ship.beside[piece.panel]}
        groups = [
            [piece for panel in sorted(patch) for piece in by_panel.get(panel, ())]
            for patch in patches(ship.beside, by_panel.keys() | reached)
        ]
        yield from _join_parcels(groups) if scene.blocks and len(groups) > 1 else groups


def _join_parcels(groups: list[list[Slice]]) -> list[list[Slice]]:
    """A parcel is picked up whole, so on the screen the patches that share one have one label."""
    joined: list[tuple[set[Parcel], list[Slice]]] = []
    for group in groups:
        parcels = {piece.parcel for piece in group}
        for other in [other for other in joined if not parcels.isdisjoint(other[0])]:
            joined.remove(other)
            parcels, group = parcels | other[0], other[1] + group
        joined.append((parcels, group))
    return [group for _, group in joined]


def cargo_in(scene: Scene, block: Block) -> list[Parcel]:
    """At the scene's moment. Of a parcel that runs on into another block, it is only the part in this one."""
    return scene.parts_on(block.deck).get(block, [])


def cargo_by_port(scene: Scene, block: Block) -> dict[int, list[Parcel]]:
    """A block's cargo, the port with the most vehicles first."""
    found = defaultdict(list)
    for parcel in cargo_in(scene, block):
        found[scene.labelled_port(parcel)].append(parcel)
    return dict(sorted(found.items(), key=lambda item: (-sum(p.units for p in item[1]), item[0])))


def block_fill(scene: Scene, block: Block) -> float:
    """The share of its CEU that is taken at the scene's moment."""
    loads, (on, off) = scene.evaluation.loads, scene.moment.bounds
    there = [occupancy for panel in block.panels for occupancy in loads[panel].occupancies]
    used = sum([room for parcel, room, _, _ in there if parcel.on <= on and parcel.off >= off])
    return used / max(scene.plan.ship.room_in(block.panels), 1)
