import pytest

from exchange import load_rules
from logger.aids.call_lists import read_call_lists


@pytest.fixture
def read(tmp_path):
    def read_(*contents, contest="rrtc"):
        paths = [tmp_path / f"list{number}.txt" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_call_lists(paths, load_rules(contest))

    return read_


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_master_scp_is_read_however_it_was_saved(read, encoding):
    text = "# Список\r\nVER20270101\r\nua3azz \r\n\r\nDL1ABC/P\r\nRА3АА\r\n"
    lists = read(text.encode(encoding))
    assert len(lists.calls) == 3 and not lists.problems
    assert all(call in lists.calls for call in ("UA3AZZ", "DL1ABC/P", "RA3AA"))


@pytest.mark.parametrize("separator", [",", ";", "\t", ", "])
def test_call_history_follows_its_order_line(read, separator):
    text = '!!Order!!,Name,Call,Exch1,\n"Ann, Jr",DL1ABC,28\nBob,K1AA,8\nTeam,R31A,xyz\n,G4AA,?\n'
    lists = read(text.replace(",", separator))
    assert lists.exchanges == {
        "DL1ABC": (("zone", "28"),),
        "K1AA": (("zone", "08"),),
        "R31A": (("code", "XYZ"),),
    }
    assert "G4AA" in lists.calls


def test_without_an_order_line_the_usual_columns_hold(read):
    line = "R4HB,Ivan,LO43RA,,SR\n"
    assert read(line, contest="samara-vhf").exchanges == {"R4HB": (("locator", "LO43RA"),)}
    assert read(line, contest="moscow-cw").exchanges == {"R4HB": (("oblast", "SR"),)}
    assert read("DL1A,,JO62QM\n", contest="moscow-cw").exchanges == {"DL1A": (("square", "JO62"),)}


def test_the_later_file_wins_and_a_plain_list_erases_nothing(read):
    lists = read("Call,Exch1\nK1AA,7\n", "Exch1,Call\n8,K1AA\n", "K1AA\n")
    assert lists.exchanges == {"K1AA": (("zone", "08"),)}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "holds no callsigns"),
        ("Dear friend, hello\n", "holds no callsigns"),
        ("#\n!!Order!!,Name\nBob\n", "line 2: there is no Call column"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + b"x" * 99, "is not a text file"),
    ],
)
def test_a_bad_file_is_named_and_the_others_are_still_read(read, content, cause):
    lists = read(content, "K1AA\n")
    assert len(lists.problems) == 1 and "list0.txt" in lists.problems[0]
    assert cause in lists.problems[0]
    assert "K1AA" in lists.calls
