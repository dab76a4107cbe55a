from rigctl.keyers.cat import Quiet

DOT = 0.03


def believed_at(times):
    quiet = Quiet(DOT)
    return next((round(at, 3) for at in times if quiet.heard(at)), None)


def test_silence_is_believed_after_nine_dots_of_prompt_readings():
    assert believed_at(n * 0.011 for n in range(100)) == 0.275


def test_a_radio_that_always_answers_slowly_is_believed_after_eight_readings():
    assert believed_at(n * 0.045 for n in range(100)) == 0.315


def test_a_reading_late_enough_to_miss_an_element_starts_the_count_again():
    times = [n * 0.011 for n in range(20)] + [0.3 + n * 0.011 for n in range(100)]
    assert believed_at(times) == 0.575
