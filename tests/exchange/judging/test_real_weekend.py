import pytest

from exchange import load_rules
from exchange.judging import judge
from tests.exchange.samples import SHARED

FOLDER = SHARED / "real" / "edi"
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="the real logs are not here")
# Model-labelled from the text of both files: a line, its status and the other log's line.
SAMPLE = [
    ("02.edi:63", "ok", "07.edi:55"),
    ("07.edi:55", "busted-exchange", "02.edi:63"),
    ("45.edi:82", "busted-exchange", "04.EDI:114"),
    ("19.edi:49", "busted-exchange", "01.edi:184"),
    ("01.edi:184", "busted-call", "19.edi:49"),
    ("51.edi:74", "busted-call", "08.edi:88"),
    ("29.edi:44", "busted-call", "54.edi:51"),
    ("27.edi:44", "busted-call", "06.edi:61"),
    ("20.edi:59", "time", "39.edi:49"),
    ("55.edi:48", "not-in-log", None),
    ("24.edi:46", "not-in-log", None),
    ("07.edi:67", "dupe", None),
    ("45.edi:71", "dupe", "08.edi:99"),
    ("40.edi:46", "invalid", None),
    ("01.edi:97", "ok", None),
]


def test_a_real_weekend_is_judged_as_its_files_read():
    results = judge(FOLDER, load_rules("iaru-vhf"))
    lines = {f"{x.file}:{x.number}": x for entrant in results.entrants for x in entrant.lines}
    found = [
        (place, lines[place].status, (x := lines[place].other) and f"{x.file}:{x.number}")
        for place, _, _ in SAMPLE
    ]
    assert found == SAMPLE
    assert (len(results.entrants), results.notices) == (49, [])
    assert [x.call for x in results.entrants if x.check_log] == [
        "LZ1GJ",
        "LZ1XE",
        "UT5DV",
        "YO4FZX",
    ]
