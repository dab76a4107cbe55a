"""Times and lengths, spelt the same in every window and paper."""

from datetime import datetime

from exchange import Contest


def hours(seconds: float) -> str:
    """Like `1:05:09`. A part of a second is dropped, so round first where it matters."""
    minutes, rest = divmod(int(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"


def time_of(contest: Contest, time: datetime) -> str:
    """With the date only where it is not the contest's first day."""
    one_day = time.date() == contest.start.date()
    return f"{time:%H:%M:%S}" if one_day else f"{time:%Y-%m-%d %H:%M:%S}"
