"""Following a workbook as it is saved: the watcher and the local page."""
