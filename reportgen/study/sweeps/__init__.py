"""Sensitivity tables: one sheet calculated again for each value of its parameters, whatever its kind."""
