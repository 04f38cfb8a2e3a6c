"""Plots and drawings as plain data, from which the PDF, Word and DXF pictures are all made."""
