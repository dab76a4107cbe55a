"""Writing Ermak and plain Cabrillo."""

from exchange.bands import Mode
from exchange.calls import file_stem, latin
from exchange.contest import Contest
from exchange.entry import group_of, location_of
from exchange.formats.cabrillo.operators import COACH
from exchange.formats.writing import PROGRAM, Draft, exchange_words, one_line, one_word, text_lines
from exchange.model import Operator, Qso

_USUAL_HEADER = (
    "CONTEST",
    "CALLSIGN",
    "CATEGORY-OPERATOR",
    "CATEGORY-ASSISTED",
    "CATEGORY-BAND",
    "CATEGORY-MODE",
    "CATEGORY-POWER",
    "CATEGORY-TRANSMITTER",
    "CATEGORY-STATION",
    "CATEGORY-TIME",
    "CATEGORY-OVERLAY",
    "LOCATION",
    "GRID-LOCATOR",
    "EMAIL",
    "NAME",
    "ADDRESS",
    "OPERATORS",
)
_WIDTHS = {"rst": 3, "serial": 3, "zone": 3, "oblast": 2, "locator": 6}
_MODES = {Mode.AM: Mode.PH, Mode.OTHER: Mode.DG}


def write_cabrillo(draft: Draft, ermak: bool) -> None:
    contest = draft.contest
    group = group_of(contest)
    numbered = bool(group and group.transmitters > 1) or any(
        qso.transmitter is not None for qso in draft.qsos if not qso.voided
    )
    for call, qsos in draft.by_call().items():
        lines = ["START-OF-LOG: 3.0", *_header(draft, call, ermak)]
        lines += (_qso_line(qso, contest, call, numbered) for qso in qsos if not qso.voided)
        draft.add_file(file_stem(call), ".cbr", [*lines, "END-OF-LOG:"])


def _header(draft: Draft, call: str, ermak: bool) -> list[str]:
    contest = draft.contest
    entry, export, group = contest.entry, contest.rules.export, group_of(contest)
    location = location_of(contest)
    single = {
        "CONTEST": draft.contest_tag if ermak else draft.ascii_contest_tag,
        "CALLSIGN": call,
        "CATEGORY-OVERLAY": export.overlays.get(location, ""),
        **{f"CATEGORY-{one_word(axis).upper()}": text for axis, text in entry.categories.items()},
        **((group.tags or {"CATEGORY": group.id}) if group else {}),
        "LOCATION": location,
        "GRID-LOCATOR": latin(entry.locator),
        "X-RUSOBL": entry.exchange.get("oblast", "") if "X-RUSOBL" in export.header else "",
        "EMAIL": entry.email,
        "NAME": entry.name,
        "CLUB": entry.club,
    }
    if entry.check_log:
        single["CATEGORY-OPERATOR"] = "CHECKLOG"
    calls = " ".join(person.call for person in entry.operators if not person.coach)
    values = {tag: [value] for tag, value in single.items()} | {
        "ADDRESS": text_lines(entry.address),
        "OPERATORS": list(map(_operator, entry.operators)) if ermak else [calls],
        "SOAPBOX": text_lines(entry.soapbox),
        "CLAIMED-SCORE": [str(draft.scorer.totals.score)],
        "CREATED-BY": [PROGRAM],
    }
    return [
        f"{tag}: {text}"
        for tag in dict.fromkeys((*(export.header or _USUAL_HEADER), *values))
        for text in map(one_line, values.get(tag, ()))
        if text
    ]


def _operator(person: Operator) -> str:
    if person == Operator(call=person.call):
        return person.call
    parts = [person.surname, person.name, person.patronymic, person.birth_year]
    parts += [person.rank, person.call, person.licence] + [COACH] * person.coach
    return ", ".join(one_line(part.replace(",", " ").replace(";", " ")) for part in parts)


def _qso_line(qso: Qso, contest: Contest, call: str, numbered: bool) -> str:
    slots = contest.rules.exchange.slots
    first = (qso.partner, qso.partner_exchange)
    if not contest.is_listener:
        first = (qso.my_call or call, qso.sent)
    columns = []
    for station, fields in (first, (qso.call, qso.received)):
        columns.append(one_word(station).ljust(13))
        for slot, word in zip(slots, exchange_words(fields, slots), strict=True):
            columns.append(word.ljust(_WIDTHS.get(slot[-1], 4)))
    if numbered:
        columns.append(str(qso.transmitter or 0))
    tag = "X-QSO" if qso.unclaimed else "QSO"
    mode = contest.rules.export.mode_names.get(qso.mode) or _mode(qso)
    when = f"{qso.time:%Y-%m-%d %H%M}"
    return f"{tag}: {_frequency(qso, contest):>5} {mode} {when} {' '.join(columns)}".rstrip()


def _mode(qso: Qso) -> Mode:
    if qso.mode is Mode.UNKNOWN:
        return Mode.CW if len(qso.received.get("rst", "")) == 3 else Mode.PH
    return _MODES.get(qso.mode, qso.mode)


def _frequency(qso: Qso, contest: Contest) -> str:
    band = qso.band
    if band and not band.is_hf:
        return band
    return str(contest.whole_kilohertz(qso.frequency))
