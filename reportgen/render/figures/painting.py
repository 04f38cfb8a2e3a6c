"""A canvas as SVG or PNG, through Matplotlib."""

import re
import threading
import warnings
from collections.abc import Iterator
from html import escape
from io import BytesIO
from typing import Any
from xml.etree import ElementTree

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Transform

from reportgen.figures.lettering import font_file
from reportgen.render.figures.canvas import Canvas, Ink, Words

_MM_PER_INCH = 25.4
_POINTS_PER_MM = 72 / _MM_PER_INCH
_DOT = 0.01  # a dash of no length, which some viewers would leave out
_SETTINGS = {"svg.fonttype": "none", "text.hinting": "no_hinting", "path.snap": False}
# Matplotlib's settings and fonts are shared by every thread.
_ONE_AT_A_TIME = threading.Lock()
_DECIMAL = re.compile(r"-?\d+\.\d+")
_SVG = "http://www.w3.org/2000/svg"


def paint_png(canvas: Canvas, dpi: int) -> bytes:
    return _save(canvas, format="png", dpi=dpi, metadata={"Software": None})


def paint_svg(canvas: Canvas) -> str:
    """Matplotlib's paths and texts alone, without its groups, ids, style sheet, metadata and surplus digits."""
    root = ElementTree.fromstring(_save(canvas, format="svg", transparent=True))
    size = f'width="{canvas.width:g}mm" height="{canvas.height:g}mm" viewBox="{_trimmed(root.attrib["viewBox"])}"'
    shared = 'font-family="Study Sans" stroke-linejoin="round" style="font-kerning:none"'
    return f'<svg xmlns="{_SVG}" {size} {shared}>{"".join(_lean_elements(root))}</svg>'


def _lean_elements(root: ElementTree.Element) -> Iterator[str]:
    for element in root.iter():
        style = dict(re.findall(r"([\w-]+): ([^;]+)", element.get("style", "")))
        if element.tag == f"{{{_SVG}}}path" and element.get("d"):
            kept = {key: value for key, value in style.items() if key not in ("stroke-linejoin", "stroke-dashoffset")}
            yield f"<path{_attributes({'d': ' '.join(element.attrib['d'].split()), **kept})}/>"
        elif element.tag == f"{{{_SVG}}}text":
            kept = {key: style[key] for key in ("font-size", "font-weight", "fill") if key in style}
            kept |= {key: value for key, value in element.items() if key != "style" and "rotate(-0 " not in value}
            yield f"<text{_attributes(kept)}>{escape(element.text or '', quote=False)}</text>"


def _attributes(values: dict[str, str]) -> str:
    return "".join(f' {key}="{_trimmed(value)}"' for key, value in values.items())


def _trimmed(text: str) -> str:
    return _DECIMAL.sub(lambda match: f"{round(float(match[0]), 2):g}", text)


def _save(canvas: Canvas, **options: Any) -> bytes:
    output = BytesIO()
    with _ONE_AT_A_TIME, matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        # A letter that the font lacks prints as a box, which says as much as the warning.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = Figure((canvas.width / _MM_PER_INCH, canvas.height / _MM_PER_INCH), frameon=options["format"] == "png")
        paper = Affine2D().scale(1 / _MM_PER_INCH) + figure.dpi_scale_trans
        for item in canvas.items:
            figure.add_artist(_patch(item, paper) if isinstance(item, Ink) else _text(item, paper))
        figure.savefig(output, **options)
    return output.getvalue()


def _patch(ink: Ink, paper: Transform) -> PathPatch:
    path = Path.make_compound_path(*ink.paths)
    patch = PathPatch(
        path, transform=paper, facecolor=ink.fill or "none", edgecolor="none", joinstyle="round", zorder=1
    )
    if pen := ink.pen:
        patch.set_edgecolor(pen.colour)
        patch.set_linewidth(pen.width * _POINTS_PER_MM)
        if pen.dashes:  # Matplotlib measures them in line widths
            patch.set_linestyle((0, [max(length, _DOT) / pen.width for length in pen.dashes]))
            patch.set_capstyle("round" if 0 in pen.dashes else "butt")
    return patch


def _text(words: Words, paper: Transform) -> Text:
    line = words.lettering
    font = FontProperties(fname=font_file(line.bold), size=line.size * _POINTS_PER_MM, weight=700 if line.bold else 400)
    return Text(
        *line.origin,
        line.text,
        color=words.colour,
        fontproperties=font,
        rotation=line.rotation,
        rotation_mode="anchor",
        parse_math=False,
        transform=paper,
        zorder=1,
    )
