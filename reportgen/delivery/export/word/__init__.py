"""The study as a Word file, made from the same markup as the PDF."""

from collections.abc import Sequence

from reportgen.delivery.export.word.package import write_document
from reportgen.render.compose import ChangesPage, compose
from reportgen.study.model import Study


def write_docx(study: Study, *, sheets: Sequence[str] = (), changes: ChangesPage | None = None) -> bytes:
    return write_document(compose(study, sheets=sheets, changes=changes))
