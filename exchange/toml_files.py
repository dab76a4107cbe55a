"""TOML text into a checked structure, with errors that name the key and the reason."""

import re
import tomllib
from typing import Any, TypeVar

import msgspec

from exchange.decoding import plain
from exchange.errors import InputError
from exchange.text import say

T = TypeVar("T")


def parse_toml(text: str, origin: str) -> dict[str, Any]:
    text = plain(text)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        place = re.fullmatch(r"(.*) \(at line (\d+), column \d+\)", str(error))
        lines = text.split("\n")
        line = int(place[2]) if place else len(lines)
        cause = place[1] if place else str(error)
        if re.search("=\\s*\\[?[“”«„‘]", lines[line - 1]):
            cause = say("text needs straight quotes")
        raise InputError(
            say("{file}, line {line}: {cause}", file=origin, line=line, cause=cause)
        ) from None


def convert(table: dict[str, Any], kind: type[T], origin: str) -> T:
    try:
        return msgspec.convert(table, kind)
    except msgspec.ValidationError as error:
        reason, _, path = str(error).partition(" - at ")
        # People count the tables of a file from one.
        key = re.sub(r"\[(\d+)\]", lambda index: f"[{int(index[1]) + 1}]", path)
        key = key.rpartition("$")[2].strip("`.")
        if named := re.search(r"(unknown|required) field `(.*)`", reason, re.DOTALL):
            key = f"{key}.{named[2]}".lstrip(".")
            unknown = named[1] == "unknown"
            reason = say("there is no such key") if unknown else say("this key is missing")
        elif value := re.fullmatch(r"Invalid (?:enum )?value (.*)", reason):
            reason = say("{value} is not one of the allowed values", value=value[1])
        raise key_error(origin, key, reason) from None


def key_error(origin: str, key: str, reason: str) -> InputError:
    return InputError(say("{file}, key {key}: {reason}", file=origin, key=key, reason=reason))
