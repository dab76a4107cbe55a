import pytest

from exchange import Contest, load_rules, parse_rules
from logger.practice.logs import practice_entry
from tests.support.bench import START

OWN_RULES = """
format = 1
id = "club"
name.en = "Club sprint"
bands = ["1.8", "10G"]
modes = ["PH"]
segments = [{ low = 1840, high = 1900, forbidden = true }]
schedule = { start = "10:00", tours = [{ after = 0, minutes = 60 }] }
exchange = { fields = ["word", "number", "square"] }
scoring = { dupe = ["band"], points = [{ points = 1 }], multipliers = [{ kind = "square" }] }
export = { format = "cabrillo", contest = "CLUB" }
"""


def practice_contest(name):
    rules = parse_rules(OWN_RULES) if name == "club" else load_rules(name)
    return Contest(rules, START, practice_entry(rules))


@pytest.fixture(autouse=True)
def no_listener_fails(caplog):
    yield
    assert not [record.exc_text for record in caplog.get_records("call") if record.exc_info]
