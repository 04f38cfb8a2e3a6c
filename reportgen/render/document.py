"""A study as markup that is ready to lay out: what the PDF, the HTML page and the Word file are all made from."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from reportgen.language.texts import Language
from reportgen.sheets.kind import Figure
from reportgen.workbook.inputs import Picture


@dataclass(frozen=True)
class Part:
    """A run of pages that is laid out alone: the cover, the front matter, a chapter, the closing pages.

    `<a class="page" href="#ID"></a>` stands for the page number of that id, in any part. Only the front matter
    has them. `<img src="figure:KEY">` and `<img src="picture:KEY">` name entries of the two mappings.
    `<div class="sign-field" id="sign-N">` is the blank in which signer N, counted from 1, signs.
    """

    key: str
    html: str  # the content of <body>
    figures: Mapping[str, Figure]  # a key is a digest of its figure, so equal markup means equal pages
    pictures: Mapping[str, Picture]
    running: bool = True  # whether its pages carry the header and the footer


@dataclass(frozen=True)
class Running:
    """The header and the footer, as plain text."""

    authority: str
    project: str  # `ΕΡΓΟ: «…»`
    consultant: str
    study_title: str
    fingerprint: str
    page: str  # with `{page}` and `{pages}`


@dataclass(frozen=True)
class Document:
    language: Language
    title: str
    author: str
    date: date | None
    running: Running
    signers: tuple[str, ...]  # a distinct description of each signer's box, in order
    parts: tuple[Part, ...]
