"""A ship's doubts reach the command line, the API and a plan that carries her."""

import json

import pytest

from stowgui import api
from stowgui.cli import main
from stowgui.formats.library import ship_files

BOOKINGS = "Booking,POL,POD,Units,CEU per unit,Height (m),Weight (t)\nB1,1,2,5,1,1.5,1.2\n"


@pytest.mark.parametrize(
    ("old", "new", "doubt"),
    [
        ("14.66", "146.6", "row 4"),
        ("floor_m = 16.0", "floor_m = -16.0", "16 m below the keel"),
        ('closes = ["Cars"]', "closes = []", "above the floor of deck Cars"),
    ],
)
def test_every_way_in_doubts_her(tmp_path, monkeypatch, capsys, old, new, doubt):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "b.csv").write_text(BOOKINGS)
    (tmp_path / "s.toml").write_text(ship_files()["short-sea-roro"].read_text().replace(old, new))
    setting = "Car deck hoisted"
    main(["plan", "b.csv", "--ship", "s.toml", "--deck-setting", setting, "--method", "bt", "-o", "p.stow"])
    assert doubt in "".join(capsys.readouterr())
    assert doubt in json.dumps(api.report(api.new_plan("b.csv", ship="s.toml", deck_settings=[setting])))
    (tmp_path / "s.toml").unlink()
    main(["check", "p.stow"])
    assert doubt in "".join(capsys.readouterr())
