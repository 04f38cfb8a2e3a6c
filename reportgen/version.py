"""The release number, which the package metadata and every study read from here."""

VERSION = "0.1.0"
