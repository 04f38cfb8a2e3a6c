"""One package for each kind of sheet: its inputs, its calculation and its figures."""
