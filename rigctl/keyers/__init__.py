"""CW by CAT, by WinKeyer and by a serial line."""
