"""The marker that puts a message into the translation catalogue."""


def say(template: str, /, **values: object) -> str:
    return template.format(**values)
