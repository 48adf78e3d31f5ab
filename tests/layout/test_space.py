import math
from itertools import product

import networkx as nx
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from stowgui.layout.geometry.space import NOWHERE, Space

SIDE = 9
POINTS = list(product(range(SIDE + 1), repeat=2))
_spans = st.tuples(st.integers(-2, SIDE), st.integers(1, 8)).map(lambda span: (span[0], sum(span)))
boxes = st.lists(st.tuples(_spans, _spans).map(lambda spans: (*spans[0], *spans[1])), max_size=8)


@given(boxes)
def test_the_parts_are_those_of_a_flood_over_every_point(taken):
    grid = nx.grid_2d_graph(2 * SIDE + 1, SIDE + 1)
    # Half steps along the ship, since a box only one step long still parts its two ends.
    grid.remove_nodes_from(
        [(x, y) for x, y in grid if any(x0 < x / 2 < x1 and y0 < y < y1 for x0, x1, y0, y1 in taken)]
    )
    space = Space((0, SIDE, 0, SIDE), np.array(taken, np.int64).reshape(-1, 4))
    labels = dict(zip(POINTS, space.part_at(np.array(POINTS)).tolist(), strict=True))
    parts = [[(x // 2, y) for x, y in part if x % 2 == 0] for part in nx.connected_components(grid)]
    assert [point for point in POINTS if labels[point] != NOWHERE] == sorted(set().union(*parts))
    assert len(set(labels.values()) - {NOWHERE}) == len(parts)
    for part in parts:
        [label] = {labels[point] for point in part}
        is_near = [min(math.dist(point, other) for other in part) <= 3 for point in POINTS]
        assert space.is_within_reach(label, np.array(POINTS), np.full(len(POINTS), 3)).tolist() == is_near
