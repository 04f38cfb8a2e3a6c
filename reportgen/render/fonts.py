"""The bundled faces: which characters they hold, and copies that hold only some."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any

import uharfbuzz

from reportgen.resources import FONTS

MISSING = "\ufffd"
_INVISIBLE = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")  # variation selectors


def face_names() -> list[str]:
    return sorted(path.stem for path in FONTS.glob("*.ttf"))


@cache
def face_file(name: str) -> bytes:
    return (FONTS / f"{name}.ttf").read_bytes()


@cache
def load_font(name: str) -> Any:
    """The face for HarfBuzz, which measures it in thousandths of its size."""
    return uharfbuzz.Font(uharfbuzz.Face(face_file(name)))


def printable(text: str, missing: set[str]) -> str:
    """`text` with a visible mark for each character that the fonts lack, which is added to `missing`."""
    text = unicodedata.normalize("NFC", text)
    lacking = set(text) - _characters()
    return text.translate({ord(letter): _stand_in(letter, missing) for letter in lacking}) if lacking else text


def subset(name: str, *, glyphs: Iterable[int] = (), text: str = "") -> bytes:
    """The face with only these glyphs, under the numbers that they had, or with only what `text` needs."""
    wanted = uharfbuzz.SubsetInput()
    wanted.glyph_set.update(set(glyphs))
    wanted.unicode_set.update(set(map(ord, text)))
    if not text:
        wanted.flags = uharfbuzz.SubsetFlags.RETAIN_GIDS
        wanted.drop_table_tag_set.update({int.from_bytes(tag) for tag in (b"GDEF", b"GPOS")})
    return bytes(uharfbuzz.subset(load_font(name).face, wanted).blob.data)


@cache
def _characters() -> frozenset[str]:
    """Every face holds the same ones."""
    return frozenset(map(chr, load_font(face_names()[0]).face.unicodes)) | set("\t\n\r")


def _stand_in(letter: str, missing: set[str]) -> str:
    category = unicodedata.category(letter)
    if letter.isspace():
        return " "
    if category in ("Cc", "Cf") or _INVISIBLE.match(letter):
        return ""
    # Word's equation editor pastes 𝑄 for Q.
    if unicodedata.decomposition(letter).startswith(("<font>", "<wide>")):
        return printable(unicodedata.normalize("NFKC", letter), missing)
    missing.add(letter)
    return MISSING
