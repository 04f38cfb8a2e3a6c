"""Cutting a part where a new page starts anyway, so that a long chapter is shared by workers and partly reused."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from reportgen.render.document import Part

# Users' text is escaped, so every one of these is a tag of the templates.
_WRAPPER = re.compile(r"<(/?)(?:section|div)\b([^>]*)>")
_LANDSCAPE, _OWN_PAGE = ' class="landscape"', ' class="own-page"'


def split(part: Part) -> Iterator[Part]:
    for start, end in pairwise([0, *_page_starts(part.html), len(part.html)]):
        html = part.html[start:end]
        if html.strip():
            figures = {key: figure for key, figure in part.figures.items() if f'"figure:{key}"' in html}
            pictures = {key: picture for key, picture in part.pictures.items() if f'"picture:{key}"' in html}
            yield replace(part, html=html, figures=figures, pictures=pictures)


def _page_starts(html: str) -> list[int]:
    """Before a section that has its own page, and at both ends of a run of landscape ones; at the top level only."""
    starts: list[int] = []
    depth, outermost, landscape_end = 0, "", None
    for tag in _WRAPPER.finditer(html):
        closing, attributes = tag.groups()
        depth += -1 if closing else 1
        if closing and depth == 0 and outermost == _LANDSCAPE:
            starts.append(landscape_end := tag.end())
        elif not closing and depth == 1:
            outermost = attributes
            if outermost == _LANDSCAPE and landscape_end and not html[landscape_end : tag.start()].strip():
                starts.pop()  # they share pages
            elif outermost in (_LANDSCAPE, _OWN_PAGE):
                starts.append(tag.start())
    return starts
