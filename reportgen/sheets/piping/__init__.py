"""Pipes, fittings, their losses and surge: the part that several kinds of sheet share."""
