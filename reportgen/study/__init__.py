"""Sheets in order: cross-references, waivers and sweeps."""
