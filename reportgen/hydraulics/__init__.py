"""Laws and catalogues, each with its source and range. Knows no workbook or page."""
