"""What the columns of a booking list are called."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple


class Meaning(NamedTuple):
    title: str
    names: str
    """Headings, best first, with no spaces or punctuation."""


FIELDS = {
    "booking": Meaning(
        "Booking",
        "booking bookingid bookingno bookingnumber bookingref bookingreference bkg bkgno lot lotid lotno ref "
        "reference refno buchung bl blno blnumber billoflading order orderno id",
    ),
    "pol": Meaning(
        "Load port",
        "pol loadport portofloading loadingport portofload lport from fromport origin originport loading load "
        "polcode polname ladehafen von portdechargement puertodecarga lasthamn 積地 装货港",
    ),
    "pod": Meaning(
        "Discharge port",
        "pod dischargeport portofdischarge dischargingport dischport dport to toport discharge disch destination "
        "destinationport dest podcode podname unloadingport loschhafen loeschhafen nach portdedechargement "
        "puertodedescarga 揚地 卸货港",
    ),
    "units": Meaning(
        "Vehicles",
        "units qty quantity vehicles noofunits numberofunits noofvehicles numberofvehicles unitcount count pcs "
        "pieces nos cars unit bookedunits anzahl menge stuck antal quantite cantidad 台数 数量",
    ),
    "ceu": Meaning("CEU each", "ceu rt rt43 ceus aeu carequivalent carequivalentunits"),
    "total_ceu": Meaning("CEU of the row", ""),
    "length": Meaning("Length", "length len l lgth lng lange laenge langd longueur largo 全長"),
    "width": Meaning("Width", "width w wid wdth breadth b breite bredd largeur ancho 全幅"),
    "height": Meaning("Height", "height h hgt ht hohe hoehe hojd hauteur alto altura 全高"),
    "weight": Meaning("Weight each", "weight wt wgt mass gw gewicht vikt poids peso 重量"),
    "total_weight": Meaning("Weight of the row", ""),
    "model": Meaning(
        "Model",
        "model makemodel vehiclemodel modell description type vehicletype cargotype commodity cargo make",
    ),
    "shipper": Meaning("Shipper", "shipper shippername customer client consignor oem manufacturer kunde"),
    "fuel": Meaning("Fuel", "fuel fueltype powertrain propulsion energy kraftstoff antrieb"),
    "chassis": Meaning(
        "Chassis number", "chassis chassisno chassisnumber chassisnumbers vin vinno vinnumber vins"
    ),
    "status": Meaning("Status", "status bookingstatus"),
}
LENGTH_UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
WEIGHT_UNITS = {"t": 1.0, "kg": 0.001, "lb": 0.00045359237}
UNITS = {
    **dict.fromkeys(("length", "width", "height"), LENGTH_UNITS),
    **dict.fromkeys(("weight", "total_weight"), WEIGHT_UNITS),
}
UNIT_WORDS = {unit: unit for unit in LENGTH_UNITS | WEIGHT_UNITS} | {
    word: unit
    for unit, words in {
        "m": "metre metres meter meters mtr",
        "ft": "feet",
        "in": "inch inches",
        "t": "mt ton tons tonne tonnes",
        "kg": "kgs kilo kilos kilograms",
        "lb": "lbs",
    }.items()
    for word in words.split()
}
TOTAL = re.compile(
    r"\b((sub|grand)?[ -]?totals?|sum|(zwischen|gesamt)?summe|summa|gesamt|totaal|totalt|ttl)\b|[合小総总][計计]",
    re.IGNORECASE,
)
_EACH = {"per", "each", "unit", "vehicle", "car", "piece"}
_WHOLE_ROW = {"total", "ttl", "tot", "sum"}
_FILLER = {"gross", "overall", "max", "kerb", "curb", "in"}
_RANKS = {
    name: (field, rank)
    for field, meaning in FIELDS.items()
    for rank, name in enumerate(meaning.names.split())
}


class Heading(NamedTuple):
    field: str = ""
    rank: int = 0
    unit: str = ""
    says_each: bool = False


@lru_cache(maxsize=10_000)
def heading(text: str) -> Heading:
    plain = "".join(c for c in unicodedata.normalize("NFKD", text[:200]) if not unicodedata.combining(c))
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain).casefold())
    if "".join(words) in _RANKS:
        return Heading(*_RANKS["".join(words)])
    unit = next((UNIT_WORDS[word] for word in reversed(words) if word in UNIT_WORDS), "")
    core = [word for word in words if word not in _WHOLE_ROW | _FILLER and word not in UNIT_WORDS]
    field, rank = _RANKS.get("".join(word for word in core if word not in _EACH)) or _RANKS.get(
        "".join(core), ("", 0)
    )
    if field in ("ceu", "weight") and not _WHOLE_ROW.isdisjoint(words):
        field = f"total_{field}"
    if field == "width" and unit in WEIGHT_UNITS:
        field = "weight"
    if not field and (outside := re.sub(r"[(\[].*[)\]]", "", plain)) != plain:
        # "POL (code)" is a port, but "Height (hands)" is not a height that we can read.
        bare = heading(outside)
        return Heading() if bare.field in UNITS or bare.field == "ceu" else bare
    return Heading(field, rank, unit if unit in UNITS.get(field, ()) else "", not _EACH.isdisjoint(words))


def fields_in(row: Iterable[object]) -> set[str]:
    return {heading(cell).field for cell in row if isinstance(cell, str)} - {""}
