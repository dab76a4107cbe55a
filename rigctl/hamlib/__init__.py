"""CAT through Hamlib: finding and running rigctld, and talking to a radio through it."""
