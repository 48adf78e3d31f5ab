"""The spaces that a method assigns cargo to, and the way into each panel."""

from collections.abc import Sequence

from stowgui.model.graph import patches, shortest_routes
from stowgui.model.plan import Block, Plan
from stowgui.planning.blocks.cfb import far_end_first


def whole_decks(plan: Plan) -> tuple[Block, ...]:
    """Each deck beside its shared path as one space, for the methods without CFBs."""
    ship, paths = plan.ship, [block for block in plan.blocks if block.is_path]
    shared = {panel for path in paths for panel in path.panels}
    floors = {deck: far_end_first(ship, set(panels) - shared) for deck, panels in ship.decks.items()}
    return (
        *(Block(f"deck {ship.deck_name(d)}", d, panels) for d, panels in floors.items() if panels),
        *paths,
    )


def whole_deck(plan: Plan, deck: int) -> Block:
    """One deck as a target for a move: its blocks in turn, and its shared path last."""
    blocks = sorted((block for block in plan.blocks if block.deck == deck), key=lambda block: block.is_path)
    return Block(
        f"deck {plan.ship.deck_name(deck)}", deck, tuple(p for block in blocks for p in block.panels)
    )


def lanes(plan: Plan) -> tuple[Block, ...]:
    """Each unbroken fore-and-aft run of panels beside the shared path as one space."""
    ship = plan.ship
    spaces = []
    for deck in whole_decks(plan):
        if deck.is_path:
            spaces.append(deck)
            continue
        for row in range(ship.design.rows):
            for run in patches(ship.beside, [p for p in deck.panels if ship.panels[p].cell[0] == row]):
                spaces.append(Block(f"lane {len(spaces) + 1}", deck.deck, far_end_first(ship, set(run))))
    return tuple(spaces)


def entered_from(plan: Plan, spaces: Sequence[Block]) -> dict[int, int]:
    """For each panel, the one it is driven into from (-1 for the quay). Together they form a tree."""
    ship = plan.ship
    shared = {panel for space in spaces if space.is_path for panel in space.panels}
    along_path = shortest_routes(ship.neighbours, ship.gates, set(range(len(ship.panels))) - shared)
    doors = shortest_routes(ship.neighbours, ship.gates) | along_path
    for space in spaces:
        if not space.is_path:
            turn = {panel: turn for turn, panel in enumerate(space.panels)}
            for panel in space.panels:
                outer = [near for near in ship.beside[panel] if turn.get(near, -1) > turn[panel]]
                if outer and panel not in along_path:
                    doors[panel] = max(outer, key=turn.__getitem__)
    return doors
