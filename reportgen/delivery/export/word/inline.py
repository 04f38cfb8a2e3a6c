"""What stands inside a paragraph: text, symbols, links and pictures."""

import logging
from collections.abc import Iterable, Iterator, Mapping
from io import BytesIO
from itertools import count

from docx.oxml.shape import CT_Inline
from docx.parts.document import DocumentPart
from docx.shared import Mm

from reportgen.delivery.export.word import pictures
from reportgen.delivery.export.word.equations import inline_equation
from reportgen.delivery.export.word.fields import PLAIN, UNKNOWN_PAGE, Marks, bookmark_name, field, run
from reportgen.delivery.export.word.markup import SPACES, classes, contents, storable, text_of, within
from reportgen.delivery.export.word.ooxml import Element, Look, w
from reportgen.delivery.export.word.styles import LANDSCAPE_TEXT_WIDTH, TEXT_WIDTH
from reportgen.language.texts import say
from reportgen.render.document import Document

_LOOKS = {
    "b": Look(bold=True),
    "i": Look(italic=True),
    "sub": Look(script="subscript"),
    "sup": Look(script="superscript"),
    "small": Look(bold=False),
    "span": PLAIN,
    "a": PLAIN,
}
INLINE_TAGS = (*_LOOKS, "br", "img")
_LOGO_ROOM = 70, 22
_PICTURE_ROOM, _PICTURE_ROOM_ON_ITS_SIDE = (TEXT_WIDTH, 190), (LANDSCAPE_TEXT_WIDTH, 145)


class InlineWriter:
    def __init__(self, document: Document, part: DocumentPart, targets: Mapping[str, Element]) -> None:
        self.marks = Marks()
        self.targets = targets  # the markup's elements by id
        self._language, self._part = document.language, part
        self._figures = {key: figure for each in document.parts for key, figure in each.figures.items()}
        self._pictures = {key: picture for each in document.parts for key, picture in each.pictures.items()}
        self._drawing_ids = count(1)

    def write(self, items: Iterable[Element | str], look: Look = PLAIN) -> list[Element]:
        written = list(self._items(items, look))
        _collapse_spaces(written)
        return written

    def warn(self, key: str, **parameters: object) -> str:
        message = say(self._language, f"word.{key}", **parameters)
        logging.getLogger("reportgen").warning(message)
        return message

    def _items(self, items: Iterable[Element | str], look: Look) -> Iterator[Element]:
        for item in items:
            if isinstance(item, str):
                yield run(SPACES.sub(" ", item), look)
            else:
                yield from self.marks.around(item.get("id"), self._element(item, look))

    def _element(self, node: Element, look: Look) -> Iterator[Element]:
        if node.tag == "br":
            yield w("r", w("br"))
        elif node.tag == "img":
            yield self._image(node)
        elif {"fr", "rt"} & set(classes(node)):
            yield inline_equation(node)
        elif node.tag == "a" and node.get("href", "")[1:] in self.targets:
            yield from self._link(node, look)
        elif "nowrap" in classes(node) and not len(node):
            yield run(SPACES.sub("\u00a0", node.text_content()), look)
        else:
            if node.tag not in _LOOKS:
                self.warn("unknown_markup", tag=node.tag)
            yield from self._items(contents(node), look | _LOOKS.get(node.tag, PLAIN))

    def _link(self, node: Element, look: Look) -> Iterator[Element]:
        target = node.get("href")[1:]
        name = bookmark_name(target)
        if "page" in classes(node):
            yield from field(f"PAGEREF {name} \\h", UNKNOWN_PAGE, look)
        elif text_of(node) == _number_of(self.targets[target]):
            yield from field(f"REF {name} \\h \\* MERGEFORMAT", text_of(node), look)
        else:
            yield w("hyperlink", *self._items(contents(node), look), anchor=name)

    def _image(self, node: Element) -> Element:
        scheme, _, key = node.get("src").partition(":")
        if scheme == "figure":  # at its own size, since a drawing states its scale
            bitmap = pictures.of_figure(self._figures[key], self._language)
        else:
            room = _PICTURE_ROOM_ON_ITS_SIDE if within(node, "landscape") else _PICTURE_ROOM
            room = _LOGO_ROOM if "logo" in classes(node) else room
            try:
                bitmap = pictures.of_picture(self._pictures[key]).within(*room)
            except ValueError:
                return run(self.warn("picture_not_drawn", name=storable(self._pictures[key].name)), Look(italic=True))
        relation, image = self._part.get_or_add_image(BytesIO(bitmap.content))
        size = Mm(bitmap.width), Mm(bitmap.height)
        drawing = CT_Inline.new_pic_inline(next(self._drawing_ids), relation, image.filename, *size)
        drawing.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))  # or LibreOffice adds margins
        drawing.docPr.set("descr", node.get("alt", ""))
        return w("r", w("drawing", drawing))


def _number_of(target: Element) -> str | None:
    """The number of a table, a figure or an equation, which is all that its bookmark holds."""
    labels = target.xpath("caption/b[1] | figcaption/b[1] | self::p/span[@class='no']")
    return text_of(labels[0]).rpartition(" ")[2].strip("()") if labels else None


def _collapse_spaces(written: Iterable[Element]) -> None:
    """As HTML does: one space between words, and none at either end of a line."""
    previous = None  # the last text of this line
    at_start = True
    for element in (each for outer in written for each in outer.iter("{*}t", "{*}br", "{*}drawing")):
        if element.tag.endswith("}t"):
            element.text = (element.text or "").lstrip(" ") if at_start else element.text
            if element.text:
                previous, at_start = element, element.text.endswith(" ")
            continue
        at_start = element.tag.endswith("}br")
        if at_start and previous is not None:
            previous.text = previous.text.rstrip(" ")
        previous = None
    if previous is not None:
        previous.text = previous.text.rstrip(" ")
