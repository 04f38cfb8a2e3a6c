"""Signing a study, and checking the signatures that it has."""

import warnings

# pyHanko draws these from `cryptography` merely by being imported, and they would reach the user's terminal.
warnings.filterwarnings("ignore", message=".* is deprecated", module="pyhanko")
