"""The API checks its arguments as the command line and the files do."""

import math

import barge
import numpy as np
import pytest
import tiny

from stowgui import api

PLAN = barge.plan("1-A3")
LIST = tiny.DATA / "avco-example.csv"
STORES = {"t": 10, "lcg_m": 20, "tcg_m": 0, "vcg_m": 2}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: api.stow(PLAN, time_limit=0), "time limit"),
        (lambda: api.stow(PLAN, time_limit=math.nan), "time limit"),
        (lambda: api.stow(PLAN, time_limit="5"), "time limit"),
        (lambda: api.stow(PLAN, seed=0.5), "seed"),
        (lambda: api.mend(PLAN, seed=-1), "seed"),
        (lambda: api.mend(PLAN, put=["a=1"]), "put"),
        (lambda: api.set_rules(PLAN, must_go="lorry"), "no lot lorry"),
        (lambda: api.set_rules(PLAN, gm_margin_m=-1), "gm_margin_m"),
        (lambda: api.set_rules(PLAN, gm_margin_m=math.nan), "gm_margin_m"),
        (lambda: api.set_rules(tiny.random_plan(1), gm_margin_m=0.2), "no stability data"),
        (lambda: api.set_leg(PLAN, 1), "leg"),
        (lambda: api.set_leg(PLAN, 0, held_t={"Bottom": 1e6}), "Bottom"),
        (lambda: api.set_leg(PLAN, 0, consumables=STORES | {"vcg_m": -40}), "keel"),
        (lambda: api.set_leg(PLAN, 0, consumables=STORES | {"fsm": 5}), "unknown key fsm"),
        (lambda: api.export(PLAN, "p.pdf", pack="terminal"), "needs its port"),
        (lambda: api.export(PLAN, "p.csv", pack="officer"), "pages of a PDF"),
        (lambda: api.new_plan(LIST, ports=["1", " "]), "empty"),
        (lambda: api.new_plan(LIST, ports="1,9"), "3 is not among the ports"),
        (lambda: api.new_plan(LIST, columns={"wieght": "C"}), "wieght"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises(api.InputError, match=message):
        call()


def test_numpy_s_numbers_are_numbers(tmp_path):
    plan = api.set_leg(PLAN, np.int64(0), held_t={"Bottom": np.float32(50)})
    plan = api.stow(plan, method="caff", time_limit=np.float64(1), seed=np.uint64(2**63))
    api.save_plan(api.set_rules(plan, gm_margin_m=np.float64(0.25)), tmp_path / "p.stow")
    report = api.report(api.open_plan(tmp_path / "p.stow"))
    assert (report["gm_margin_m"], report["conditions"][0]["ballast_t"]["Bottom"]) == (0.25, 50)
