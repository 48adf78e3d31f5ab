"""Checked access to parsed TOML and JSON, so that every complaint names its place."""

import difflib
import json
import math
import tomllib
from collections import Counter
from collections.abc import Collection, Hashable, Iterable
from typing import Any, NoReturn

from stowgui.model.errors import InputError

_REQUIRED: Any = object()


def parse_json(text: str, source: str) -> "Field":
    def table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(entries := dict(pairs)) < len(pairs):
            raise InputError(f"{source}: a table has the key {repeated(key for key, _ in pairs)} twice")
        return entries

    try:
        return Field(json.loads(text, object_pairs_hook=table), source)
    except json.JSONDecodeError as error:
        place = f"{source}, line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: damaged or cut short ({error.msg})") from error
    except RecursionError as error:
        raise InputError(f"{source}: is nested too deeply to be a file of ours") from error
    except ValueError as error:
        raise InputError(f"{source}: holds a number that is too long") from error


def parse_toml(text: str, source: str, kind: str) -> "Field":
    try:
        return Field(tomllib.loads(text), source)
    except ValueError as error:
        hint = ". It holds no-break spaces, as pasted text may: retype them" if "\xa0" in text else ""
        raise InputError(f"{source}: is not a valid {kind} file: {error}{hint}") from error
    except RecursionError as error:
        raise InputError(f"{source}: is nested too deeply to be a {kind} file") from error


def repeated(values: Iterable[Hashable]) -> Hashable | None:
    """The first that comes twice."""
    return next((value for value, times in Counter(values).items() if times > 1), None)


class Field:
    def __init__(self, value: Any, place: str) -> None:
        self.value, self.place = value, place

    def fail(self, cause: str) -> NoReturn:
        raise InputError(f"{self.place}: {cause}")

    def table(self) -> dict[str, "Field"]:
        return {key: Field(value, f"{self.place}, {key}") for key, value in self._as(dict, "a table").items()}

    def __contains__(self, key: str) -> bool:
        return key in self._as(dict, "a table")

    def get(self, key: str, default: Any = _REQUIRED) -> "Field":
        value = self._as(dict, "a table").get(key, default)
        if value is _REQUIRED:
            self.fail(f"{key} is missing")
        return Field(value, f"{self.place}, {key}")

    def allow_only(self, keys: Collection[str]) -> None:
        """A misspelt limit would otherwise silently be no limit."""
        for key in self._as(dict, "a table"):
            if key not in keys:
                guess = "".join(
                    f" (did you mean {near}?)" for near in difflib.get_close_matches(key, keys, 1)
                )
                self.fail(f"unknown key {key}{guess}")

    def items(self, length: int | None = None) -> list["Field"]:
        values = self._as(list, "a list")
        if length is not None and len(values) != length:
            self.fail(f"must have {length} entries, not {len(values)}")
        return [Field(value, f"{self.place} {number}") for number, value in enumerate(values, 1)]

    def text(self) -> str:
        text: str = self._as(str, "text")
        if text != text.encode(errors="replace").decode():
            self.fail("holds a broken character")
        return text

    def name(self) -> str:
        name = str(self.value) if type(self.value) is int else self.text()
        if not name.strip():
            self.fail("must not be empty")
        return name

    def texts(self) -> tuple[str, ...]:
        return tuple(item.text() for item in self.items())

    def flag(self) -> bool:
        return bool(self._as(bool, "true or false"))

    def whole(self, least: int = 0, most: float = 10**12) -> int:
        value: int = self._as(int, "a whole number")
        self.number(least, most)
        return value

    def number(self, least: float = 0.0, most: float = 1e7) -> float:
        value = self.value if type(self.value) is int else self._as(float, "a number")
        if not least <= value <= most:
            self.fail(f"must be from {least:.10g} to {most:.10g}, not {str(value)[:20]}")
        return float(value)

    def limit(self) -> float:
        """A positive number, or no limit."""
        return math.inf if self.value in (None, math.inf) else self.number(0.001)

    def version(self, newest: int) -> int:
        found = self.whole(1)
        if found > newest:
            self.fail(f"is {found}, from a newer stowgui; this one reads up to {newest}. Please upgrade.")
        return found

    def _as(self, kind: type, wording: str) -> Any:
        if type(self.value) is not kind:
            nested = {dict: "a table", list: "a list", type(None): "nothing"}.get(type(self.value))
            self.fail(f"must be {wording}, not {nested or ascii(self.value)[:40]}")
        return self.value
