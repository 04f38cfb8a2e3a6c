"""The fields of a text chapter."""

from reportgen.language.texts import Label
from reportgen.workbook.schema import Form, PictureField, Table, TextField

_BLOCKS = Table(
    "blocks",
    Label("Ενότητες", "Blocks"),
    (
        TextField("heading", Label("Επικεφαλίδα", "Heading"), optional=True, prose=True),
        TextField(
            "text",
            Label("Κείμενο", "Text"),
            optional=True,
            prose=True,
            help=Label(
                "Νέα γραμμή με Alt+Enter, λίστα με «-» ή «1.», αποτέλεσμα άλλου φύλλου με @ΦΥΛΛΟ.ΔΙΑΔΡΟΜΗ",
                "A new line with Alt+Enter, a list with “-” or “1.”, another sheet's result with @SHEET.PATH",
            ),
        ),
        PictureField(
            "image",
            Label("Εικόνα", "Image"),
            optional=True,
            help=Label("Αρχείο στον φάκελο του βιβλίου εργασίας", "A file in the workbook's folder"),
        ),
        TextField("caption", Label("Λεζάντα", "Caption"), optional=True, prose=True),
    ),
    optional=True,
)
FORM = Form(
    "text",
    Label("Κείμενο", "Text"),
    (),
    (_BLOCKS,),
    example={
        "blocks": [
            {
                "heading": Label("Αντικείμενο", "Scope"),
                "text": Label(
                    "Η παρούσα μελέτη περιλαμβάνει τους υδραυλικούς υπολογισμούς του έργου.",
                    "This study holds the hydraulic calculations of the project.",
                ),
            }
        ]
    },
)
