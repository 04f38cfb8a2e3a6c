"""A study to HTML and PDF."""
