"""Quantities, expressions and checks. Knows no hydraulics."""
