"""One small list for each way in which a desk's spreadsheet invites a wrong reading."""

import json
import re
from collections import Counter

import pytest
from tiny import DATA

from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.rows.ports import rotation_from
from stowgui.formats.bookings.sheets.cells import read_sheets
from stowgui.model.errors import InputError

EXPECTED = json.loads((DATA / "awkward" / "expected.json").read_text(encoding="utf-8"))


def reading(name):
    flags = EXPECTED[name]["flags"]
    return interpret(
        read_sheets(DATA / "awkward" / name), Choices(ports=rotation_from(flags[1]) if flags else None)
    )


@pytest.mark.parametrize("name", [name for name in EXPECTED if "units" in EXPECTED[name]])
def test_it_is_read_rightly(name):
    expected, voyage, units = EXPECTED[name], reading(name).settled(), Counter()
    for lot in voyage.lots:
        units[f"{voyage.ports[lot.pol]} > {voyage.ports[lot.pod]}"] += lot.units
    assert (list(voyage.ports), units) == (expected["ports"], expected["units"])
    assert sum(voyage.volumes.values()) / 100 == expected["ceu"]
    assert max(lot.height_m for lot in voyage.lots) == pytest.approx(expected["max_height_m"], abs=0.001)
    assert sum(lot.units * lot.weight_t for lot in voyage.lots) == pytest.approx(
        expected["total_weight_t"], abs=0.02
    )


@pytest.mark.parametrize("name", [name for name in EXPECTED if "refuse" in EXPECTED[name]])
def test_it_is_refused_with_the_cause(name):
    with pytest.raises(InputError) as refusal:
        reading(name).settled()
    assert re.search(re.escape(EXPECTED[name]["refuse"]), str(refusal.value).replace(name, ""))


@pytest.mark.parametrize("name", [name for name in EXPECTED if "says" in EXPECTED[name]])
def test_it_is_pointed_out(name):
    assert EXPECTED[name]["says"] in " ".join(reading(name).cautions)
