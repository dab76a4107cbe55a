from tests.compatibility.public_names import RELEASED, public_names


def test_every_released_name_and_argument_is_still_there():
    now = public_names()
    # An argument that was required may since have been given a default.
    now |= {line.replace("=)", ")") for line in now}
    assert sorted(set(RELEASED.read_text().split()) - now) == []


def test_no_name_becomes_public_by_accident():
    assert sorted(public_names() - set(RELEASED.read_text().split())) == []
