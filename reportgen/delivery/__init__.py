"""Revisions, signatures, exports and the package."""
