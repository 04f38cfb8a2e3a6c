"""Checking a study or a package: its signatures, its pages and its figures."""
