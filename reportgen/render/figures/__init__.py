"""Plots and drawings as pictures: laid out on a canvas in millimetres, as Matplotlib's paths, then painted."""

from reportgen.figures.drawing import Drawing
from reportgen.figures.plot import Plot
from reportgen.language.texts import Language
from reportgen.render.figures.canvas import Canvas
from reportgen.render.figures.drawings import lay_out_drawing
from reportgen.render.figures.plots import lay_out_plot
from reportgen.render.figures.svg import paint_svg


def lay_out(figure: Plot | Drawing, language: Language) -> Canvas:
    return lay_out_drawing(figure) if isinstance(figure, Drawing) else lay_out_plot(figure, language)


def to_svg(figure: Plot | Drawing, language: Language) -> str:
    """An `<svg>` element with no ids, fit to stand inline. Its text is real text, in the font "Study Sans"."""
    return paint_svg(lay_out(figure, language))


def to_png(figure: Plot | Drawing, language: Language, dpi: int = 200) -> bytes:
    from reportgen.render.figures.png import paint_png  # slow to import, and only Word needs it

    return paint_png(lay_out(figure, language), dpi)
