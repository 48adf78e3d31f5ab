"""Port calls and the cargo booked between them."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from itertools import zip_longest

from stowgui.model.fuels import fuel_mark
from stowgui.model.goods import NO_GOODS, ON_DECK_CATEGORIES, Goods, look_up
from stowgui.model.trailers import is_trailer
from stowgui.model.un_table import PACKING_GROUPS, UnEntry, UnTable, by_number, un_entries, un_label
from stowgui.model.unchecked import Unchecked
from stowgui.model.words import counted

CEU_LENGTH_M, CEU_WIDTH_M = 4.125, 1.55
CEU_FOOTPRINT_M2 = CEU_LENGTH_M * CEU_WIDTH_M
HEAVY_T = 3.5
MAX_PORTS = 60
MAX_UNITS = 1_000_000
ASSUMABLE = ("weight", "size", "height", "deck", "place")
"""A deck or place is assumed for cargo that was not loaded as planned, if its tally does not give it."""
IMDG_CLASS = re.compile(r"1\.[1-6]|[24]\.[1-3]|[56]\.[12]|[1-9]")
_USUAL_PRIORITY = 2
_LONGEST_UNIT_NUMBER = 13
"""A container's, with its spaces. A VIN is longer, and does not fit on a vehicle."""

Trip = tuple[int, int]
"""The ports, as indices, where cargo comes aboard and goes ashore."""


def hundredths(ceu: float) -> int:
    """Room is counted in whole hundredths of a CEU, so that sums are exact."""
    return round(ceu * 100)


class Urgency(StrEnum):
    """The planner's word on a lot, for when the ship is overbooked."""

    MUST_GO = "must go"
    USUAL = ""
    ROLL_FIRST = "roll first"


@dataclass(frozen=True)
class Lot:
    """Like vehicles with one port of loading and one of discharge. Its measures are those of the largest."""

    id: str
    pol: int
    pod: int
    units: int
    size: int
    """Of one vehicle, in hundredths of a CEU."""
    height_m: float
    weight_t: float
    model: str = ""
    shipper: str = ""
    fuel: str = ""
    chassis: tuple[str, ...] = ()
    booking: str = ""
    """The reference as booked, where `id` is a unit's number or had to be made unique."""
    length_m: float = 0.0
    width_m: float = 0.0
    """As booked, or 0."""
    weights_t: tuple[float, ...] = ()
    """Of each vehicle, in the order of `chassis`, where they differ."""
    imdg: str = ""
    """The first class of dangerous goods that the list gives, or its own words if they name no class."""
    used: bool = False
    priority: int = 0
    """As booked: 1 is the highest, and 0 is not stated."""
    urgency: Urgency = Urgency.USUAL
    destination: str = ""
    """Where it goes on to from its port of discharge."""
    imdg_classes: tuple[str, ...] = ()
    """As the list gives them, subsidiary ones too. `goods` adds those of the UN numbers."""
    un_numbers: tuple[str, ...] = ()
    closed: bool = False
    """Known to be a box or tank."""
    on_deck_only: bool = False
    reefer: bool = False
    assumed: tuple[str, ...] = ()
    """Those of `ASSUMABLE` that no list gave."""
    assumed_places: int = 0
    """For how many, where the place is assumed for only some."""
    peak_load_t_m2: float = 0.0
    """Of the vehicle that presses hardest, where that is not the largest."""
    vcg_m: float = 0.0
    """A vehicle's centre of gravity above its deck, as the list gives it, or 0."""
    packing_groups: tuple[str, ...] = ()
    """In the order of `un_numbers`, and empty for a number that has none."""
    stowage_category: str = ""
    """As the list gives it."""
    limited_quantity: bool = False
    temperature: str = ""
    """A reefer's setting, in the list's own words."""
    carrier_entries: tuple[UnEntry, ...] = ()
    """The rows of the carrier's own table for its UN numbers. The plan that holds the lot sets them."""
    first_off: bool = False
    """Booked for priority discharge."""
    accompanied: bool = False
    """It comes with its driver, and drives off by itself."""

    def __post_init__(self) -> None:
        if self.imdg_classes and not self.imdg:
            object.__setattr__(self, "imdg", self.imdg_classes[0])
        elif not self.imdg_classes and self.imdg and IMDG_CLASS.fullmatch(self.imdg):
            object.__setattr__(self, "imdg_classes", (self.imdg,))
        if self.packing_groups:
            groups = (*self.packing_groups, *[""] * len(self.un_numbers))[: len(self.un_numbers)]
            object.__setattr__(self, "packing_groups", groups if any(groups) else ())

    @property
    def _packing_group_of(self) -> dict[str, str]:
        return dict(zip_longest(self.un_numbers, self.packing_groups, fillvalue=""))

    @cached_property
    def goods(self) -> Goods:
        """What the rules go by: the list's marks, with each UN number looked up."""
        is_on_deck = self.on_deck_only or self.stowage_category in ON_DECK_CATEGORIES
        if not (self.imdg_classes or self.un_numbers or is_on_deck):
            return NO_GOODS
        own = by_number(self.carrier_entries)
        substances = (
            look_up(number, group, self.imdg_classes, own.get(number) or un_entries(number))
            for number, group in self._packing_group_of.items()
        )
        return Goods(self.imdg_classes, tuple(substances), is_on_deck)

    @property
    def is_dangerous(self) -> bool:
        return bool(self.imdg or self.un_numbers or self.limited_quantity)

    @property
    def is_heavy(self) -> bool:
        return self.weight_t > HEAVY_T

    @property
    def needs_tug(self) -> bool:
        return self.is_heavy and not self.accompanied and is_trailer(self.model, self.length_m)

    @property
    def is_last_on(self) -> bool:
        return self.first_off or self.accompanied

    @property
    def discharge_rank(self) -> int:
        """Of the cargo for one port, the lower goes ashore sooner."""
        return 0 if self.first_off else 1 if self.accompanied else 2

    @property
    def discharge_notes(self) -> tuple[str, ...]:
        return ("first off",) * self.first_off + ("accompanied",) * self.accompanied

    def unit_number(self, number: int) -> str:
        """What one of its vehicles is called on the deck: its own number if that is short, or else the lot's name."""
        own = "".join(self.chassis[number : number + 1])
        return own if 0 < len(own) <= _LONGEST_UNIT_NUMBER else self.id

    @cached_property
    def mean_weight_t(self) -> float:
        return sum(self.weights_t) / len(self.weights_t) if self.weights_t else self.weight_t

    @property
    def claim(self) -> tuple[int, int]:
        """Sorts first the lots with the best claim to room on an overbooked ship."""
        return list(Urgency).index(self.urgency), self.priority or _USUAL_PRIORITY

    @property
    def trip(self) -> Trip:
        return self.pol, self.pod

    @property
    def reference(self) -> str:
        return self.booking or self.id

    @property
    def load_t_m2(self) -> float:
        return max(self.weight_t / self.area_m2, self.peak_load_t_m2)

    @property
    def area_m2(self) -> float:
        """What it stands on. A booked CEU may include room for lashing, so the booked size comes first."""
        return self.length_m * self.width_m or self.size / 100 * CEU_FOOTPRINT_M2

    @property
    def weights(self) -> tuple[float, ...]:
        """Of each vehicle."""
        return self.weights_t or (self.weight_t,) * self.units

    @property
    def assumptions(self) -> str:
        """Such as `weight and size assumed`, or nothing."""
        some = {"place": f"place of {counted(self.assumed_places, 'vehicle')}"} if self.assumed_places else {}
        *others, last = [some.get(name, name) for name in self.assumed] or [""]
        return last and f"{' and '.join(filter(None, (', '.join(others), last)))} assumed"

    @property
    def handling(self) -> tuple[object, ...]:
        """All the list's marks for dangerous goods and reefers."""
        return (
            *(self.imdg, self.imdg_classes, self.un_numbers, self.packing_groups, self.limited_quantity),
            *(self.closed, self.on_deck_only, self.stowage_category, self.reefer, self.temperature),
        )

    def with_marks_of(self, other: "Lot") -> "Lot":
        """No mark that either has is lost. Of two packing groups for one number, the more dangerous is kept."""
        groups = self._packing_group_of
        for number, group in other._packing_group_of.items():
            groups[number] = next((own for own in PACKING_GROUPS if own in (group, groups.get(number))), "")
        categories = self.stowage_category, other.stowage_category
        classes = tuple(dict.fromkeys(self.imdg_classes + other.imdg_classes))
        return replace(
            self,
            imdg=next(iter(classes), self.imdg or other.imdg),
            imdg_classes=classes,
            un_numbers=tuple(groups),
            packing_groups=tuple(groups.values()),
            stowage_category=max(categories, key=lambda own: (own in ON_DECK_CATEGORIES, bool(own))),
            limited_quantity=self.limited_quantity or other.limited_quantity,
            temperature=self.temperature or other.temperature,
            vcg_m=self.vcg_m or other.vcg_m,
            carrier_entries=tuple(dict.fromkeys(self.carrier_entries + other.carrier_entries)),
            on_deck_only=self.on_deck_only or other.on_deck_only,
            reefer=self.reefer or other.reefer,
            fuel=other.fuel if other.hazard and not self.hazard else self.fuel,
        )

    @property
    def classes_text(self) -> str:
        """Not empty for dangerous goods."""
        return ", ".join(self.goods.classes) or self.imdg or "unknown" * self.is_dangerous

    @property
    def handling_notes(self) -> tuple[str, ...]:
        """Its marks for dangerous goods and reefers in words, each in its own place, which is empty if it has none."""
        numbers = (f"{un_label(number)} {group}".strip() for number, group in self._packing_group_of.items())
        return (
            f"IMDG {self.classes_text}" * self.is_dangerous,
            ", ".join(numbers),
            "limited quantity" * self.limited_quantity,
            "closed" * (self.closed and self.is_dangerous),
            self.stowage_category and f"category {self.stowage_category}",
            "on deck only" * self.goods.is_on_deck_only,
            f"reefer {self.temperature}".strip() * self.reefer,
        )

    @property
    def hazard(self) -> str:
        """`EV` or `GAS` for vehicles that the crew must be able to find in a fire, else empty."""
        return fuel_mark(self.fuel)

    @property
    def marks(self) -> tuple[str, ...]:
        """What it is marked with on the decks and in the lists."""
        return tuple(filter(None, (self.hazard, self.classes_text and f"IMDG {self.classes_text}")))


@dataclass(frozen=True)
class Voyage:
    name: str = ""
    ports: tuple[str, ...] = ()
    lots: tuple[Lot, ...] = ()
    booked_as: tuple[str, ...] = ()
    """If any call was renamed, the name that each had in the booking list, which later lists will still use."""
    colours: tuple[int, ...] = ()
    """Once the rotation has changed, the number of each call's colour. Sheets already issued must stay true."""
    unchecked: tuple[Unchecked, ...] = ()
    """In the latest booking list."""

    def colour_of(self, port: int) -> int:
        return self.colours[port] if self.colours else port

    @cached_property
    def lot(self) -> dict[str, Lot]:
        return {lot.id: lot for lot in self.lots}

    @cached_property
    def calls(self) -> tuple[str, ...]:
        """The ports' names, with the call's number added where a port is called again."""
        seen: Counter[str] = Counter()
        names = []
        for port in self.ports:
            seen[port] += 1
            names.append(port if seen[port] == 1 else f"{port} ({seen[port]})")
        return tuple(names)

    def with_carrier_entries(self, table: UnTable) -> "Voyage":
        """Its lots with their rows of a carrier's own table, which may be empty."""
        found = {
            lot.id: tuple(entry for number in lot.un_numbers for entry in table.get(number, ()))
            for lot in (self.lots if table else self._lots_with_carrier_entries)
        }
        if all(self.lot[name].carrier_entries == entries for name, entries in found.items()):
            return self
        return replace(
            self, lots=tuple(replace(lot, carrier_entries=found.get(lot.id, ())) for lot in self.lots)
        )

    @cached_property
    def _lots_with_carrier_entries(self) -> list[Lot]:
        return [lot for lot in self.lots if lot.carrier_entries]

    def names_of(self, port: int) -> list[str]:
        """All that a rule may call one port call."""
        return [self.ports[port], self.calls[port], self.title(port), *self.booked_as[port : port + 1]]

    def ports_as_in(self, names: Iterable[str]) -> tuple[str, ...]:
        """The rotation in the words of a booking list that has these ports."""
        used = {name.casefold() for name in names}
        return tuple(
            booked if booked.casefold() in used and port.casefold() not in used else port
            for port, booked in zip(self.ports, self.booked_as or self.ports, strict=True)
        )

    @property
    def legs(self) -> range:
        """Leg `n` runs from port `n` to the next."""
        return range(max(len(self.ports) - 1, 0))

    @cached_property
    def units(self) -> int:
        return sum(lot.units for lot in self.lots)

    @cached_property
    def is_mostly_heavy(self) -> bool:
        """By the room that it takes. Such cargo is worked unit by unit, and measured in lane metres."""
        return 2 * sum(lot.units * lot.size for lot in self.lots if lot.is_heavy) > sum(self.volumes.values())

    @cached_property
    def volumes(self) -> dict[Trip, int]:
        """The POL-POD matrix: room booked for each trip."""
        volumes: Counter[Trip] = Counter()
        for lot in self.lots:
            volumes[lot.trip] += lot.units * lot.size
        return dict(volumes)

    @property
    def marked(self) -> list[str]:
        """Such as `3 dangerous`, for each mark that any vehicle has."""
        units: Counter[str] = Counter()
        for lot in self.lots:
            marks = "dangerous" * lot.is_dangerous, "reefer" * lot.reefer, lot.hazard, *lot.discharge_notes
            units.update(dict.fromkeys(filter(None, marks), lot.units))
        return [f"{count:,} {mark}" for mark, count in units.items()]

    def booked(self, leg: int) -> int:
        return sum(room for (pol, pod), room in self.volumes.items() if pol <= leg < pod)

    def title(self, port: int) -> str:
        """A call's name where it stands alone, and a bare number would not read as a port."""
        return f"Port {self.calls[port]}" if self.ports[port].isdecimal() else self.calls[port]

    def trip_name(self, trip: Trip) -> str:
        return f"{self.calls[trip[0]]} → {self.calls[trip[1]]}"
