"""Writing a file so that a failure never damages the one that was there."""

import errno
import os
import secrets
from contextlib import suppress
from pathlib import Path

from reportgen.errors import InputError
from reportgen.language.texts import Language, say

_CAUSES = {
    errno.ENOSPC: "files.disk_full",
    errno.EDQUOT: "files.disk_full",
    errno.EFBIG: "files.disk_full",
    errno.EACCES: "files.locked",
    errno.EPERM: "files.locked",
    errno.EBUSY: "files.locked",
    errno.ENOENT: "files.no_folder",
}


def write_whole(path: Path, content: bytes, language: Language) -> None:
    """Write to a temporary file beside `path`, then rename it into place."""
    temporary = path.parent / f".reportgen-{secrets.token_hex(6)}.tmp"
    try:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    except OSError as error:
        key = _CAUSES.get(error.errno or 0, "files.not_written")
        raise InputError(say(language, key, path=str(path), cause=error.strerror or str(error))) from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def refuse_overwriting(source: Path, target: Path, language: Language) -> None:
    """Stop a command whose output would replace the user's input."""
    if source.exists() and target.exists() and source.samefile(target):
        raise InputError(say(language, "files.is_input", path=str(target)))
