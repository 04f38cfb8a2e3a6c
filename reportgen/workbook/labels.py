"""The fields and words that do not belong to one kind of sheet."""

from reportgen.language.texts import Label
from reportgen.workbook.schema import (
    ChoiceField,
    DateField,
    Field,
    FlagField,
    Form,
    NumberField,
    PictureField,
    Table,
    TextField,
)

KIND = Field("kind", Label("Τύπος", "Kind"))
FIELD_HEADINGS = (
    Field("field", Label("Πεδίο", "Field")),
    Field("value", Label("Τιμή", "Value")),
    Field("unit", Label("Μονάδα", "Unit")),
    Field("note", Label("Σημείωση", "Note")),
    Field("help", Label("Οδηγίες", "Help")),
)
YES, NO = Label("Ναι", "Yes"), Label("Όχι", "No")
YES_WORDS = (YES.el, YES.en, "true", "αληθές", "αληθής", "1", "y", "x", "✓")
NO_WORDS = (NO.el, NO.en, "false", "ψευδές", "ψευδής", "0")
TOTAL_WORDS = ("Σύνολο", "Σύνολα", "Άθροισμα", "Γενικό σύνολο", "Μερικό σύνολο", "Total", "Totals", "Sum", "Subtotal")
# Columns that people add to a table for their own use.
OWN_COLUMNS = ("Α/Α", "#", "No.", "Σημείωση", "Σημειώσεις", "Παρατηρήσεις", "Note", "Notes", "Remarks")
MONTHS = (
    Label("Ιανουάριος", "January"),
    Label("Φεβρουάριος", "February"),
    Label("Μάρτιος", "March"),
    Label("Απρίλιος", "April"),
    Label("Μάιος", "May"),
    Label("Ιούνιος", "June"),
    Label("Ιούλιος", "July"),
    Label("Αύγουστος", "August"),
    Label("Σεπτέμβριος", "September"),
    Label("Οκτώβριος", "October"),
    Label("Νοέμβριος", "November"),
    Label("Δεκέμβριος", "December"),
)

TITLE = TextField(
    "title",
    Label("Τίτλος", "Title"),
    optional=True,
    help=Label(
        "Ο τίτλος του κεφαλαίου. Αν μείνει κενός, το όνομα του φύλλου.",
        "The chapter's title. If blank, the sheet's name.",
    ),
)
INTRODUCTION = TextField(
    "introduction",
    Label("Εισαγωγή", "Introduction"),
    optional=True,
    prose=True,
    help=Label("Κείμενο του μελετητή, στην αρχή του κεφαλαίου.", "Your own words, at the start of the chapter."),
)

WAIVERS = Label("Αποδεκτές αποκλίσεις", "Waivers")
WAIVERS_HELP = Label(
    "Έλεγχοι που δεν ικανοποιούνται και γίνονται αποδεκτοί. Τυπώνονται μαζί με την αιτιολόγηση.",
    "Failing checks that the engineer accepts. They are printed with the reason.",
)
CHECK = Label("Έλεγχος", "Check")
SUBJECT = TextField(
    "subject",
    Label("Αντικείμενο", "Subject"),
    optional=True,
    help=Label("Το όνομα της γραμμής που ελέγχεται. Κενό: όλες.", "The name of the row that is checked. Blank: all."),
    aliases=("Στοιχείο",),
)
REASON = TextField("reason", Label("Αιτιολόγηση", "Reason"), aliases=("Αιτιολογία",))

SWEEPS = Table(
    "sweeps",
    Label("Αναλύσεις ευαισθησίας", "Sweeps"),
    (
        TextField(
            "sweep",
            Label("Ανάλυση", "Sweep"),
            help=Label("Γραμμές με το ίδιο όνομα συνδυάζονται μεταξύ τους.", "Rows with the same name form a grid."),
        ),
        TextField(
            "parameter",
            Label("Παράμετρος", "Parameter"),
            help=Label("Ένα πεδίο του φύλλου, ή ΠΙΝΑΚΑΣ.ΓΡΑΜΜΗ.ΣΤΗΛΗ.", "A field of the sheet, or TABLE.ROW.COLUMN."),
        ),
        TextField("values", Label("Τιμές", "Values"), help=Label("Χωρίζονται με «;».", "Separated by “;”.")),
        FlagField(
            "detail",
            Label("Αναλυτικά", "Detail"),
            help=Label("Κάθε παραλλαγή τυπώνεται και σε παράρτημα.", "Each variant is also printed in an appendix."),
        ),
    ),
    optional=True,
    help=Label(
        "Ο υπολογισμός επαναλαμβάνεται για κάθε τιμή μιας παραμέτρου.",
        "The calculation is repeated for each value of a parameter.",
    ),
    aliases=("Ανάλυση ευαισθησίας",),
)

LANGUAGE = ChoiceField(
    "language",
    Label("Γλώσσα", "Language"),
    choices={"el": Label("Ελληνικά", "Greek"), "en": Label("Αγγλικά", "English")},
    default="el",
    help=Label("Η γλώσσα της μελέτης και των μηνυμάτων.", "The language of the study and of messages."),
)
_DATE = DateField(
    "date",
    Label("Ημερομηνία", "Date"),
    optional=True,
    help=Label("Ημέρα/μήνας/έτος, ή μόνο μήνας και έτος.", "Day/month/year, or a month and year alone."),
)
_ROLES = (Label("Ο ΣΥΝΤΑΞΑΣ", "PREPARED BY"), Label("ΕΛΕΓΧΘΗΚΕ", "CHECKED BY"), Label("ΘΕΩΡΗΘΗΚΕ", "APPROVED BY"))

PROJECT = Form(
    "project",
    Label("Έργο", "Project"),
    (
        TextField(
            "title",
            Label("Τίτλος", "Title"),
            help=Label(
                "Ο τίτλος του έργου, στο εξώφυλλο και σε κάθε σελίδα.",
                "The project's title, on the cover and on every page.",
            ),
            aliases=("Τίτλος έργου", "Project title"),
        ),
        TextField(
            "study_title",
            Label("Τίτλος μελέτης", "Study title"),
            optional=True,
            help=Label("Αν μείνει κενός: ΥΔΡΑΥΛΙΚΗ ΜΕΛΕΤΗ.", "If blank: HYDRAULIC STUDY."),
        ),
        TextField(
            "authority",
            Label("Αναθέτουσα αρχή", "Authority"),
            optional=True,
            lines=True,
            help=Label("Ο φορέας στον οποίο υποβάλλεται η μελέτη.", "The body that receives the study."),
            aliases=("Φορέας", "Κύριος του έργου"),
        ),
        TextField(
            "consultant",
            Label("Μελετητής", "Consultant"),
            optional=True,
            help=Label("Το γραφείο που εκπονεί τη μελέτη.", "The firm that prepares the study."),
            aliases=("Ανάδοχος",),
        ),
        TextField(
            "document_number", Label("Αριθμός τεύχους", "Document number"), optional=True, aliases=("Αριθμός εγγράφου",)
        ),
        TextField(
            "stage",
            Label("Στάδιο", "Stage"),
            optional=True,
            suggestions=(
                Label("Προμελέτη", "Preliminary design"),
                Label("Οριστική μελέτη", "Final design"),
                Label("Μελέτη εφαρμογής", "Detailed design"),
            ),
            aliases=("Στάδιο μελέτης",),
        ),
        TextField("place", Label("Τόπος", "Place"), optional=True),
        _DATE,
        LANGUAGE,
        NumberField(
            "first_chapter",
            Label("Πρώτο κεφάλαιο", "First chapter"),
            "",
            default=1,
            at_least=1,
            at_most=999,
            whole=True,
            help=Label("Ο αριθμός του πρώτου κεφαλαίου.", "The number of the first chapter."),
        ),
        PictureField(
            "logo",
            Label("Λογότυπο", "Logo"),
            optional=True,
            help=Label(
                "Αρχείο PNG, JPEG ή SVG στον φάκελο του βιβλίου εργασίας ή σε υποφάκελό του.",
                "A PNG, JPEG or SVG file in or under the workbook's folder.",
            ),
        ),
    ),
    (
        Table(
            "signers",
            Label("Υπογράφοντες", "Signers"),
            (
                TextField("role", Label("Ρόλος", "Role"), suggestions=_ROLES),
                TextField("name", Label("Ονοματεπώνυμο", "Name"), optional=True, aliases=("Όνομα",)),
                TextField("position", Label("Ιδιότητα", "Position"), optional=True),
            ),
            optional=True,
            help=Label("Ένα πλαίσιο υπογραφής για κάθε γραμμή.", "One signature box for each row."),
            aliases=("Υπογραφές",),
        ),
        Table(
            "revisions",
            Label("Αναθεωρήσεις", "Revisions"),
            (
                TextField("revision", Label("Αναθεώρηση", "Revision"), aliases=("Έκδοση",)),
                _DATE,
                TextField("description", Label("Περιγραφή", "Description"), optional=True),
            ),
            optional=True,
            unique=("revision",),
            help=Label("Η τελευταία γραμμή είναι η τρέχουσα έκδοση.", "The last row is the current revision."),
        ),
    ),
    example={
        "title": Label("Τίτλος του έργου", "Title of the project"),
        "signers": [
            {"role": _ROLES[0], "name": Label("Ονοματεπώνυμο μελετητή", "Name of the engineer")},
            {"role": _ROLES[1]},
            {"role": _ROLES[2]},
        ],
    },
)
