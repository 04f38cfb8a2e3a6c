"""Signing a study, and checking the signatures that it has."""
