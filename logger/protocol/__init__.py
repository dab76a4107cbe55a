"""The referee's protocol: what the journal proves, and what it does not."""

from logger.protocol.document import protocol_html

__all__ = ["protocol_html"]
