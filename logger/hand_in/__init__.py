"""The folder that the referee takes away: reports, recording, sheets and their sums."""
