"""The list of a package's files with their digests, as `sha256sum` writes and checks it."""

import re
from collections.abc import Mapping

from reportgen.delivery.archive.seal import digest

MANIFEST_NAME = "MANIFEST.sha256"
_LINE = re.compile(r"([0-9a-f]{64}) [ *](.+?)\r?", re.IGNORECASE)


def write_manifest(files: Mapping[str, bytes]) -> bytes:
    return "".join(f"{digest(content)}  {name}\n" for name, content in files.items()).encode()


def read_manifest(content: bytes) -> dict[str, str] | None:
    """Each name with its digest; None unless every line is well formed and names another file."""
    lines = [_LINE.fullmatch(line) for line in content.decode("utf-8-sig", "replace").rstrip("\n").split("\n")]
    listed = {line[2]: line[1].lower() for line in lines if line}
    return listed if len(listed) == len(lines) else None
