"""The study's conditions, and our results drawn as its figures and set beside its claims."""

import math
from collections.abc import Sequence
from pathlib import Path
from statistics import mean
from typing import Any, NamedTuple

from common import print_header, print_row

Results = list[dict[str, Any]]


class Condition(NamedTuple):
    load: int = 80
    ratio: int = 3
    ports: int = 9


SWEEPS = {
    "Peak load, %": {load: Condition(load=load) for load in (50, 60, 70, 80, 90, 95, 98)},
    "Conflict ratio": {ratio: Condition(ratio=ratio) for ratio in (2, 3, 4, 5)},
    "Ports": {ports: Condition(ports=ports) for ports in (6, 8, 9, 10, 12)},
}
CONDITIONS = list(dict.fromkeys(condition for sweep in SWEEPS.values() for condition in sweep.values()))
SHIPS = {12: "pctc-8113", 8: "pctc-4870"}
_PARTS, _RIVALS = ("bt", "bt-c", "bt-a", "bt-ca"), ("caff", "swo", "tabu", "bt-ca-r")
_PRIORITIES = ("bt-ca:min", "bt-ca:self", "bt-ca")
ARMS = {12: list(dict.fromkeys((*_PARTS, *_RIVALS, *_PRIORITIES))), 8: list(_RIVALS)}
_FIGURES = {
    7: ("Rehandles, by component", "rehandles", 12, (*_PARTS, "bt-ca-r")),
    8: ("Steps in all", "steps", 12, _PARTS),
    9: ("The step at which the final plan was first found", "found_at", 12, _PARTS),
    10: ("Rehandles against the rivals, 12 decks", "rehandles", 12, _RIVALS),
    11: ("Rehandles against the rivals, 8 decks", "rehandles", 8, _RIVALS),
    12: ("Rehandles by AVCO priority (bt-ca is max)", "rehandles", 12, _PRIORITIES),
}
_STYLES = {
    "bt": ("#7C8896", "2 3"),
    "bt-c": ("#E08A00", "7 3"),
    "bt-a": ("#1A8245", "7 3 2 3"),
    "bt-ca": ("#1668C1", "none"),
    "bt-ca-r": ("#8A4FD1", "4 2"),
}
_STYLES |= {"caff": _STYLES["bt"], "swo": _STYLES["bt-c"], "tabu": _STYLES["bt-a"]}
_STYLES |= {"bt-ca:min": _STYLES["bt"], "bt-ca:self": _STYLES["bt-c"]}


def average(results: Results, measure: str, decks: int, arm: str, conditions: Sequence[Condition]) -> float:
    matching = (
        r
        for r in results
        if (r["decks"], r["arm"]) == (decks, arm) and (r["load"], r["ratio"], r["ports"]) in conditions
    )
    return float(mean(result[measure] for result in matching))


def draw_figures(results: Results, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for number, (title, measure, decks, arms) in _FIGURES.items():
        parts = [
            '<rect width="960" height="300" fill="white"/>',
            _text(12, 20, f"Figure {number}. {title}", "start", 'font-weight="bold"'),
        ]
        for at, arm in enumerate(arms):
            x = 950 - 112 * (len(arms) - at)
            parts += [_line([(x, 16), (x + 26, 16)], arm), _text(x + 31, 20, arm, "start")]
        means = {
            (arm, condition): average(results, measure, decks, arm, [condition])
            for arm in arms
            for condition in CONDITIONS
        }
        for at, (axis, sweep) in enumerate(SWEEPS.items()):
            series = {arm: [means[arm, condition] for condition in sweep.values()] for arm in arms}
            parts += _panel(62 + 316 * at, axis, list(sweep), series, math.ceil(max(*means.values(), 10)))
        svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 960 300" font-family="sans-serif" font-size="12">'
        (folder / f"study-{number}.svg").write_text("\n".join([svg, *parts, "</svg>\n"]))


def _panel(left: float, axis: str, xs: list[int], series: dict[str, list[float]], top: int) -> list[str]:
    """The methods lie orders of magnitude apart and reach zero, so the scale is log(1 + y)."""

    def place(at: int, y: float) -> tuple[float, float]:
        return round(left + 245 * at / (len(xs) - 1), 1), round(
            255 - 210 * math.log1p(y) / math.log1p(top), 1
        )

    parts = [_text(left + 122, 291, axis), *(_text(place(at, 0)[0], 272, str(x)) for at, x in enumerate(xs))]
    for y in (0, *(10**power for power in range(len(str(top))))):
        height = place(0, y)[1]
        parts += [
            f'<path d="M{left} {height}h245" stroke="#E2E7EE"/>',
            _text(left - 6, height + 4, f"{y:,}", "end"),
        ]
    return parts + [_line([place(*point) for point in enumerate(ys)], arm) for arm, ys in series.items()]


def _line(points: Sequence[tuple[float, float]], arm: str) -> str:
    path, (colour, dashes) = " ".join(f"{x},{y}" for x, y in points), _STYLES[arm]
    stroke = f'stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
    return f'<polyline points="{path}" fill="none" {stroke}/>'


def _text(x: float, y: float, text: str, anchor: str = "middle", extra: str = "") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" {extra}>{text}</text>'


def print_claims(results: Results) -> None:
    """Rehandles by load; then means over a range of loads, and each method's saving on `bt` and on `swo`."""
    loads = SWEEPS["Peak load, %"]
    print_header("Method", *(f"{load}%" for load in loads))
    for arm in ARMS[12]:
        print_row(
            f"`{arm}`",
            *(f"{average(results, 'rehandles', 12, arm, [condition]):,.0f}" for condition in loads.values()),
        )
    print()
    ranges = {
        "to 90%": [c for c in CONDITIONS if c.load <= 90],
        "95% and 98%": [c for c in CONDITIONS if c.load > 90],
    }
    print_header(
        "Decks",
        "Load",
        "Method",
        "Rehandles",
        "Fewer than bt",
        "Fewer than swo",
        "Unplaced",
        "Steps",
        "Found at",
    )
    for decks, arms in ARMS.items():
        for name, conditions in ranges.items():
            means = {arm: average(results, "rehandles", decks, arm, conditions) for arm in arms}
            for arm in arms:
                bases = means.get("bt"), means["swo"] * (arm == "bt-ca-r")
                savings = (f"{1 - means[arm] / base:.0%}" if base and arm != "bt" else "" for base in bases)
                others = (
                    f"{average(results, measure, decks, arm, conditions):,.0f}"
                    for measure in ("unplaced", "steps", "found_at")
                )
                print_row(decks, name, f"`{arm}`", f"{means[arm]:.1f}", *savings, *others)
