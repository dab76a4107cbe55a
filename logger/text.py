"""Marks the messages that users read."""


def say(template: str, /, **values: object) -> str:
    """Return an English message whose template the translation catalogue lists."""
    return template.format(**values)
