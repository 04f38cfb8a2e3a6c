"""Small documents made by hand, for testing the layout without a workbook."""

from dataclasses import replace
from datetime import date
from io import BytesIO

from PIL import Image

from reportgen.figures.plot import Axis, Panel, Plot, Series
from reportgen.render.document import Document, Part, Running
from reportgen.workbook.inputs import Picture

RUNNING = Running(
    "ΔΕΥΑ ΔΟΚΙΜΗΣ", "ΕΡΓΟ: «Αγωγός»", "Γραφείο μελετών", "ΥΔΡΑΥΛΙΚΗ ΜΕΛΕΤΗ", "3f9a-77c1", "Σελίδα {page} από {pages}"
)
NEW_PAGE = '<p style="break-before: page">Συνέχεια</p>'
PLOT = Plot((Panel(Axis("Παροχή [m³/h]"), Axis("Ύψος [m]"), (Series("Καμπύλη", ((0, 40), (300, 35), (600, 22))),)),))
TITLES = {"first": "Αντλιοστάσιο", "wide": "Πλατύς πίνακας", "second": "Διαχυτήρας", "contents": "Περιεχόμενα"}


def part(key, html, figures=None, pictures=None, running=True):
    return Part(key, html, figures or {}, pictures or {}, running)


def raster(mode="RGB", kind="PNG", colour="red", size=(40, 30)):
    output = BytesIO()
    Image.new(mode, size, colour).save(output, kind)
    return Picture(f"picture.{kind.lower()}", output.getvalue(), f"image/{kind.lower()}")


def document(*parts, **changes):
    plain = Document("el", "Μελέτη <Α & Β>", "Γραφείο μελετών", date(2022, 10, 10), RUNNING, (), parts)
    return replace(plain, **changes)


def small_study(extra_pages=0, **changes):
    """Cover, contents, a chapter of two upright pages and one on its side, another chapter, and two signers."""
    rows = "".join(
        f'<tr><td><a href="#{key}">{title}</a></td><td><a class="page" href="#{key}"></a></td></tr>'
        for key, title in TITLES.items()
    )
    first = (
        f'<h1 id="first">{TITLES["first"]}</h1><p>V = 1,75 m/s ≤ √2 − <b>όριο</b> <i>H</i></p><h2>Δεδομένα</h2>'
        f'<img src="figure:trial-curve" alt="Καμπύλη"><h3>Αγωγοί</h3><h4>Λεπτομέρεια</h4>'
        f"{NEW_PAGE * (1 + extra_pages)}"
        f'<section class="landscape"><h2 id="wide">{TITLES["wide"]}</h2></section>'
    )
    second = f'<h1 id="second">{TITLES["second"]}</h1><p>Βλ. <a href="#first">κεφάλαιο 1</a></p>'
    second += '<img src="picture:photo">'
    boxes = "".join(f'<div class="sign-field" id="sign-{n}" style="width: 50mm; height: 20mm"></div>' for n in (1, 2))
    return document(
        part("cover", '<div class="cover"><p style="padding: 30mm">Εξώφυλλο</p></div>', running=False),
        part("front", f'<h1 id="contents">{TITLES["contents"]}</h1><table>{rows}</table>'),
        part("first", first, figures={"trial-curve": PLOT}),
        part("second", second, pictures={"photo": raster("RGBA")}),
        part("closing", f"<p>Υπογραφές</p>{boxes}"),
        signers=("Ο ΣΥΝΤΑΞΑΣ", "ΕΛΕΓΧΘΗΚΕ"),
        **changes,
    )
