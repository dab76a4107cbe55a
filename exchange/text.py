"""The marker that makes a message findable for translation."""


def say(template: str, /, **values: object) -> str:
    return template.format(**values)
