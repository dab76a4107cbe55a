import csv
import os
import subprocess
import sys
from datetime import timedelta

import msgspec
import numpy as np
import pytest
import soundfile

import audio
from audio.storage import layout, sidecar
from exchange import Mode
from exchange.formats import render
from logger.hand_in.gathering import Given
from logger.system.paths import audio_folder
from tests.logger.hand_in.conftest import MAIN, OPERATORS, PERIOD
from tests.support.bench import START, qso
from tests.support.pulse import pitch
from tests.support.recordings import make_recording
from tests.support.waiting import wait_until


def index(pc):
    with (pc.out / "audio-index.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def test_the_folder_holds_the_reports_the_untouched_recording_and_the_sheets(pc):
    recording = pc.record()
    done = pc.hand_in()
    files = pc.files()
    assert set(files) == set(done.files) == pc.check_sums()
    assert set(files) == {
        *("R55AA.cbr", "R56BB.cbr", "R57CC.cbr", "R58DD.cbr", MAIN, f"{MAIN}.timeline"),
        *("summary.pdf", "protocol.pdf", "audio-index.csv", "audio-coverage.txt"),
        *("hand-in.json", "log.efir", "SHA256SUMS"),
    }
    assert files[MAIN] == recording.read_bytes()
    assert all(files[f.name] == f.data for f in render(pc.logbook.contest, pc.logbook.qsos).files)
    assert "QSOs without audio: 0 of 20 (0.00%): within the limit of 5%" in done.findings
    assert "There were no outages." in files["audio-coverage.txt"].decode()


def test_the_command_prints_pdfs_whose_short_form_a_judge_can_recompute(pc):
    pc.record()
    pc.logbook.add(qso("DL1AA", 1, mode=Mode.PH, frequency=7_100_000, radio=1))
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "QT_QPA_PLATFORM")}
    command = [sys.executable, "-m", "logger", "hand-in", pc.logbook.path, "--out", pc.out]
    printed = subprocess.check_output(command, env=bare, text=True)
    pc.check_sums()
    recipe = "grep -v summary.pdf SHA256SUMS | sha256sum"
    digest = subprocess.check_output(recipe, shell=True, cwd=pc.out, text=True)
    code = " ".join(digest[n : n + 4] for n in range(0, 24, 4))

    def text(name, *pages):
        words = subprocess.check_output(["pdftotext", "-layout", *pages, pc.out / name, "-"])
        return " ".join(words.decode().split())

    signed, score = text("summary.pdf", "-l", "1"), pc.logbook.scorer.totals.score
    assert code in printed
    for wanted in (
        *(code, "Иванов Иван UA3AZY 1980 МС", f"= {score}", "CW: 20 (95.2%), phone: 1 (4.8%)"),
        *("1 R55AA XYZ 1 / 1 / 2 5 / 5 / 2 6 / 6 / 4", "4 R58DD ABC", "remarks", "Referee ___"),
    ):
        assert wanted.replace(" ", "") in signed.replace(" ", "")
    assert recipe in text("summary.pdf")
    assert "One signal" in text("protocol.pdf")


def test_an_independent_decoder_finds_a_qso_at_its_place_in_the_index(pc):
    pc.record(tones=[(2, 207, 210, 700)])
    pc.hand_in()
    row = index(pc)[3]
    assert [row[key] for key in ("call", "radio", "audio", "position")] == [
        *("UA9AD", "2", "yes", "0:03:30")
    ]
    cut = ["-ss", str(float(row["seconds"]) - 2), "-t", "1", "-i", pc.out / row["file"]]
    raw = subprocess.check_output(["ffmpeg", "-v", "error", *cut, "-f", "f32le", "-"])
    samples = np.frombuffer(raw, "<f4").reshape(-1, 2)
    assert pitch(samples[:, 1], audio.RATE) == pytest.approx(700, abs=3)
    assert np.abs(samples[:, 0]).max() < 0.02


@pytest.mark.parametrize(
    ("outages", "by_qsos", "by_time", "over"),
    [
        ([(2, 60, 120)], "1 of 20 (5.00%): within", "2: 0:01:00 of 0:20:00 (5.00%): within", 0),
        ([(2, 0, 61)], "0 of 20 (0.00%): within", "2: 0:01:01 of 0:20:00 (5.08%): OVER", 1),
        ([(None, 25, 35), (2, 85, 95)], "2 of 20 (10.00%): OVER", "2: 0:00:20 of", 1),
    ],
)
def test_coverage_is_judged_by_qsos_and_by_time(pc, outages, by_qsos, by_time, over):
    pc.record(outages=outages)
    done = pc.hand_in()
    assert sum("OVER" in warning for warning in done.warnings) == over
    for text in (pc.sheet(), pc.files()["audio-coverage.txt"].decode()):
        assert by_qsos in text
        assert by_time in text
        assert text.count("No cable") == len(outages)


def test_the_index_tells_whole_partial_and_missing_qsos_and_leaves_out_void_ones(pc):
    pc.record(seconds=PERIOD - 60, outages=[(1, 20, 25), (2, 80, 100)])
    pc.logbook.void(pc.logbook.qsos[2].id)
    pc.logbook.add(qso("PAPER1A", 1.6))
    pc.hand_in()
    heard = {row["call"]: (row["audio"], row["file"]) for row in index(pc)}
    assert heard["UA9AA"] == ("partly", MAIN)
    assert heard["UA9AB"] == ("no", MAIN)
    assert heard["PAPER1A"] == heard["UA9AD"] == ("yes", MAIN)
    assert heard["UA9AT"] == ("no", "")
    assert "UA9AC" not in heard
    assert "The recording ends" in pc.sheet()


def test_many_outages_are_all_listed_after_the_signatures(pc):
    pc.record(outages=[(1, n, n + 1) for n in range(100, 500, 10)])
    pc.hand_in()
    before, after = pc.sheet().split("Signature", 1)
    assert "Outages: 40" in before
    assert after.count("No cable") == 40


def test_without_a_recording_the_rest_is_handed_in_with_a_warning(pc):
    done = pc.hand_in()
    assert "R55AA.cbr" in pc.check_sums()
    assert any("There is no recording" in warning for warning in done.warnings)
    assert "There is no recording" in pc.sheet()


def test_an_unreadable_recording_does_not_hold_up_the_reports(pc):
    pc.record().write_bytes(b"ID3 something else")
    assert any("A recording was left out" in warning for warning in pc.hand_in().warnings)
    assert "R55AA.cbr" in pc.check_sums()


def test_a_recording_whose_timeline_is_lost_is_still_handed_in(pc):
    recording = pc.record()
    recording.with_name("R3AA.mp3.timeline").unlink()
    os.utime(recording, (0, START.timestamp() + PERIOD))
    assert any("timeline was lost" in warning for warning in pc.hand_in().warnings)
    assert {row["audio"] for row in index(pc)} == {"yes"}


def test_a_third_pcs_recording_is_taken_by_path_and_kept_by_later_runs(pc, tmp_path):
    pc.record(seconds=60)
    third = make_recording(tmp_path / "third" / "out.mp3", START, PERIOD)
    pc.hand_in(Given(recording=third))
    pc.hand_in()
    assert pc.files()[MAIN] == third.read_bytes()
    with pytest.raises(audio.AudioError, match=r"Cannot read .*none\.mp3"):
        pc.hand_in(Given(recording=tmp_path / "none.mp3"))


def test_the_parts_of_a_long_wav_are_numbered_as_the_rules_ask(pc, monkeypatch):
    monkeypatch.setattr(layout, "WAV_PART_FRAMES", 60 * audio.RATE)
    first = pc.record("R3AA.wav", seconds=100)
    pc.hand_in()
    files = pc.files()
    assert files["UA3AZY-UA3AZZ-1.WAV"] == first.read_bytes()
    assert files["UA3AZY-UA3AZZ-2.WAV"] == first.with_name("R3AA.2.wav").read_bytes()
    assert (index(pc)[1]["file"], index(pc)[1]["seconds"]) == ("UA3AZY-UA3AZZ-2.WAV", "30.0")


@pytest.mark.parametrize("suffix", ["mp3", "wav"])
def test_a_running_recorder_gives_a_whole_snapshot_and_carries_on(pc, suffix):
    path = audio_folder(pc.logbook.path) / f"R3AA.{suffix}"
    path.parent.mkdir()
    recorder = audio.Recorder([audio.SimulatedReceiver(), None], on_event=lambda event: None)
    recorder.record(path)
    sizes = []

    def let_it_grow(name, share):
        if name.endswith(suffix.upper()) and not sizes:
            sizes.append(path.stat().st_size)
            wait_until(lambda: path.stat().st_size > sizes[0])

    try:
        wait_until(lambda: recorder.status().seconds > 0.3)
        pc.hand_in(progress=let_it_grow)
        assert recorder.status().recording
    finally:
        recorder.close()
    pc.check_sums()
    copy = pc.out / f"UA3AZY-UA3AZZ.{suffix.upper()}"
    data, header = copy.read_bytes(), layout.WAV_HEADER_BYTES * (suffix == "wav")
    assert len(data) <= sizes[0]
    assert path.read_bytes()[header:].startswith(data[header:])
    assert len(soundfile.read(copy)[0]) == audio.Timeline.load(copy).seconds * audio.RATE
    if header:
        assert int.from_bytes(data[header - 4 : header], "little") == len(data) - header


def test_names_are_never_taken_for_markup(pc):
    person = msgspec.structs.replace(OPERATORS[0], surname="<b>&")
    pc.logbook.set_entry(msgspec.structs.replace(pc.logbook.contest.entry, operators=(person,)))
    pc.hand_in()
    assert "&lt;b&gt;&amp;" in pc.sheet()
    assert "<b>&" not in pc.sheet()


@pytest.mark.parametrize("step", [-700, 45])
def test_a_step_of_the_clock_is_no_gap(pc, step):
    marks = sidecar.sidecar_path(pc.record())
    stepped = sidecar.Anchor("clock", 1000.0, START + timedelta(seconds=1000 + step), (1, 2))
    marks.write_bytes(marks.read_bytes() + sidecar.encode(stepped))
    pc.hand_in()
    assert {row["audio"] for row in index(pc)[:16]} == {"yes"}
    assert float(index(pc)[-1]["seconds"] or 0) == (1170 - step if step > 0 else 0)


def test_a_damaged_line_of_the_timeline_is_declared_and_handed_in(pc):
    timeline = sidecar.sidecar_path(pc.record(outages=[(1, 100, 400)]))
    timeline.write_bytes(timeline.read_bytes().replace(b'"outage"', b'"out#ge"'))
    for _ in range(2):
        assert any("cannot be read: 1" in warning for warning in pc.hand_in().warnings)
        assert "cannot be read: 1" in pc.sheet()
        assert pc.files()[f"{MAIN}.timeline"] == timeline.read_bytes()


@pytest.mark.parametrize("tail", [b'{"mark": "out', b"\r\n\r\n", bytes(100) + b"\n"])
def test_an_unfinished_or_empty_last_line_of_the_timeline_is_no_damage(pc, tail):
    timeline = sidecar.sidecar_path(pc.record())
    timeline.write_bytes(timeline.read_bytes() + tail)
    assert not any("cannot be read" in warning for warning in pc.hand_in().warnings)


@pytest.mark.parametrize(("hertz", "khz"), [(14_025_700, "14026"), (13_999_800, "13999")])
def test_the_index_rounds_a_frequency_as_the_report_does(pc, hertz, khz):
    pc.logbook.edit(msgspec.structs.replace(pc.logbook.qsos[0], frequency=hertz))
    pc.hand_in()
    assert index(pc)[0]["khz"] == khz
    assert f"QSO: {khz} CW".encode() in pc.files()["R55AA.cbr"]
