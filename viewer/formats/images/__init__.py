"""Pictures and videos, to and from pixels."""
