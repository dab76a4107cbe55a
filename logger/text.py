"""Marks the messages that users read."""


def say(template: str, /, **values: object) -> str:
    """Return an English message whose template the translation catalogue lists."""
    return template.format(**values)


# The system's own words for the commonest faults, marked here so that they are translated too.
SYSTEM_CAUSES = (
    say("Address already in use"),
    say("Connection refused"),
    say("Input/output error"),
    say("No space left on device"),
    say("No such file or directory"),
    say("Not a directory"),
    say("Permission denied"),
    say("Read-only file system"),
)
