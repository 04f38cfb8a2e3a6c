"""Hydraulic studies from Excel workbooks."""
