"""The marker for messages that a user may read; the interface translates them by template."""


def say(template: str, /, **values: object) -> str:
    return template.format(**values)
