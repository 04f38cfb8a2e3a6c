"""The study in the formats that a reviewer's own programs open. Each exporter is imported only when it is asked for."""

from collections.abc import Mapping
from typing import Literal

from reportgen.delivery.package.names import safe_stem, unique_name
from reportgen.study.model import Study

Format = Literal["xlsx", "docx", "inp", "dxf"]
_LONGEST_SHARED_STEM = 45  # leaves room for a sheet's name


def export(study: Study, to: Format, stem: str) -> dict[str, bytes]:
    """Each file's content, by a name that Windows accepts. Empty if the format does not apply to the study."""
    taken: set[str] = set()
    shared = safe_stem(stem, _LONGEST_SHARED_STEM)
    return {
        unique_name(f"{shared} - {part}.{to}" if part else f"{stem}.{to}", taken): content
        for part, content in _contents(study, to).items()
    }


def _contents(study: Study, to: Format) -> Mapping[str, bytes]:
    """By the part of the study that each file holds; the whole study has no name."""
    if to == "xlsx":
        from reportgen.delivery.export.spreadsheet import write_spreadsheet

        calculates = any(chapter.calculation.results for chapter in study.chapters)
        return {"": write_spreadsheet(study)} if calculates else {}
    if to == "docx":
        from reportgen.delivery.export.word import write_docx

        return {"": write_docx(study)}
    if to == "inp":
        from reportgen.delivery.export.epanet import write_models

        return write_models(study)
    from reportgen.delivery.export.dxf import write_drawings

    return write_drawings(study)
