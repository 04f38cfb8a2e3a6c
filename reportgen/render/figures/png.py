"""A canvas as PNG, through Matplotlib."""

import threading
import warnings
from io import BytesIO

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Transform

from reportgen.figures.lettering import font_file
from reportgen.render.figures.canvas import POINTS_PER_MM, Canvas, Ink, Words

_MM_PER_INCH = 25.4
_SETTINGS = {"text.hinting": "no_hinting", "path.snap": False}
# Matplotlib's settings and fonts are shared by every thread.
_ONE_AT_A_TIME = threading.Lock()


def paint_png(canvas: Canvas, dpi: int) -> bytes:
    output = BytesIO()
    with _ONE_AT_A_TIME, matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        # A letter that the font lacks prints as a box, which says as much as the warning.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = Figure((canvas.width / _MM_PER_INCH, canvas.height / _MM_PER_INCH))
        paper = Affine2D().scale(1 / _MM_PER_INCH) + figure.dpi_scale_trans
        for item in canvas.items:
            figure.add_artist(_patch(item, paper) if isinstance(item, Ink) else _text(item, paper))
        figure.savefig(output, format="png", dpi=dpi, metadata={"Software": None})
    return output.getvalue()


def _patch(ink: Ink, paper: Transform) -> PathPatch:
    path = Path.make_compound_path(*ink.paths)
    patch = PathPatch(
        path, transform=paper, facecolor=ink.fill or "none", edgecolor="none", joinstyle="round", zorder=1
    )
    if pen := ink.pen:
        patch.set_edgecolor(pen.colour)
        patch.set_linewidth(pen.width * POINTS_PER_MM)
        if pen.dashes:  # Matplotlib measures them in line widths
            patch.set_linestyle((0, [length / pen.width for length in pen.visible_dashes]))
            patch.set_capstyle("round" if 0 in pen.dashes else "butt")
    return patch


def _text(words: Words, paper: Transform) -> Text:
    line = words.lettering
    font = FontProperties(fname=font_file(line.bold), size=line.size * POINTS_PER_MM, weight=700 if line.bold else 400)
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
