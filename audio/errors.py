"""The one error that this package raises."""


class AudioError(Exception):
    """A sound device or file cannot be used. The text is a message for the user."""


def reason(error: OSError) -> str:
    """The system's own words, without the number and path that `str` adds."""
    return error.strerror or str(error)
