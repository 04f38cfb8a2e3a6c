"""An SVG picture is accepted only if it is complete in itself and holds nothing that runs."""

import base64
import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from graphlib import CycleError, TopologicalSorter
from xml.parsers import expat

from reportgen.workbook.faults import unreadable

_ACTIVE_ELEMENTS = {"script", "foreignobject", "iframe", "embed", "object", "link", "set", "animate", "handler"}
_LINKS = {"href", "src", "base"}
_INLINE_PICTURE = re.compile(r"data:image/(?:png|jpe?g|gif);base64,(.*)", re.DOTALL)
_STYLE_LINK = re.compile(
    r"""url\((?!\s*["']?\s*(?:#|data:(?:font/|application/(?:x-)?font)))|@import|image-set\(""", re.IGNORECASE
)
_ESCAPE = re.compile(r"\\(?:([0-9a-fA-F]{1,6})\s?|(.))", re.DOTALL)
_DEEPEST = 100
_MOST_ELEMENTS = 200_000


def check_svg(name: str, content: bytes, check_picture: Callable[[bytes], object]) -> None:
    """Raises Unreadable. `check_picture` judges each picture that is embedded in it."""
    open_elements: list[str] = []
    styles: list[str] = []
    drawn = _Drawn()

    def refuse(*_: object) -> None:
        raise unreadable("svg_not_alone", found=name)

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = tag.rpartition(":")[2].lower()
        if (not open_elements and element != "svg") or len(open_elements) > _DEEPEST:
            raise unreadable("not_a_picture", found=name)
        open_elements.append(element)
        drawn.open(attributes)
        if element in _ACTIVE_ELEMENTS:
            refuse()
        for key, value in attributes.items():
            attribute = key.rpartition(":")[2].lower()
            if attribute in _LINKS and (inline := _INLINE_PICTURE.fullmatch(value)):
                check_picture(base64.b64decode(inline[1]))
            elif (
                (attribute in _LINKS and not value.startswith("#")) or key.lower().startswith("on") or _links_out(value)
            ):
                refuse()

    def end(_: str) -> None:
        open_elements.pop()
        drawn.close()

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = lambda text: styles.append(text) if "style" in open_elements else None
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse
    parser.ProcessingInstructionHandler = lambda target, _: refuse() if target == "xml-stylesheet" else None
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, ValueError, LookupError) as error:
        raise unreadable("not_a_picture", found=name) from error
    if _links_out("".join(styles)):
        refuse()
    if drawn.count() > _MOST_ELEMENTS:
        raise unreadable("svg_too_intricate", found=name)


class _Drawn:
    """Counts elements as they are drawn: a few that use each other can multiply into billions."""

    def __init__(self) -> None:
        self._open = [""]  # the id of the nearest element that has one
        self._own: Counter[str] = Counter()
        self._uses: defaultdict[str, list[str]] = defaultdict(list)

    def open(self, attributes: Mapping[str, str]) -> None:
        owner = attributes.get("id") or self._open[-1]
        if owner != self._open[-1]:
            self._uses[self._open[-1]].append(owner)
        self._open.append(owner)
        self._own[owner] += 1
        self._uses[owner] += [
            value[1:] for key, value in attributes.items() if key.endswith("href") and value[:1] == "#"
        ]

    def close(self) -> None:
        self._open.pop()

    def count(self) -> float:
        totals: dict[str, float] = {}
        try:
            for owner in TopologicalSorter(self._uses).static_order():
                totals[owner] = float(self._own[owner]) + sum(totals[used] for used in self._uses.get(owner, ()))
        except CycleError:
            return math.inf
        return totals[""]


def _links_out(style: str) -> bool:
    plain = _ESCAPE.sub(lambda match: match[2] or chr(min(int(match[1], 16), 0x10FFFF)), style)
    return _STYLE_LINK.search(plain) is not None
