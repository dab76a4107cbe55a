"""The station file as a problem report may show it, even when it is damaged."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from msgspec import inspect

from exchange import Band, InputError
from exchange.files import parse_toml, read_text
from logger.diagnostics.report.privacy import HIDDEN, public_device, public_message
from logger.settings import StationSettings, load_station

_DEVICES = (
    "port",
    "keyer_port",
    "line_port",
    "otrsp",
    "rigctld",
    "tci",
    "fldigi",
    "listen",
    "connect",
)
_SCALARS = (inspect.BoolType, inspect.IntType, inspect.FloatType)


def public_settings(path: Path) -> Iterator[str]:
    if not path.exists():
        yield "There is no station file."
        return
    try:
        load_station(path)
    except (InputError, OSError) as error:
        yield f"It cannot be used: {public_message(str(error))}"
    try:
        table = parse_toml(read_text(path), "")
    except (InputError, OSError):
        return
    yield from _table(table, inspect.type_info(StationSettings), "")


def _table(table: Mapping[str, object], kind: inspect.Type, prefix: str) -> Iterator[str]:
    """A key is shown only if Efir knows it, and a value only if its key's type allows no words."""
    structs = (each for each in _choices(kind) if isinstance(each, inspect.StructType))
    fields = {field.encode_name: field.type for each in structs for field in each.fields}
    for key, value in table.items():
        if key not in fields:
            yield f"{prefix}{HIDDEN} (an unknown key)"
        elif isinstance(value, dict):
            yield from _table(value, fields[key], f"{prefix}{key}.")
        elif isinstance(value, list) and all(isinstance(each, dict) for each in value):
            for number, each in enumerate(value, 1):
                yield from _table(each, fields[key], f"{prefix}{key}[{number}].")
        else:
            yield f"{prefix}{key} = {_value(key, value, fields[key])}"


def _value(key: str, value: object, kind: inspect.Type) -> object:
    if key in _DEVICES:
        return public_device(str(value))
    if key == "band" and value in list(Band):
        return value
    for each in _choices(kind):
        if (
            (isinstance(each, _SCALARS) and isinstance(value, int | float))
            or (isinstance(each, inspect.LiteralType) and value in each.values)
            or (isinstance(each, inspect.EnumType) and value in [x.value for x in each.cls])
        ):
            return value
    return HIDDEN


def _choices(kind: inspect.Type) -> list[inspect.Type]:
    """The plain types behind an optional value or a list."""
    if isinstance(kind, inspect.UnionType):
        return [choice for each in kind.types for choice in _choices(each)]
    return _choices(kind.item_type) if isinstance(kind, inspect.CollectionType) else [kind]
