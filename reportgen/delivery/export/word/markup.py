"""Reading the study's markup."""

import re
from collections.abc import Iterator

from lxml import html

from reportgen.delivery.export.word.ooxml import Element

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
SPACES = re.compile(r"[ \t\r\n]+")  # and not the no-break one


def parse(markup: str) -> Element:
    return html.fragment_fromstring(storable(markup), create_parent="div")


def storable(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def classes(node: Element) -> list[str]:
    return str(node.get("class", "")).split()


def within(node: Element, name: str) -> bool:
    """Whether it or something around it has that class."""
    return any(name in classes(each) for each in (node, *node.iterancestors()))


def contents(node: Element) -> Iterator[Element | str]:
    """Its texts and elements, in order."""
    if node.text:
        yield node.text
    for child in node:
        if isinstance(child.tag, str):  # not a comment
            yield child
        if child.tail:
            yield child.tail


def text_of(node: Element) -> str:
    return SPACES.sub(" ", node.text_content()).strip(" ")


def marker_of(node: Element) -> Element | None:
    """The number of a heading, an item or an equation."""
    return next((child for child in node if "no" in classes(child)), None)
