"""The rules of PDF/A-3b that can be tested without a validator, and the signature fields."""

from io import BytesIO

import pikepdf
import pytest
from fontTools.ttLib import TTFont
from PIL import ImageCms
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.fields import enumerate_sig_fields

from reportgen.render.fonts import face_file
from reportgen.render.pdf import Attachment, render_pdf
from tests.support import pdf as read
from tests.support.documents import document, part, raster, small_study

ATTACHMENTS = (
    Attachment("results.json", b'{"a": 1}', "application/json", "Αποτελέσματα", "Data"),
    Attachment("inputs.xlsx", b"PK\x03\x04", "application/vnd.ms-excel", "Δεδομένα", "Source"),
)


@pytest.fixture(scope="module")
def content():
    return render_pdf(small_study(), attachments=ATTACHMENTS)


@pytest.fixture
def pdf(content):
    with pikepdf.open(BytesIO(content)) as opened:
        yield opened


def of_type(pdf, key, value):
    found = [item for item in pdf.objects if isinstance(item, pikepdf.Dictionary | pikepdf.Stream)]
    return [item for item in found if item.get(key) == value]


def test_the_file_is_sound(content, pdf):
    header, comment = content.split(b"\n")[:2]
    assert header == b"%PDF-1.7"
    assert comment.startswith(b"%") and sum(byte > 127 for byte in comment) >= 4
    assert content.rstrip(b"\n").endswith(b"%%EOF")
    assert content.count(b"endstream") == content.count(b"\nendstream")
    assert len(pdf.trailer.ID) == 2 and not pdf.is_encrypted
    assert pdf.check_pdf_syntax() == []


def test_the_metadata_equal_the_info_dictionary(pdf):
    xmp = pdf.open_metadata()
    assert xmp.pdfa_status == "3B"
    assert "/Filter" not in pdf.Root.Metadata
    assert {key: str(value) for key, value in pdf.docinfo.items()} == {
        "/Title": xmp["dc:title"],
        "/Author": xmp["dc:creator"][0],
        "/Creator": xmp["xmp:CreatorTool"],
        "/Producer": xmp["pdf:Producer"],
        "/CreationDate": "D:20221010120000Z",
        "/ModDate": "D:20221010120000Z",
    }
    assert xmp["xmp:CreateDate"] == xmp["xmp:ModifyDate"] == "2022-10-10T12:00:00Z"
    assert (xmp["dc:title"], xmp["dc:creator"], pdf.Root.Lang) == ("Μελέτη <Α & Β>", ["Γραφείο μελετών"], "el")


def test_a_study_with_no_date_or_author_has_none_in_its_file():
    study = document(part("one", "<p>Α</p>"), date=None, author="", title="Δύο\nγραμμές\x01")
    with pikepdf.open(BytesIO(render_pdf(study, attachments=ATTACHMENTS))) as pdf:
        assert set(pdf.docinfo.keys()) == {"/Title", "/Creator", "/Producer"}
        assert pdf.open_metadata()["dc:title"] == pdf.docinfo.Title == "Δύο γραμμές"
        assert b"Date" not in pdf.Root.Metadata.read_bytes()
        assert "/ModDate" not in pdf.Root.AF[0].EF.F.Params


def test_the_output_intent_is_an_rgb_profile(pdf):
    (intent,) = pdf.Root.OutputIntents
    profile = ImageCms.ImageCmsProfile(BytesIO(intent.DestOutputProfile.read_bytes())).profile
    assert (intent.S, intent.DestOutputProfile.N) == ("/GTS_PDFA1", 3)
    assert (profile.xcolor_space, profile.device_class) == ("RGB ", "mntr")


def test_attachments_are_associated_with_the_document(pdf):
    assert list(pdf.attachments) == ["inputs.xlsx", "results.json"]
    associated = {str(file.UF): file for file in pdf.Root.AF}
    for attachment in ATTACHMENTS:
        file = associated[attachment.name]
        assert file.objgen == pdf.attachments[attachment.name].obj.objgen
        assert (file.F, file.Desc) == (attachment.name, attachment.description)
        assert file.AFRelationship == f"/{attachment.relationship}"
        assert (file.EF.F.Subtype, file.EF.F.read_bytes()) == (f"/{attachment.media_type}", attachment.content)


def test_every_annotation_prints_and_none_acts(pdf):
    annotations = of_type(pdf, "/Type", "/Annot")
    assert {str(annotation.Subtype) for annotation in annotations} == {"/Link", "/Widget"}
    assert all(annotation.F == 4 and "/A" not in annotation and "/AA" not in annotation for annotation in annotations)


def test_embedded_glyphs_are_the_bundled_ones_and_have_the_declared_widths(pdf):
    fonts = of_type(pdf, "/Subtype", "/CIDFontType2")
    assert len(fonts) >= 3
    for font in fonts:
        embedded = TTFont(BytesIO(font.FontDescriptor.FontFile2.read_bytes()))
        bundled = TTFont(BytesIO(face_file(str(font.BaseFont).partition("+")[2].replace("Study", "Noto"))))
        assert font.CIDToGIDMap == "/Identity"
        for first, widths in zip(list(font.W)[::2], list(font.W)[1::2], strict=True):
            for glyph, width in enumerate(widths, first):
                assert glyph, "PDF/A forbids .notdef"
                assert embedded["hmtx"][embedded.getGlyphName(glyph)][0] == width
                outlines = [
                    list(face["glyf"][face.getGlyphName(glyph)].getCoordinates(face["glyf"])[0])
                    for face in (embedded, bundled)
                ]
                assert outlines[0] == outlines[1]


def test_pictures_are_grey_or_rgb_and_not_interpolated():
    pictures = {
        "cmyk": raster("CMYK", "JPEG", (0, 255, 255, 0)),
        "deep": raster("I;16", "PNG", 32896),
        "clear": raster("RGBA"),
        "palette": raster("P", "GIF"),
        "large": raster("RGB", "JPEG", size=(6200, 40)),
    }
    html = "".join(f'<img src="picture:{key}" style="width: 20mm">' for key in pictures)
    with pikepdf.open(BytesIO(render_pdf(document(part("pictures", html, pictures=pictures))))) as pdf:
        images = of_type(pdf, "/Subtype", "/Image")
        assert len(images) == len(pictures) + 1  # one has a mask
        assert {str(image.ColorSpace) for image in images} == {"/DeviceRGB", "/DeviceGray"}
        assert not any("/Interpolate" in image for image in images)
        assert max(image.Width for image in images) == 3100
        colours = [pikepdf.PdfImage(image).as_pil_image().convert("RGB").getpixel((5, 5)) for image in images]
        assert (128, 128, 128) in colours
        assert sum(red > 240 and green < 15 for red, green, _ in colours) == 4


def test_each_signer_has_an_empty_field_over_the_box(content, pdf):
    found = [(name, value) for name, value, _ in enumerate_sig_fields(PdfFileReader(BytesIO(content)))]
    assert found == [("Signature1", None), ("Signature2", None)]
    assert read.poppler(content, "pdfinfo", "-").count("AcroForm") == 1
    assert "/NeedAppearances" not in pdf.Root.AcroForm
    for field, signer in zip(pdf.Root.AcroForm.Fields, ("Ο ΣΥΝΤΑΞΑΣ", "ΕΛΕΓΧΘΗΚΕ"), strict=True):
        left, bottom, right, top = map(float, field.Rect)
        assert signer == field.TU
        assert field.objgen in [annotation.objgen for annotation in pdf.pages[-1].Annots]
        assert field.P.objgen == pdf.pages[-1].objgen
        assert [(right - left) / read.MM, (top - bottom) / read.MM] == pytest.approx([50, 20], abs=0.6)
        assert list(field.AP.keys()) == ["/N"] and isinstance(field.AP.N, pikepdf.Stream)
