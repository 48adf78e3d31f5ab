"""Finding a place for single units, by jostling their neighbours if need be."""

import numpy as np

from stowgui.layout.geometry.records import FAR, Flags, Numbers, Table, bodies, joined
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.kernel.jostle import START, new_crowd, squeeze_in
from stowgui.layout.ways.reach import Ways

_SHORTLIST, _TRIES, _MOVES = 60, 6, 300
"""So many places are tested for a way. Of those, so many are tried, each with so many moves."""
_MOVES_FOR_A_SWAP = 100
_MM_APART, _TURNED_MM = 10, 1_500
"""A millimetre of overlap costs as much as standing so much further from the lot. Athwartships costs this overlap."""


class Squeezing:
    """Works on its own copy of the units."""

    def __init__(self, job: DeckJob, units: Table) -> None:
        self._job, self._before, self.units = job, units, units.copy()
        self._crowd = new_crowd(self.units, joined([bodies(units), job.fixtures, job.reserved]), *job.homes)
        self._ways: dict[int, Ways] = {}

    def parks(self, index: int) -> bool:
        """In a new place that has a way, disturbs little, and is near to its lot."""
        starts = self._starts(index)
        squeeze_in(self._crowd, index, starts, 0)
        starts = self._best_first(index, starts)[:_SHORTLIST]
        is_parked = squeeze_in(self._crowd, index, starts[self._have_ways(index, starts)][:_TRIES], _MOVES)
        if is_parked:
            self.units[index : index + 1] = self._job.pointed(self.units[index : index + 1])
        return is_parked

    def gives_room(self, index: int, room: int, may_leave: bool) -> bool:
        """So much at each end of a unit: where it stands, or else in another place."""
        unit = self.units[index]
        before, unit["turning_room"] = unit["turning_room"], room
        here = np.array([(unit["x"], unit["y"], unit["is_turned"], 0)], START)
        if self.parks(index) if may_leave else squeeze_in(self._crowd, index, here, _MOVES):
            return True
        unit["turning_room"] = before
        return squeeze_in(self._crowd, index, here[:0], 0)

    def swaps(self, one: int, other: int) -> bool:
        """Two units change places. If they do not fit, the units are left in no state to be used."""
        units, pair = self.units, [one, other]
        starts = [np.array([(*place, 0)], START) for place in units[["x", "y", "is_turned"]][pair].tolist()]
        units["is_placed"][pair] = self._crowd.boxes["legs"][pair] = 0
        for name in ("is_reversed", "turning_room"):
            units[name][pair] = units[name][pair[::-1]]
        moves = [(one, starts[1]), (other, starts[0])]
        moves.sort(key=lambda move: -units["half_length"][move[0]])
        return all(squeeze_in(self._crowd, index, start, _MOVES_FOR_A_SWAP) for index, start in moves)

    def _starts(self, index: int) -> Table:
        """A mesh over the parcel's panels and those beside them. A light unit may also stand athwartships."""
        unit = self.units[index]
        x0, x1, y0, y1 = self._job.homes_of(unit["parcel"]).T
        xs = np.arange(x0.min(), x1.max(), 2 * unit["half_length"])
        ys = np.arange(y0.min(), y1.max(), 3 * unit["half_width"])
        x, y = np.repeat(xs, len(ys))[:, None], np.tile(ys, len(xs))[:, None]
        is_home = ((x0 <= x) & (x <= x1) & (y0 <= y) & (y <= y1)).any(axis=1)
        starts = np.zeros((2 - unit["is_heavy"], is_home.sum()), START)
        starts["x"], starts["y"], starts["is_turned"][1:] = x[is_home, 0], y[is_home, 0], 1
        return starts.ravel()

    def _best_first(self, index: int, starts: Table) -> Table:
        """Of those that have come to about the same place, only the best."""
        units, unit = self.units, self.units[index]
        is_mate = (units["parcel"] == unit["parcel"]) & (units["is_placed"] != 0)
        x, y = (
            (units["x"][is_mate], units["y"][is_mate])
            if is_mate.any()
            else (unit["target_x"], unit["target_y"])
        )
        apart = np.hypot(starts["x"][:, None] - x, starts["y"][:, None] - y).min(axis=1)
        costs = starts["cost"] + apart / _MM_APART + starts["is_turned"] * _TURNED_MM
        if unit["is_placed"]:
            costs[np.hypot(starts["x"] - unit["x"], starts["y"] - unit["y"]) < 2 * unit["half_length"]] = FAR
        starts = starts[np.argsort(costs, kind="stable")]
        cells = starts["x"] // unit["half_length"] * FAR + starts["y"] // (2 * unit["half_width"])
        return np.asarray(starts[np.sort(np.unique(2 * cells + starts["is_turned"], return_index=True)[1])])

    def _have_ways(self, index: int, starts: Table) -> Flags:
        """Past the others as they stood at first. The deck's next check has the last word."""
        spots, parcel = (
            np.repeat(self.units[index : index + 1], len(starts)),
            int(self.units["parcel"][index]),
        )
        spots["x"], spots["y"], have_ways = starts["x"], starts["y"], np.ones(len(starts), bool)
        for port in self._job.parcels[parcel].trip:
            if port not in self._ways:
                self._ways[port] = self._job.ways(self._before, port)
            have_ways[have_ways] = self._ways[port].lead_to(
                spots[have_ways], self._job.approaches(parcel, port)
            )
        return have_ways


def squeezed_in(job: DeckJob, units: Table, waiting: Numbers) -> Table:
    """The longest first. Floor comes before room to turn."""
    if not len(waiting):
        return units
    units = units.copy()
    units["turning_room"], units["stays"][waiting] = 0, (units["legs"] & units["legs"] << 1)[waiting]
    squeezing, hopeless = Squeezing(job, units), set()
    for index in waiting[np.argsort(-units["half_length"][waiting], kind="stable")].tolist():
        if units["parcel"][index] not in hopeless and (job.is_hurried or not squeezing.parks(index)):
            hopeless.add(units["parcel"][index])
    return squeezing.units
