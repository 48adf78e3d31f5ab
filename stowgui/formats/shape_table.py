"""A ship's shapes and frames as plain values."""

from collections.abc import Sequence
from enum import StrEnum
from typing import Any

from stowgui.formats.booklet_table import limited
from stowgui.formats.fields import Field
from stowgui.model.design import FAR_M, MAX_PILLARS
from stowgui.model.frames import FRAME_NUMBERS, MAX_STRETCHES, SPACINGS_M, Frames
from stowgui.model.shapes import (
    LEAST_WAY_M,
    Door,
    Heading,
    Obstacle,
    PillarRow,
    Point,
    RampKind,
    Slope,
    Sockets,
)


def point_from(field: Field) -> Point:
    x, y = map(_position, field.items(2))
    return x, y


def box_from(field: Field, least_m: float = 0.01) -> Obstacle:
    x, y, length, width = field.items(4)
    return Obstacle(_position(x), _position(y), length.number(least_m, FAR_M), width.number(least_m, FAR_M))


def socket_from(field: Field) -> Sockets:
    x, y, sockets = field.items(3)
    return Sockets(_position(x), _position(y), sockets.whole(1, 1000))


def door_from(field: Field) -> Door:
    door = Door(*map(point_from, field.items(2)))
    if door.width_m < LEAST_WAY_M:
        field.fail(f"is {door.width_m:.2f} m wide, and a door needs at least {LEAST_WAY_M:g} m")
    return door


def pillars_from(field: Field) -> tuple[PillarRow, ...]:
    rows = tuple(map(_pillar_row, limited(field, MAX_PILLARS, "pillars")))
    if sum(row.pillars for row in rows) > MAX_PILLARS:
        field.fail(f"has more than the limit of {MAX_PILLARS} pillars")
    return rows


def pillars_list(rows: Sequence[PillarRow]) -> list[list[float]]:
    return [list(row[:4] if row == PillarRow(*row[:4]) else row) for row in rows]


def slope_from(ramp: Field) -> Slope | None:
    if not any(key in ramp for key in ("box", "up", "kind")):
        return None
    box, kind = box_from(ramp.get("box"), LEAST_WAY_M), ramp.get("kind", RampKind.FIXED.value)
    return Slope(box, Heading(_one_of(ramp.get("up"), Heading)), RampKind(_one_of(kind, RampKind)))


def slope_table(slope: Slope) -> dict[str, Any]:
    return {"box": list(slope.box), "up": slope.up.value, "kind": slope.kind.value}


def frames_from(table: Field) -> Frames:
    table.allow_only(("zero_m", "spacing_m"))
    stretches: list[tuple[int, float]] = []
    for entry in limited(table.get("spacing_m"), MAX_STRETCHES, "spacings"):
        frame, spacing = entry.items(2)
        stretches.append((frame.whole(*FRAME_NUMBERS), spacing.number(*SPACINGS_M)))
        if len(stretches) > 1 and stretches[-1][0] <= stretches[-2][0]:
            entry.fail(f"frame {stretches[-1][0]} must be forward of frame {stretches[-2][0]} before it")
    if not stretches:
        table.get("spacing_m").fail("needs a frame and its spacing, such as [[0, 0.8]]")
    return Frames(_position(table.get("zero_m", 0)), tuple(stretches))


def frames_table(frames: Frames) -> dict[str, Any]:
    return {"zero_m": frames.zero_m, "spacing_m": list(map(list, frames.spacing_m))}


def _one_of(field: Field, words: type[StrEnum]) -> str:
    if field.text() not in list(words):
        field.fail(f"must be one of {', '.join(words)}")
    return field.text()


def _position(field: Field) -> float:
    return field.number(-FAR_M, FAR_M)


def _pillar_row(field: Field) -> PillarRow:
    figures = field.items()
    if len(figures) not in (4, 7):
        field.fail("must be [x, y, length, width], and for a row also how many and the step in x and in y")
    x, y, length, width, *repeat = figures
    first = _position(x), _position(y), length.number(0.05, 10), width.number(0.05, 10)
    if not repeat:
        return PillarRow(*first)
    row = PillarRow(*first, repeat[0].whole(1, MAX_PILLARS), _position(repeat[1]), _position(repeat[2]))
    if max(map(abs, row.last)) > FAR_M:
        field.fail(f"ends more than {FAR_M:,} m from the stern")
    return row
