"""Morse code as key-down times."""

_TABLE = """
    A.- B-... C-.-. D-.. E. F..-. G--. H.... I.. J.--- K-.- L.-.. M-- N-. O--- P.--. Q--.- R.-.
    S... T- U..- V...- W.-- X-..- Y-.-- Z--.. 0----- 1.---- 2..--- 3...-- 4....- 5..... 6-....
    7--... 8---.. 9----. /-..-. ?..--.. ..-.-.- ,--..-- =-...- +.-.-. --....- @.--.-.
"""
_CODES = {entry[0]: entry[1:] for entry in _TABLE.split()}


def keying(text: str, wpm: float) -> list[tuple[float, float]]:
    """Seconds at which the key goes down and up. Characters without a code are passed over."""
    if wpm <= 0:
        raise ValueError("the speed must be above zero")
    dot = 1.2 / wpm
    elements = []
    units = 0
    for word in text.upper().split():
        codes = [_CODES[character] for character in word if character in _CODES]
        for code in codes:
            for sign in code:
                length = 1 if sign == "." else 3
                elements.append((units * dot, (units + length) * dot))
                units += length + 1
            units += 2
        units += 4 if codes else 0
    return elements
