"""Words and numbers in Greek and English."""
