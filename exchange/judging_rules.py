"""The `[judging]` table of a rule file."""

from typing import Literal

from msgspec import Struct


class TeamPart(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    groups: tuple[str, ...]
    best: int = 0  # 0 counts every entrant


class TeamRule(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    id: str
    parts: tuple[TeamPart, ...]


class Judging(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    time_limit_minutes: int = 2
    no_log: Literal["strike", "count", "count-if-seen"] = "strike"
    seen_in_logs: int = 0
    seen_in_other_oblasts: bool = False
    miscopy_costs: Literal["both", "copier"] = "both"
    systematic_run: int = 0  # 0: the rules know no systematic errors
    systematic: Literal["zero", "forgive"] = "forgive"
    out_of_period_limit: int | None = None
    award_minimum: int = 0
    teams: tuple[TeamRule, ...] = ()
