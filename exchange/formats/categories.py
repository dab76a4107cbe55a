"""From the words of a header to the contest's group, and to its operators."""

import re
from collections.abc import Mapping

from exchange.calls import is_call, is_listener_call, latin
from exchange.model import RANKS, Operator
from exchange.rules import Group, Rules

COACH = "Тренер"
_RANKS = {latin(rank): rank for rank in RANKS}
_YEAR = re.compile(r"(?:[0-9]{1,2}[./][0-9]{1,2}[./])?([0-9]{4})")


def bare(text: str) -> str:
    """Letters and digits alone, so that `SOAB LP` and `soab-lp` compare equal."""
    return re.sub(r"[\W_]", "", latin(text))


def group_from_tags(tags: Mapping[str, str], call: str, rules: Rules) -> str:
    """The group that agrees best with the `CATEGORY` tags, or none when they say nothing."""
    stated = {tag: bare(value) for tag, value in tags.items() if tag.startswith("CATEGORY")}
    old_style = {bare(word) for word in tags.get("CATEGORY", "").split()}
    if stated.get("CATEGORY-POWER") == "QRP":
        stated["CATEGORY-POWER"] = "LOW"
    if stated.get("CATEGORY-MODE") in ("PH", "PHONE"):
        stated["CATEGORY-MODE"] = "SSB"
    listener = is_listener_call(call) or "SWL" in {*stated.values(), *old_style}
    groups = [group for group in rules.groups if group.listener == listener]
    for group in groups:
        if listener or bare(group.id) in (stated.get("CATEGORY"), stated.get("CATEGORY-OPERATOR")):
            return group.id

    def agreement(group: Group) -> int:
        agreed = {
            tag
            for tag, value in group.tags.items()
            if bare(value) == stated.get(tag) or bare(value) in old_style
        }
        # A group that would cost QSOs is never a guess.
        for limit, tag in ((group.bands, "CATEGORY-BAND"), (group.modes, "CATEGORY-MODE")):
            if limit and tag not in agreed:
                return 0
        return len(agreed) + 10 * ("CATEGORY-OPERATOR" in agreed)

    best = max(groups, key=agreement, default=None)
    return best.id if best and agreement(best) else ""


def group_from_section(section: str, rules: Rules) -> str:
    """The group that an EDI `PSect` names, exactly or by its first letters."""
    stated = bare(section)
    names = [(bare(name), group) for group in rules.groups for name in (group.id, *group.sections)]
    exact = (group.id for name, group in names if name == stated)
    begun = (group.id for name, group in names if stated.startswith(name) and not group.bands)
    return next(exact, "") or next(begun, "")


def read_operators(text: str) -> list[Operator]:
    """An `OPERATORS` line: one person in Ermak's fields, or any number of bare calls."""
    if (calls := _bare_calls(text)) is not None:
        return [Operator(call=call) for call in calls]
    parts = [part.strip() for part in text.split(",")]
    coach = any(part.casefold() == COACH.casefold() for part in parts[1:])
    if len(parts) < 6 or (parts[3] and not _YEAR.fullmatch(parts[3]) and len(parts) < 7):
        parts = _sorted_by_shape(parts)
    surname, name, patronymic, born, rank, call, licence = [*parts, ""][:7]
    year = _YEAR.fullmatch(born)
    return [
        Operator(
            surname=surname,
            name=name,
            patronymic=patronymic,
            birth_year=year[1] if year else born,
            rank=_RANKS.get(latin(rank), rank),
            call=latin(call),
            licence="" if licence.casefold() == COACH.casefold() else licence,
            coach=coach,
        )
    ]


def surplus_fields(text: str) -> str:
    """What an `OPERATORS` line holds after Ermak's seven fields and the coach's mark."""
    rest = [part.strip() for part in text.split(",")[7:]] if _bare_calls(text) is None else []
    return ", ".join(part for part in rest if part and part.casefold() != COACH.casefold())


def _bare_calls(text: str) -> list[str] | None:
    """None unless the line has nothing but calls. One marked `@` is the host, not an operator."""
    words = re.findall(r"[^\s,;]+", latin(text))
    if all(_is_any_call(word.lstrip("@")) for word in words):
        return [word for word in words if not word.startswith("@")]
    return None


def _sorted_by_shape(parts: list[str]) -> list[str]:
    """Ermak's seven fields from a line that left some out or used no commas."""
    names: list[str] = []
    born = rank = call = licence = ""
    for word in " ".join(parts).split():
        if _YEAR.fullmatch(word):
            born = word
        elif _is_any_call(latin(word)) and not call:
            call = word
        elif call and word.isdigit():
            licence = word
        elif latin(word) in _RANKS:
            rank = word
        elif word.casefold() != COACH.casefold():
            names.append(word)
    surname, name, *rest = [*names, "", ""]
    return [surname, name, " ".join(rest).strip(), born, rank, call, licence]


def _is_any_call(word: str) -> bool:
    return is_call(word) or is_listener_call(word)
