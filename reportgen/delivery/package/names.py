"""File names that Windows unpacks as they are."""

import re
import unicodedata
from itertools import count

_FORBIDDEN = re.compile(r'[<>:"/\\|?*]')
_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\.|$)", re.IGNORECASE)
_LONGEST_STEM = 80  # letters: a whole path may have 260
_LONGEST_STEM_BYTES = 200  # other systems allow a name 255 bytes


def unique_name(wanted: str, taken: set[str]) -> str:
    """A safe name that differs from those `taken` by more than case. It is added to them."""
    stem, _, suffix = wanted.rpartition(".")
    stem = safe_stem(stem)
    candidates = (f"{stem}.{suffix}" if number == 1 else f"{stem} ({number}).{suffix}" for number in count(1))
    name = next(each for each in candidates if each.casefold() not in taken)
    taken.add(name.casefold())
    return name


def safe_stem(wanted: str, longest: int = _LONGEST_STEM) -> str:
    printable = "".join(letter if letter.isprintable() else " " for letter in unicodedata.normalize("NFC", wanted))
    stem = " ".join(_FORBIDDEN.sub("_", printable).split()).lstrip(" .-")[:longest]
    stem = stem.encode()[:_LONGEST_STEM_BYTES].decode(errors="ignore").rstrip(" .")
    return f"_{stem}" if not stem or _DEVICE.match(stem) else stem
