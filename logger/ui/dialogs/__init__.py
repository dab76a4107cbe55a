"""The dialogs. None of them blocks the entry lines."""
