"""The files behind the page's buttons."""

from io import BytesIO
from typing import Literal, NamedTuple, get_args
from zipfile import ZIP_DEFLATED, ZipFile

from reportgen.delivery.export import Format, export
from reportgen.delivery.publish import build_pdf
from reportgen.errors import InputError
from reportgen.language.texts import say
from reportgen.live.session import Shown

FORMATS = ("pdf", *get_args(Format))


class Download(NamedTuple):
    name: str
    content: bytes


def download(shown: Shown, to: Format | Literal["pdf"], stem: str) -> Download:
    """Of the study as the page shows it. One with what-if values says so in its name."""
    study = shown.source.study
    if shown.trial:
        stem = say(study.language, "live.trial_file", stem=stem)
    if to == "pdf":
        return Download(f"{stem}.pdf", build_pdf(shown.source))
    files = export(study, to, stem, sheets=shown.source.sheets, changes=shown.source.changes)
    if not files:
        raise InputError(say(study.language, "live.no_export"))
    if len(files) == 1:
        return Download(*next(iter(files.items())))
    content = BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for name, file in files.items():
            archive.writestr(name, file)
    return Download(f"{stem}-{to}.zip", content.getvalue())
