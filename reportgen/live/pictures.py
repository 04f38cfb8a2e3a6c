"""The picture files that a workbook names, which are followed together with it."""

from pathlib import Path

from reportgen.workbook.inputs import Picture, StudyInputs


def picture_files(workbook: Path, inputs: StudyInputs) -> list[Path]:
    values = (entry.value for sheet in (inputs.project, *inputs.sheets) for _, entry in sheet.walk())
    return [workbook.parent / value.name.replace("\\", "/") for value in values if isinstance(value, Picture)]
