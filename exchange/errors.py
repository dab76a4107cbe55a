"""The error that a user can mend."""


class InputError(Exception):
    """A user's mistake. `str()` is the whole message, with the file and line where known."""
