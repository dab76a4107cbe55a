"""Ermak, Cabrillo, EDI and ADIF, both ways."""

from exchange.formats.detection import read_log
from exchange.formats.exporting import ENCODINGS, FORMATS, Report, ReportFile, export, render
from exchange.formats.importing import Imported, infer_start, join_logs, merge_import, read_entry
from exchange.formats.logfile import LogFile, Problem, Record

__all__ = [
    "ENCODINGS",
    "FORMATS",
    "Imported",
    "LogFile",
    "Problem",
    "Record",
    "Report",
    "ReportFile",
    "export",
    "infer_start",
    "join_logs",
    "merge_import",
    "read_entry",
    "read_log",
    "render",
]
