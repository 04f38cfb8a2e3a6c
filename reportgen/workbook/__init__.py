"""Cells to validated inputs, and back."""
