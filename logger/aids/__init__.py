"""What the panels know: calls to check against, spots, the DX cluster and rates."""

from logger.aids.service import Aids

__all__ = ["Aids"]
