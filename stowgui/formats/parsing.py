"""From the text of a JSON or TOML file to plain values."""

import json
import tomllib
from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Any

from stowgui.model.errors import InputError


def parse_json(text: str, source: str) -> Any:
    def build_table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(entries := dict(pairs)) < len(pairs):
            raise InputError(f"{source}: a table has the key {repeated(key for key, _ in pairs)} twice")
        return entries

    try:
        return json.loads(text, object_pairs_hook=build_table)
    except json.JSONDecodeError as error:
        place = f"{source}, line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: damaged or incomplete ({error.msg})") from error
    except RecursionError as error:
        raise InputError(f"{source}: is nested too deeply to be a stowgui file") from error
    except ValueError as error:
        raise InputError(f"{source}: holds a number that is too long") from error


def parse_toml(text: str, source: str, kind: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except ValueError as error:
        hint = (
            (
                ". It contains no-break spaces, which often come from pasted text. Replace them with ordinary "
                "spaces"
            )
            if "\xa0" in text
            else ""
        )
        raise InputError(f"{source}: is not a valid {kind} file: {error}{hint}") from error
    except RecursionError as error:
        raise InputError(f"{source}: is nested too deeply to be a {kind} file") from error


def repeated(values: Iterable[Hashable]) -> Hashable | None:
    """The first that comes twice."""
    return next((value for value, times in Counter(values).items() if times > 1), None)
