"""The user's own store of figures and laid-out pages, each under a digest of everything that shaped it.

Nothing here may stop a build: an entry that is damaged, or a folder that cannot be written, is only a miss.
"""

import hashlib
import os
import re
import secrets
from collections.abc import Iterable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

from reportgen.version import VERSION

FOLDER_VARIABLE = "REPORTGEN_CACHE"
MOST_BYTES = 200_000_000
# The variable may name a folder that holds other files too, and those are never removed.
_OWN_FILE = re.compile(r"[0-9a-f]{64}\.(entry|[0-9a-f]{12}\.tmp)")
_SEAL_LENGTH = hashlib.sha256().digest_size


def digest(*pieces: str | bytes) -> str:
    hasher = hashlib.sha256()
    for piece in pieces:
        content = piece.encode(errors="surrogatepass") if isinstance(piece, str) else piece
        hasher.update(len(content).to_bytes(8) + content)
    return hasher.hexdigest()


def maker_digest(files: Iterable[Path], libraries: Iterable[str]) -> str:
    """A digest of the program that makes some entries: its own files, and the versions of its libraries."""
    return digest(VERSION, *(path.read_bytes() for path in sorted(files)), *map(version, libraries))


class Cache:
    def __init__(self, enabled: bool = True) -> None:
        self._enabled = enabled
        self._folder = Path(os.environ.get(FOLDER_VARIABLE) or user_cache_path("reportgen", appauthor=False))
        self._grown = False

    def get(self, key: str) -> bytes | None:
        if not self._enabled:
            return None
        path = self._folder / f"{key}.entry"
        try:
            stored = path.read_bytes()
        except OSError:
            return None
        content = stored[_SEAL_LENGTH:]
        if stored[:_SEAL_LENGTH] != _seal(key, content):
            return None
        with suppress(OSError):
            os.utime(path)
        return content

    def put(self, key: str, content: bytes) -> None:
        """An entry appears whole or not at all, so another build never reads half of one."""
        if not self._enabled:
            return
        temporary = self._folder / f"{key}.{secrets.token_hex(6)}.tmp"
        try:
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            temporary.write_bytes(_seal(key, content) + content)
            temporary.replace(self._folder / f"{key}.entry")
            self._grown = True
        except OSError:
            with suppress(OSError):
                temporary.unlink()

    def trim(self) -> None:
        """Remove the entries that were used longest ago, until the rest fit."""
        if not self._grown:
            return
        files = []
        with suppress(OSError), os.scandir(self._folder) as entries:
            for entry in entries:
                if _OWN_FILE.fullmatch(entry.name):
                    with suppress(OSError):
                        status = entry.stat()
                        files.append((status.st_mtime_ns, status.st_size, entry.name))
        total = 0
        for _, size, name in sorted(files, reverse=True):
            total += size
            if total > MOST_BYTES:
                with suppress(OSError):
                    (self._folder / name).unlink()


def _seal(key: str, content: bytes) -> bytes:
    return bytes.fromhex(digest(key, content))
