"""The one least-recently-used cache for what is computed from plans. Any thread may use it."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

_Answer = TypeVar("_Answer")

_MOST_KEPT = {
    "facts": 3,
    "floor shares": 2,
    "floor shifts": 3,
    "implausible lots": 2,
    "lots with needs": 2,
    "lot marks": 2,
    "long lots": 2,
    "unchecked goods": 2,
    "parcels by deck": 3,
    "evaluation": 1,
    "traffic": 3,
    "held vehicle": 2,
    "structure": 128,
    "tight vehicles": 3,
    "tight places": 32,
    "walled in": 3,
    "blocked ramps": 3,
    "ramps without landings": 2,
    "turns": 512,
    "through lanes": 256,
    "open lanes": 256,
    "stays": 64,
    "trip loads": 1024,
}
"""The most entries of each kind. The window asks about the plan that it shows, the one before it, and a preview."""


class Same:
    """A key for the very objects given. Comparing two plans by value would take longer than most answers."""

    def __init__(self, *things: object) -> None:
        # Holding them keeps their ids from being used again.
        self._things, self._ids = things, tuple(map(id, things))

    def __hash__(self) -> int:
        return hash(self._ids)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Same) and self._ids == other._ids


class Cache:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._caches: dict[str, OrderedDict[Hashable, Any]] = {kind: OrderedDict() for kind in _MOST_KEPT}

    def get_or_compute(self, kind: str, key: Hashable, compute: Callable[[], _Answer]) -> _Answer:
        """All who ask get the same answer, so none may change it."""
        cache = self._caches[kind]
        with self._lock:
            if key in cache:
                cache.move_to_end(key)
                return cast(_Answer, cache[key])
        # Outside the lock, so that the window never waits for another thread's work.
        answer = compute()
        with self._lock:
            answer = cache.setdefault(key, answer)
            if len(cache) > _MOST_KEPT[kind]:
                cache.popitem(last=False)
        return answer


CACHE = Cache()
