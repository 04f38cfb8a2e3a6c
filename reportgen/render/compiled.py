"""Compiled templates, kept as Python keeps compiled modules. They are code, so they stay out of the user's cache."""

import hashlib
from contextlib import suppress
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket

_FOLDER = Path(__file__).resolve().parent


class CompiledTemplates(jinja2.FileSystemBytecodeCache):
    """A file that cannot be read or written only means that its template is compiled again."""

    def __init__(self, folder: Path = _FOLDER / "__pycache__") -> None:
        super().__init__(str(folder), "template-%s.compiled")
        # The environment's options shape the compiled code too.
        self._compiler = jinja2.__version__.encode() + (_FOLDER / "templating.py").read_bytes()

    def get_source_checksum(self, source: str) -> str:
        return hashlib.sha256(self._compiler + source.encode()).hexdigest()

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            Path(self.directory).mkdir(exist_ok=True)
            super().dump_bytecode(bucket)
