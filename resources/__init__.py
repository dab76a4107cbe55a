"""Data that ships with Efir: contest rules, oblasts, translations and icons."""
