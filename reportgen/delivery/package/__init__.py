"""The one ZIP file that the authority receives."""
