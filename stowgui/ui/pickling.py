"""Sending a plan to another process without all that has been worked out on it."""

import dataclasses
import io
import pickle
from functools import cache
from typing import Any

from stowgui.model.layout import DeckStamp, Layout, Size, Vehicle


class _BarePickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, Layout):
            # Plain tuples are written without a call back to Python for each of thousands of vehicles.
            return _layout, (list(map(tuple, value.vehicles)), value.sizes, value.stamps)
        if not dataclasses.is_dataclass(value) or isinstance(value, type):
            return NotImplemented
        return type(value), tuple([getattr(value, name) for name in _init_names(type(value))])


@cache
def _init_names(kind: Any) -> list[str]:
    return [field.name for field in dataclasses.fields(kind) if field.init]


def _layout(
    vehicles: list[tuple[Any, ...]], sizes: tuple[Size, ...], stamps: tuple[DeckStamp, ...]
) -> Layout:
    return Layout(tuple(map(Vehicle._make, vehicles)), sizes, stamps)


def bare_pickle(value: object) -> bytes:
    """Caches stay behind. They are large, and a background thread may be adding to them meanwhile."""
    data = io.BytesIO()
    _BarePickler(data).dump(value)
    return data.getvalue()
