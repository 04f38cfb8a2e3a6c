"""Write the sample workbooks: `python tools/make_samples.py [NAME…]`.

inputs/NAME.xlsx comes from tools/samples/NAME/*.toml, one file a sheet, in the order of their names. Each has
`sheet = "its name"` and then its fields and tables by key; the one with no `kind` is the project. A field may be
`{ value = 150, unit = "l/s", note = "…" }`.
"""

import sys
import tomllib
from pathlib import Path

from reportgen.files import write_whole
from reportgen.sheets.registry import FORMS
from reportgen.workbook.guided import write_guided

SOURCES = Path(__file__).resolve().parent / "samples"
TARGETS = SOURCES.parent.parent / "inputs"


def sample(name: str) -> bytes:
    files = sorted((SOURCES / name).glob("*.toml"))
    if not files:
        raise SystemExit(f"There is no sample named {name}.")
    contents = [tomllib.loads(file.read_text(encoding="utf-8")) for file in files]
    sheets = {content.pop("sheet"): content for content in contents}
    english = any(content.get("language") == "en" for content in contents)
    return write_guided(sheets, FORMS, "en" if english else "el")


def main(names: list[str]) -> None:
    TARGETS.mkdir(exist_ok=True)
    for name in names or sorted(folder.name for folder in SOURCES.iterdir() if folder.is_dir()):
        write_whole(TARGETS / f"{name}.xlsx", sample(name), "en")
        print(f"inputs/{name}.xlsx")


if __name__ == "__main__":
    main(sys.argv[1:])
