"""Each part's pages: from the cache, or else from a worker."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

from reportgen.errors import InputError
from reportgen.language.texts import Language, say
from reportgen.render.assets import figure_key, figure_maker, stylesheet
from reportgen.render.cache import Cache, digest, maker_digest
from reportgen.render.document import Document, Part
from reportgen.render.pdf.job import Done, Failed, Job, LaidOut
from reportgen.render.pdf.pool import run_jobs

_LIBRARIES = ("weasyprint", "pydyf", "tinycss2", "pyphen", "pillow")
_FIGURE_COST = 6000  # a figure takes about as long as this many characters of markup


def lay_out_parts(document: Document, use_cache: bool, progress: Callable[[int, int], None] | None) -> list[LaidOut]:
    store, css, language = Cache(use_cache), stylesheet(), document.language
    keys = [_key(part, language, css) for part in document.parts]
    parts = dict(zip(keys, document.parts, strict=True))
    found = {key: stored for key in parts if (stored := store.get(key))}
    # The longest first, so that the workers finish together.
    wanted = sorted((key for key in parts if key not in found), key=lambda key: -_cost(parts[key]))
    report = progress or (lambda done, total: None)

    def receive(index: int, answer: Done | Failed) -> None:
        if isinstance(answer, Failed):
            if answer.no_library:
                raise InputError(say(language, "layout.no_pango", cause=answer.cause))
            raise RuntimeError(f"The part {parts[wanted[index]].key!r} could not be laid out: {answer.cause}")
        found[wanted[index]] = answer.laid_out
        store.put(wanted[index], answer.laid_out)
        for name, svg in answer.drawn.items():
            store.put(figure_key(name, language), svg.encode())
        report(len(found), len(parts))

    report(len(found), len(parts))
    try:
        run_jobs([_job(parts[key], language, css, store) for key in wanted], receive)
    finally:
        store.trim()
    return [LaidOut.from_bytes(found[key]) for key in keys]


def _key(part: Part, language: Language, css: str) -> str:
    pictures = [piece for key, picture in part.pictures.items() for piece in (key, picture.content)]
    return digest(_page_maker(), language, css, part.html, *pictures)


@cache
def _page_maker() -> str:
    folder = Path(__file__).resolve().parent
    code = [*folder.glob("*.py"), folder.parent / "fonts.py", folder.parent / "assets.py"]
    return digest(figure_maker(), maker_digest(code, _LIBRARIES))


def _cost(part: Part) -> int:
    return len(part.html) + _FIGURE_COST * len(part.figures)


def _job(part: Part, language: Language, css: str, store: Cache) -> Job:
    figures = {
        key: svg.decode() if (svg := store.get(figure_key(key, language))) else figure
        for key, figure in part.figures.items()
    }
    pictures = {key: picture.content for key, picture in part.pictures.items()}
    return Job(language, part.html, css, figures, pictures)
