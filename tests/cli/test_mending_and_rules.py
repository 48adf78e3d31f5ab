import json
from dataclasses import replace

import barge
import pytest
from floor_checks import shut_off_deck
from pypdf import PdfReader

from stowgui import api
from stowgui.cli import main
from stowgui.formats.ship_file import write_design

HEADER = "Booking,POL,POD,Units,CEU per unit,Height (m),Weight (t),Fuel,IMDG\n"
BOOKINGS = f"{HEADER}a,1,3,60,1.2,1.5,1.3,EV,\nb,1,2,50,1.2,1.5,1.3,,3\nc,2,3,40,1.2,1.5,1.3,,\n"
RULES = '[[rules]]\nname = "Top"\ncargo = { fuel = "EV" }\nonly = ["3"]\n'


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "list.csv").write_text(BOOKINGS)
    (tmp_path / "rules.toml").write_text(RULES)

    def run_(command):
        status, printed = main(command.split()), capsys.readouterr()
        return status, printed.out + printed.err

    assert run_("plan list.csv --ship teaching --method bt-ca --rules rules.toml -o p.stow")[0] == 0
    return run_


def decks_of(report, lot):
    return {
        name.split("-")[0]
        for parcel in report["parcels"]
        if parcel["lot"] == lot
        for name in parcel["panels"]
    }


def reported(path):
    return api.report(api.open_plan(path))


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_planning_obeys_the_rules_and_ends_with_conditions_and_a_layout(run):
    report = reported("p.stow")
    assert (decks_of(report, "a"), len(report["vehicles"])) == ({"3"}, 150)
    assert [leg["breaches"] for leg in report["conditions"]] == [[], []]
    assert "loading computer must confirm" in run("check p.stow")[1]
    run("plan p.stow --method bt-ca --no-layout -o q.stow")
    assert (decks_of(reported("q.stow"), "a"), "vehicles" in reported("q.stow")) == ({"3"}, False)


def test_mend_puts_a_lot_on_a_deck_and_the_pdf_says_what_changed(run):
    deck = min({"1", "2"} - decks_of(reported("p.stow"), "b"))
    run("export p.stow -o first.json --finalise Ada")
    status, text = run(f"mend p.stow --put b={deck} -o p.stow")
    report = reported("p.stow")
    assert (status, decks_of(report, "b"), report["revision"], report["final"]) == (0, {deck}, 2, False)
    assert "0 rehandles" in text
    assert ("moved", "b", 50) in [
        (change["kind"], change["lot"], change["units"]) for change in report["changes"]
    ]
    run("export p.stow -o p.pdf --sections summary,changes,weights,cargo,room")
    for words in (
        "Changes since revision 1",
        "Port 2 → Port 3 – loading condition as planned, within limits",
        "illustrative",
        "Top: only in 3",
        "b IMDG 3",
        "IMDG Code applies",
        "Room left",
    ):
        assert words in pdf_text("p.pdf")


def test_mend_takes_a_newer_list_and_export_compares_with_a_file(run, tmp_path):
    (tmp_path / "newer.csv").write_text(f"{BOOKINGS}d,1,3,5,1.2,1.5,1.3,EV,\n")
    status, text = run("mend p.stow --bookings newer.csv -o q.stow")
    assert (status, "Added: d" in text, decks_of(reported("q.stow"), "d")) == (0, True, {"3"})
    run("export q.stow --since p.stow -o q.json")
    assert [(c["kind"], c["lot"]) for c in json.loads((tmp_path / "q.json").read_text())["changes"]] == [
        ("added", "d")
    ]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--put z=1", "there is no lot z"),
        ("--put a=9", "has no deck 9"),
        ("--put a=1", "Top"),
        ("--put b=1 --put b=2", "two decks"),
        ("--must-go b --roll-first b", "both"),
        ("--must-go z", "no lot z"),
    ],
)
def test_a_requested_move_that_cannot_be_met_says_why_and_writes_nothing(run, tmp_path, flags, cause):
    status, text = run(f"mend p.stow {flags} -o q.stow")
    assert (status, cause in text, (tmp_path / "q.stow").exists()) == (2, True, False)


def test_a_breach_is_a_warning_and_leaves_the_exit_status_alone(run):
    api.save_plan(barge.plan("4-A3", weight=40), "heavy.stow")
    status, text = run("check heavy.stow")
    assert (status, "Warning: Outside limits leaving A: GM is 0.62 m" in text) == (0, True)
    assert "Ballast t" in run("compare heavy.stow --methods bt-ca")[1]


def test_decks_are_raised_as_needed(run, tmp_path):
    (tmp_path / "tall.csv").write_text(f"{HEADER}bus,1,2,3,5,4.5,12,,\n")
    status, text = run(
        "plan tall.csv --ship pctc-7500 --deck-setting auto --method bt-ca --no-layout -o t.stow"
    )
    assert (status, len(reported("t.stow")["deck_settings"]), "up to 4.50 m high (bus)" in text) == (
        0,
        1,
        True,
    )
    assert (
        api.report(api.new_plan("list.csv", ship="pctc-7500", deck_settings=["auto"]))["deck_settings"] == []
    )


def test_a_put_that_moves_many_names_the_other_choice_and_the_flag_takes_it(run):
    api.save_plan(shut_off_deck(), "shut.stow")
    _, text = run("mend shut.stow --put short=3 -o cleared.stow")
    assert "fewest moves instead: 0 others move, 10 rehandles" in text
    assert "cleared.stow: 10 others move" in text and reported("cleared.stow")["rehandles"] == 0
    _, text = run("mend shut.stow --put short=3 --fewest-moves -o shifted.stow")
    assert "instead" not in text and "shifted.stow: 0 others move, 10 rehandles" in text
    assert api.report(api.mend(shut_off_deck(), put={"short": "3"}, fewest_moves=True))["rehandles"] == 10


def test_the_api_reaches_rules_legs_and_mending(run, tmp_path):
    plan = api.stow(api.new_plan("list.csv", ship="teaching"), method="bt-ca", layout=False)
    plan = api.mend(plan, put={"b": "2"}, layout=False)
    assert decks_of(api.report(plan), "b") == {"2"}
    (tmp_path / "rules.toml").write_text(
        RULES.replace("only", "never").replace('"3"', repr(min(decks_of(api.report(plan), "a"))))
    )
    mended = api.mend(api.set_rules(plan, "rules.toml", must_go=["c"]))
    report = api.report(mended, since=plan)
    assert (report["unplaced"], report["lots"][2]["urgency"]) == ([], "must go")
    (warning,) = report["warnings"]
    assert warning.startswith("Not checked: whether b may stand under deck")
    assert "a" in {change["lot"] for change in report["changes"]}
    held = api.set_leg(barge.plan("1-A3"), 0, held_t={"Bottom": 50})
    assert api.report(held)["conditions"][0]["ballast_t"] == {"Bottom": 50}
    with pytest.raises(api.InputError, match="unknown key Botom"):
        api.set_leg(held, 0, held_t={"Botom": 50})


def test_gm_is_kept_in_hand_until_the_flag_says_otherwise(run):
    api.save_plan(barge.plan("3-A3"), "b.stow")

    def spare_gm_after(flags):
        run(f"mend b.stow {flags} -o b.stow")
        leg = reported("b.stow")["conditions"][0]
        return leg["gm_m"] - leg["least_gm_m"]

    margin = round(spare_gm_after("") + 0.05, 2)
    assert spare_gm_after(f"--gm-margin {margin}") >= margin - 0.001
    assert spare_gm_after("") >= margin - 0.001
    run("mend b.stow --gm-margin 0 -o b.stow")
    assert reported("b.stow")["gm_margin_m"] == 0


def test_a_plan_that_is_not_laid_out_says_so_and_is_laid_out_to_be_signed(run):
    assert "Verdict: Not checked yet" in run("plan p.stow --method bt-ca --no-layout -o p.stow")[1]
    before = reported("p.stow")
    assert run("export p.stow --finalise Ada -o p.json")[0] == 0
    signed = reported("p.stow")
    assert (signed["final"], signed["totals"]["unchecked_decks"], len(signed["vehicles"])) == (True, [], 150)
    assert signed["parcels"] == before["parcels"]


def test_a_pack_has_only_its_reader_s_pages(run):
    assert run("export p.stow -o desk.pdf --pack desk")[0] == 0
    api.export(api.open_plan("p.stow"), "officer.pdf", pack="officer", ports="2")
    desk, officer = pdf_text("desk.pdf"), pdf_text("officer.pdf")
    assert ("Room left" in desk, "on departure –" in desk) == (True, False)
    assert ("Port 2 on departure" in officer, "Port 1 on departure" in officer) == (True, False)


def test_a_ship_s_doubtful_figure_is_a_warning_on_the_command_line(run, tmp_path):
    design = api.open_plan("p.stow").ship.design
    rows = [row._replace(km_m=row.km_m * 10) for row in design.stability.hydrostatics]
    booklet = replace(design.stability, hydrostatics=tuple(rows))
    write_design(tmp_path / "slip.toml", replace(design, stability=booklet))
    said = run("plan list.csv --ship slip.toml --method bt-ca -o q.stow")[1]
    assert [line for line in said.splitlines() if "Warning" in line and "KM" in line]
    assert "Verdict: Some figures look wrong" in said
