import pytest

from rigctl import morse
from tests.support.emulator import SIGNS


def test_paris_is_fifty_dots_with_its_word_space():
    assert morse.duration("PARIS", 20) + 7 * morse.dot(20) == pytest.approx(3.0)
    assert morse.duration("paris  paris", 20) == pytest.approx(6.0 - 0.42)


def test_the_code_agrees_with_the_morse_tree():
    assert morse.CODE == SIGNS


def test_angle_brackets_change_the_speed_and_return_to_it_past_the_limit():
    assert morse.letters("A<B>>C", 30) == [("A", 30), ("B", 32), ("C", 28)]
    assert morse.letters("<<A>>B", 60) == [("A", 60), ("B", 60)]


def test_characters_without_a_code_are_named():
    assert morse.unsendable("R3АА; ß <5nn>") == "А;ß"
