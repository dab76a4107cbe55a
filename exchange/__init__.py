"""What a contest is: QSOs, rules, tours and scoring. Files are in `exchange.formats`."""

from exchange.appraisal import Multiplier, Status
from exchange.bands import Band, Mode, band_of
from exchange.catalogue import list_contests, load_rules, parse_rules
from exchange.contest import Contest, Identity, Tour
from exchange.entry_text import parse_envelope, parse_own_exchange
from exchange.errors import InputError
from exchange.header import missing_header
from exchange.model import Entry, Operator, Qso, TourCall
from exchange.reading import Reading
from exchange.rules import Aid, Rules
from exchange.scoring import Scored, Scorer, Totals

__all__ = [
    "Aid",
    "Band",
    "Contest",
    "Entry",
    "Identity",
    "InputError",
    "Mode",
    "Multiplier",
    "Operator",
    "Qso",
    "Reading",
    "Rules",
    "Scored",
    "Scorer",
    "Status",
    "Totals",
    "Tour",
    "TourCall",
    "band_of",
    "list_contests",
    "load_rules",
    "missing_header",
    "parse_envelope",
    "parse_own_exchange",
    "parse_rules",
]
