"""The Efir application: command line, log store, running station and interface."""

__version__ = "1.0.0"
