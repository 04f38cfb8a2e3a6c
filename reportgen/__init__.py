"""Hydraulic studies from Excel workbooks.

The names in `__all__` are the whole public interface. Every submodule is internal, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from reportgen.errors import InputError
from reportgen.version import VERSION as __version__

if TYPE_CHECKING:
    from reportgen.api import Study, load

__all__ = ["InputError", "Study", "__version__", "load"]


def __getattr__(name: str) -> Any:
    # Late, so that `--version` and the layout workers do not import the whole calculation.
    if name in ("Study", "load"):
        return getattr(import_module("reportgen.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
