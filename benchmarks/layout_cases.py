"""What the layout's benchmarks lay out: the test voyages, invented crowded decks, and a trailer voyage."""

import random
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any, NamedTuple

import tomlkit
from common import ROOT, ship_for

from stowgui import api
from stowgui.formats.library import find_design
from stowgui.model.floor import floor_of
from stowgui.model.plan import Plan
from stowgui.model.voyage import CEU_FOOTPRINT_M2

_HEADINGS = "Booking,POL,POD,Units,CEU per unit,Height (m),Weight (t),Length (m),Width (m)"
_COVER = 0.8
_CARS_M = (
    *((3.40, 1.48), (3.84, 1.69), (3.94, 1.73), (4.07, 1.70), (4.27, 1.77), (4.40, 1.80)),
    *((4.47, 1.79), (4.58, 1.84), (4.66, 1.78), (4.73, 1.89), (4.87, 1.84), (5.07, 1.97)),
)


class Case(NamedTuple):
    name: str
    ship: Path
    bookings: Path

    def ashore(self) -> Plan:
        return api.new_plan(self.bookings, ship=self.ship, deck_settings=["auto"] * (self.name == "sample"))


def cases(data: Path, folder: Path, voyages: list[str], decks: int) -> Iterator[Case]:
    library = ROOT / "ship_library"
    for name in voyages:
        if name == "sample":
            yield Case(name, library / "pctc-7500.toml", ROOT / "resources" / "samples" / "asia-europe.csv")
        elif name == "trailers":
            yield Case(name, library / "short-sea-roro.toml", trailer_voyage(folder))
        else:
            is_real = name.startswith("trailers")
            ship = (
                data / "ships" / "real" / "finlandia.toml" if is_real else ship_for(data, name, is_drawn=True)
            )
            yield Case(name, ship if ship.exists() else library / ship.name, data / "voyages" / f"{name}.csv")
    for seed in range(decks):
        yield Case(f"deck {seed}", *crowded_deck(folder, seed))


def crowded_deck(folder: Path, seed: int) -> tuple[Path, Path]:
    """A ship file and a booking list: 200 x 35 m, unequal bays, a dozen obstacles, and up to ten trips.

    The cars' bodies cover 80% of the floor. The seed also settles how generously the deck's CEU is rated.
    """
    rng = random.Random(seed)
    deck, ship = _deck_and_ship(rng, rows=(3, 3, 3, 4, 2)[seed % 5])
    ship_path, list_path = folder / f"deck-{seed}.toml", folder / f"deck-{seed}.csv"
    ship_path.write_text(tomlkit.dumps(ship), encoding="utf-8")
    design = find_design(ship_path)
    rows, ceu = _cars_covering(rng, _COVER * floor_of(design, design.decks[0]).area)
    deck["capacity_ceu"] = round(ceu / (0.97, 0.99, 0.93, 0.85)[seed % 4])
    ship_path.write_text(tomlkit.dumps(ship), encoding="utf-8")
    list_path.write_text("\n".join([_HEADINGS, *rows]) + "\n", encoding="utf-8")
    return ship_path, list_path


def _deck_and_ship(rng: random.Random, rows: int) -> tuple[dict[str, Any], dict[str, Any]]:
    shares = [rng.uniform(9, 16) for _ in range(16)]
    lines = [round(200 * total / sum(shares), 1) for total in accumulate(shares, initial=0)]
    bays = [round(fore - aft, 1) for aft, fore in pairwise(lines)]
    ramp = rng.randrange(2, 13)
    marks = [
        "".join("@" if (row, bay) == (rows // 2, ramp) else "." for bay in range(16)) for row in range(rows)
    ]
    obstacles: list[list[float]] = []
    while len(obstacles) < 12:
        length, width = round(rng.uniform(1.5, 7), 1), round(rng.uniform(1, 3.5), 1)
        x, y = (
            round(rng.uniform(0, 185), 1),
            rng.choice([-17.5, 17.5 - width, round(rng.uniform(-14, 11), 1)]),
        )
        if abs(y) > 8 or not lines[ramp] - 10 < x < lines[ramp + 1] + 3:
            obstacles.append([x, y, length, width])
    side = [(0, 17.5), (178, 17.5), (192, 14.0), (200, 7.0)]
    deck = {"name": "1", "floor_m": 10, "height_m": 2.4, "capacity_ceu": 800, "map": "\n".join(marks)}
    deck |= {"outline": side + [(x, -y) for x, y in side[::-1]], "obstacles": obstacles}
    ship = {"format": 2, "name": "One deck", "panel_length_m": 12.5, "panel_width_m": round(35 / rows, 2)}
    ship |= {"pillar_m": 0.5 if rows <= 3 else 0, "bays_m": bays, "decks": [deck]}
    return deck, ship


def _cars_covering(rng: random.Random, area: float) -> tuple[list[str], float]:
    """The rows of a booking list, and their CEU."""
    loading, discharging = rng.choice([(1, 3), (2, 2), (2, 3), (2, 5), (3, 3)])
    trips = [(on + 1, loading + off + 1) for on in range(loading) for off in range(discharging)]
    weights = [rng.uniform(0.3, 1) for _ in range(max(2 * len(trips), 12))]
    rows, ceu = [], 0.0
    for at, weight in enumerate(weights):
        (length, width), (on, off) = rng.choice(_CARS_M), trips[at % len(trips)]
        units, size = (
            round(area * weight / sum(weights[at:]) / (length * width)),
            round(length * width / CEU_FOOTPRINT_M2, 2),
        )
        area, ceu = area - units * length * width, ceu + units * size
        rows.append(f"B{at + 1:02},{on},{off},{units},{size},1.6,1.4,{length},{width}")
    return rows, ceu


def trailer_voyage(folder: Path) -> Path:
    """A booking list for the short-sea ship: about nine tenths full of trailers, trucks, coaches and cars."""
    trailer, truck, coach = "5.42,4.0,30,13.6,2.55", "3.98,3.8,18,10.0,2.55", "4.78,3.6,15,12.0,2.55"
    car = "1.26,1.5,1.4,4.5,1.8"
    booked = [(1, 4, 52, trailer), (1, 3, 38, trailer), (2, 4, 36, trailer), (2, 3, 30, trailer)]
    booked += [
        (1, 2, 24, trailer),
        (3, 4, 40, trailer),
        (1, 4, 14, truck),
        (2, 3, 10, truck),
        (2, 4, 6, coach),
    ]
    booked += [(1, 4, 120, car), (2, 4, 70, car)]
    rows = [f"T{at:02},{on},{off},{units},{kind}" for at, (on, off, units, kind) in enumerate(booked, 1)]
    path = folder / "trailers.csv"
    path.write_text("\n".join([_HEADINGS, *rows]) + "\n", encoding="utf-8")
    return path
