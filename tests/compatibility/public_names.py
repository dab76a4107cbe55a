"""Lists the public API. To add to it: `python -m tests.compatibility.public_names`."""

import enum
import inspect
from importlib import import_module
from pathlib import Path

PACKAGES = ("audio", "exchange", "exchange.formats", "exchange.judging", "rigctl")
RELEASED = Path(__file__).with_name("public_names.txt")


def parameters(name, function):
    """A line for each, with its place if it can be given by position."""
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        if each.name != "self":
            position = "" if each.kind is each.KEYWORD_ONLY else f"{place}:"
            optional = "" if each.default is each.empty else "="
            yield f"{name}({position}{each.name}{optional})"


def describe(name, thing):
    yield name
    if inspect.isfunction(thing):
        yield from parameters(name, thing)
    elif inspect.isclass(thing):
        if not issubclass(thing, enum.Enum | Exception):
            yield from parameters(name, thing)
        for member, value in vars(thing).items():
            if not member.startswith("_"):
                yield from describe(
                    f"{name}.{member}", value if inspect.isfunction(value) else None
                )


def public_names():
    modules = {package: import_module(package) for package in PACKAGES}
    return {
        line
        for package, module in modules.items()
        for name in module.__all__
        for line in describe(f"{package}.{name}", getattr(module, name))
    }


if __name__ == "__main__":
    kept = RELEASED.read_text().split() if RELEASED.exists() else []
    RELEASED.write_text("\n".join(sorted(public_names().union(kept))) + "\n")
