"""Checks the referee's stick against what the radios did, with readers that are not Efir's."""

import csv
import json
import re
import shutil
import subprocess
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime, time, timedelta

from cabrillo.parser import parse_log_text

from tests.rehearsal.director import efir
from tests.rehearsal.plan import ENVELOPE, OPERATORS, START, Answered, Logged
from tests.rehearsal.signatures import WINDOW, decoded
from tests.support.emulator import overlaps

TOLERANCE = 1.0
"""Seconds by which a sound may lie away from where the index puts it."""

_MINUTE = timedelta(minutes=1)
# The index calls a QSO partly heard if an outage falls within this much before it.
_QSO_LENGTH = timedelta(seconds=16)
# Real seconds: a kill may cost the last one of audio, and a restart needs as much to resume.
_UNWRITTEN_SECONDS = 1
_OUTAGE = re.compile(r"^(\S+) +(\d\d:\d\d:\d\d) +(\d\d:\d\d:\d\d) +\S+ +(1, 2|\d)", re.M)


@dataclass(frozen=True)
class Contact:
    """A QSO as the other station knows it: `khz` and `code` are the emulated radio's record.

    `logged` is None if the PC was killed just as Enter was pressed.
    """

    answered: Answered
    logged: Logged | None
    khz: int
    code: str

    @property
    def caller(self):
        return self.answered.caller

    @property
    def key(self):
        return ENVELOPE.get(self.code), self.caller.call, self.khz


def _contacts(pc):
    dials = [(0, 14025)]
    dials += [(at, int(frame[2:]) // 1000) for at, frame in pc.radio.commands if frame[:2] == b"FA"]
    for caller, answered in pc.answered.items():
        letters = [letter for letter, _, end, _ in pc.radio.cw.letters if end < answered.monotonic]
        khz = [khz for at, khz in dials if at < answered.monotonic][-1]
        yield Contact(answered, pc.logged.get(caller), khz, "".join(letters).strip()[-3:])


class Audit:
    """`problems` is what no load on the machine excuses; `figures` is what was measured.

    `stray` holds the QSOs in an outage that was declared, but that no fault accounts for.
    """

    def __init__(self, outcome):
        self.problems, self.figures = [], {}
        self._outcome, self._stick = outcome, outcome.stick
        self._contacts = {c.key: c for pc in outcome.pcs for c in _contacts(pc)}
        self._logged = {key: c for key, c in self._contacts.items() if c.logged}
        self.figures["QSOs shown as logged"] = sum(len(pc.logged) for pc in outcome.pcs)
        self._check_air()
        self._check_sums()
        self._check_reports()
        self._check_second_pc()
        self._check_audio()
        self._check_sheets()
        self._check_judging()

    def _none(self, name, found):
        found = list(found)
        self.figures[name] = len(found)
        if found:
            self.problems.append(f"{name}: {len(found)}, such as {found[:3]}")

    def _check_air(self):
        outcome, timeline = self._outcome, self._outcome.timeline
        radios = [pc.radio for pc in outcome.pcs]
        spans = [span for radio in radios for span in radio.intervals()]
        self.figures["transmissions"] = len(spans)
        self._none("overlaps", overlaps(*radios))
        opening = timeline.since + (START - timeline.at).total_seconds() / timeline.speed
        self._none("transmissions before the start", (s for s in spans if s[0] < opening))
        errors = (pc.errors.read_text() for pc in outcome.pcs)
        self._none("PCs that printed errors", filter(None, errors))

    def _check_sums(self):
        command = ["sha256sum", "--check", "--strict", "SHA256SUMS"]
        lines = subprocess.run(command, cwd=self._stick, capture_output=True, text=True).stdout
        files = {path.name for path in self._stick.iterdir()} - {"SHA256SUMS"}
        self._none("files without a right sum", files - set(re.findall(r"(.+): OK", lines)))

    def _check_reports(self):
        found, wrong = Counter(), []
        for path in self._stick.glob("*.cbr"):
            text = path.read_text(encoding="cp1251")
            # Ermak adds tags and values of its own to Cabrillo's header.
            log = parse_log_text(text, ignore_unknown_key=True, check_categories=False)
            for qso in log.qso:
                key = qso.de_call, qso.dx_call, int(qso.freq)
                found[key] += 1
                contact = self._contacts.get(key)
                if contact and not (path.stem == log.callsign == key[0] and _agrees(qso, contact)):
                    wrong.append(str(qso))
        self.figures["QSOs by tour"] = [
            sum(key[0] == call for key in found) for call in ENVELOPE.values()
        ]
        self._none("QSOs lost", self._logged.keys() - found.keys())
        self._none("QSOs doubled or never made", found - Counter(self._contacts.keys()))
        self._none("QSOs that differ from the air", wrong)
        self._reported = found

    def _check_second_pc(self):
        folder = self._outcome.folder / "export-of-pc2"
        efir("export", self._outcome.pcs[1].log, "--out", folder)
        first, second = (
            {path.name: path.read_bytes() for path in each.glob("*.cbr")}
            for each in (self._stick, folder)
        )
        self._none("reports that differ on PC 2", (n for n, _ in first.items() ^ second.items()))

    def _check_audio(self):
        with (self._stick / "audio-index.csv").open(encoding="utf-8-sig", newline="") as file:
            rows = {(r["my_call"], r["call"], int(r["khz"])): r for r in csv.DictReader(file)}
        self._none("QSOs not in the audio index", self._logged.keys() - rows.keys())
        outages = self._outages()
        by_file, excused, unexcused = defaultdict(list), [], []
        for key in self._logged.keys() & rows.keys():
            row, logged = rows[key], self._logged[key].logged
            near = [
                name
                for name, radios, start, end in outages
                if str(logged.caller.radio) in radios
                and start < logged.until + timedelta(seconds=2 * TOLERANCE)
                and end > logged.time - _QSO_LENGTH
            ]
            if row["audio"] == "yes":
                by_file[row["file"]].append((logged, float(row["seconds"]), row["file"] in near))
            else:
                (excused if near else unexcused).append(key)
        self._listen(by_file)
        self.figures["QSOs at a declared outage"] = len(excused)
        self.stray = [key for key in excused if not self._is_at_a_fault(self._logged[key].logged)]
        self._none("QSOs without audio outside the declared outages", unexcused)

    def _is_at_a_fault(self, logged):
        slack = timedelta(seconds=_UNWRITTEN_SECONDS * self._outcome.plan.speed)
        return any(a - slack < logged.time < b + slack for _, a, b in self._outcome.faults)

    def _outages(self):
        def moment(text):
            return datetime.combine(START, time.fromisoformat(text), START.tzinfo)

        table = (self._stick / "audio-coverage.txt").read_text(encoding="utf-8-sig")
        outages = [(n, radios, moment(a), moment(b)) for n, a, b, radios in _OUTAGE.findall(table)]
        self.figures["declared outages"] = len(outages)
        return outages

    def _listen(self, by_file):
        missing, errors = [], {}
        for name, places in sorted(by_file.items()):
            with decoded(self._stick / name) as sound:
                self.figures[f"{name}, seconds"] = round(sound.seconds)
                for logged, position, cut_short in places:
                    caller = logged.caller
                    if sound.number_at(caller.radio, position - WINDOW) != caller.number:
                        missing.append((name, position, caller.call))
                    elif not cut_short:
                        errors[name, position] = _end_error(sound, logged, position)
        self.figures["QSOs found in the audio"] = sum(map(len, by_file.values())) - len(missing)
        self.figures["worst error of place, seconds"] = round(max(errors.values(), default=0), 2)
        self._none("QSOs not at their place in the audio", missing)
        self._none("QSOs too far from it", (e for e in errors.items() if e[1] > TOLERANCE))

    def _check_sheets(self):
        summary, protocol = (
            subprocess.check_output(["pdftotext", self._stick / name, "-"]).decode()
            for name in ("summary.pdf", "protocol.pdf")
        )
        absent = [call for call in (*OPERATORS, *ENVELOPE.values()) if call not in summary]
        absent += [call for call in ENVELOPE.values() if call not in protocol]
        self._none("calls missing from the sheets", absent)
        self._none("overlaps in the protocol", re.findall(r"Overlaps: \d+", protocol))

    def _check_judging(self):
        outcome = self._outcome
        inbox = outcome.folder / "judges"
        inbox.mkdir(exist_ok=True)
        for path in self._stick.glob("*.cbr"):
            shutil.copy(path, inbox)
        _write_correspondents(inbox, self._contacts.values())
        options = "--contest", outcome.rules, "--start", START.isoformat(), "--json"
        verdict = json.loads(efir("judge", inbox, "--out", outcome.folder / "results", *options))
        theirs = {contact.caller.call for contact in self._contacts.values()}
        team = [entry for entry in verdict["entries"] if entry["call"] not in theirs]
        records = [record for entry in team for record in entry["records"]]
        self.figures["correspondents' logs"] = len(theirs)
        self.figures["judged score"] = sum(entry["score"] for entry in team)
        self._none("QSOs not judged", range(len(records), self._reported.total()))
        # On a slow machine the operators are still at work when the period ends.
        late = Counter(
            (c.caller.call, "out-of-period")
            for c in self._logged.values()
            if c.logged.time >= outcome.plan.end
        )
        refused = Counter((r["call"], r["status"]) for r in records if r["status"] != "ok")
        self.figures["QSOs confirmed by the judges"] = len(records) - refused.total()
        self._none("QSOs judged wrongly", (refused - late) + (late - refused))
        changed = ((e["claimed"], e["score"]) for e in team if e["claimed"] != e["score"])
        self._none("scores changed by the judges", changed)


def _agrees(qso, contact):
    return (
        qso.mo == "CW"
        and qso.de_exch == ["599", contact.code]
        and qso.dx_exch == ["599", f"{contact.caller.zone:02}"]
        and abs(qso.date.replace(tzinfo=START.tzinfo) - contact.answered.time) < 2 * _MINUTE
    )


def _end_error(sound, logged, position):
    """How far the signature's end is from where it should be, in seconds."""
    step, caller, end = WINDOW / 5, logged.caller, position - WINDOW
    while sound.number_at(caller.radio, end + step) == caller.number:
        end += step
    # A chord is still recognised when it fills a third of the window.
    return abs(end + WINDOW / 3 - position - (logged.until - logged.time).total_seconds())


def _write_correspondents(folder, contacts):
    lines = defaultdict(list)
    for contact in sorted(contacts, key=lambda each: each.answered.time):
        team, call, khz = contact.key
        lines[call].append(
            f"QSO: {khz} CW {contact.answered.time:%Y-%m-%d %H%M}"
            f" {call} 599 {contact.caller.zone} {team} 599 {contact.code}\n"
        )
    for call, qsos in lines.items():
        header = f"START-OF-LOG: 3.0\nCONTEST: RRTC\nCALLSIGN: {call}\n"
        (folder / f"{call}.cbr").write_text(f"{header}{''.join(qsos)}END-OF-LOG:\n")
