import re

from hypothesis import given, settings
from hypothesis import strategies as st
from rapidfuzz.distance import OSA

from logger.aids.call_index import CallIndex, one_slip_from

calls = st.text("RA3/", min_size=3, max_size=6)


def test_calls_that_begin_with_the_fragment_come_first():
    index = CallIndex(["DL1RA", "RA3AA", "OK1AB", "RA1ZZ"])
    assert index.containing("RA", 10) == ["RA1ZZ", "RA3AA", "DL1RA"]
    assert index.containing("RA", 2) == ["RA1ZZ", "RA3AA"]


def test_a_query_stands_for_one_character_and_never_joins_two_calls():
    index = CallIndex(["RA3AA", "RW3AA", "UA3AZ"])
    assert index.containing("R?3A?", 10) == ["RA3AA", "RW3AA"]
    assert index.containing("AA?RW", 10) == []


def test_one_character_or_a_pattern_sign_matches_nothing():
    index = CallIndex(["RA3AA"])
    assert [index.containing(text, 9) for text in ("R", "R?", "??", ".*", "(A")] == [[]] * 5


@settings(max_examples=50)
@given(
    st.lists(calls, max_size=15),
    st.lists(calls, max_size=6),
    st.text("RA3?", min_size=2, max_size=4),
)
def test_a_search_after_any_changes_equals_a_plain_scan(first, changes, fragment):
    index, members = CallIndex(first), set(first)
    for call in [*changes, *first[:3]]:
        (index.remove if call in members else index.add)(call)
        members ^= {call}
    pattern = fragment.strip("?").replace("?", ".")
    searched = len(fragment.replace("?", "")) > 1
    expected = [call for call in members if searched and re.search(pattern, call)]
    assert sorted(index.containing(fragment, 1000)) == sorted(expected)


@given(st.lists(calls, max_size=60), st.text("RA3/", min_size=4, max_size=6))
def test_near_calls_are_exactly_those_at_an_edit_distance_of_one(members, typed):
    expected = sorted({call for call in members if OSA.distance(call, typed) == 1})
    assert CallIndex(members).among(one_slip_from(typed)) == expected
