"""The fields of a dilution sheet."""

from reportgen.calc.units import DEGREE, HOUR, KG_M3, KG_M4, M2_S, M3_S, M_S, M
from reportgen.language.texts import Label
from reportgen.sheets.piping.inputs import NAME
from reportgen.workbook.schema import ChoiceField, Form, NumberField, Table, TextField

_SEA = Label("Θαλάσσιος αποδέκτης", "The sea")
_FAR_FIELD = Label("Μακρινό πεδίο", "Far field")
_SAME_UNIT = Label("Στη μονάδα του ρύπου", "In the pollutant's unit")

_FIELDS = (
    NumberField(
        "flow",
        Label("Παροχή", "Flow"),
        "Q",
        M3_S,
        above=0,
        likely=(0.0005, 30),
        decimals=3,
        help=Label(
            "Η συνολική παροχή. Μπορεί να ληφθεί από φύλλο διαχυτήρα: @ΦΥΛΛΟ.flow",
            "The whole flow. It can be taken from a diffuser's sheet: @SHEET.flow",
        ),
    ),
    NumberField(
        "ports", Label("Αριθμός ακροφυσίων", "Number of ports"), "N", at_least=1, whole=True, aliases=("Ακροφύσια",)
    ),
    NumberField(
        "port_diameter", Label("Διάμετρος ακροφυσίων", "Port diameter"), "d", M, above=0, likely=(0.02, 3), decimals=3
    ),
    NumberField(
        "port_spacing",
        Label("Απόσταση ακροφυσίων", "Port spacing"),
        "s",
        M,
        optional=True,
        above=0,
        likely=(0.2, 100),
        help=Label("Απαιτείται για περισσότερα από ένα ακροφύσια", "Needed for more than one port"),
    ),
    NumberField(
        "depth",
        Label("Βάθος", "Depth"),
        "H",
        M,
        above=0,
        likely=(1, 200),
        help=Label("Το ύψος του νερού πάνω από τα ακροφύσια", "The height of water above the ports"),
    ),
    ChoiceField(
        "port_direction",
        Label("Διεύθυνση εκροής", "Port direction"),
        choices={"horizontal": Label("Οριζόντια", "Horizontal"), "vertical": Label("Κατακόρυφη", "Vertical")},
        default="horizontal",
    ),
    NumberField(
        "effluent_density",
        Label("Πυκνότητα λυμάτων", "Effluent density"),
        "ρ_0",
        KG_M3,
        default=1000,
        above=0,
        likely=(950, 1050),
        decimals=1,
        help=Label("Μικρότερη από της θάλασσας", "Less than the sea's"),
    ),
    NumberField(
        "sea_density",
        Label("Πυκνότητα θάλασσας", "Sea density"),
        "ρ_a",
        KG_M3,
        default=1025,
        above=0,
        likely=(995, 1050),
        decimals=1,
        group=_SEA,
        help=Label("Στο βάθος των ακροφυσίων", "At the depth of the ports"),
    ),
    NumberField(
        "density_gradient",
        Label("Βαθμίδα πυκνότητας", "Density gradient"),
        "Γ",
        KG_M4,
        default=0,
        at_least=0,
        likely=(0, 2),
        group=_SEA,
        help=Label(
            "Η αύξηση της πυκνότητας ανά μέτρο βάθους· 0 σε ομογενή θάλασσα",
            "The rise in density for each metre of depth; 0 in a uniform sea",
        ),
    ),
    NumberField(
        "current_speed",
        Label("Ταχύτητα ρεύματος", "Current speed"),
        "u",
        M_S,
        default=0,
        at_least=0,
        likely=(0, 2),
        group=_SEA,
        help=Label("Απαιτείται όταν δίνονται θέσεις ελέγχου", "Needed if there are receptors"),
    ),
    NumberField(
        "current_angle",
        Label("Γωνία ρεύματος", "Current angle"),
        "φ",
        DEGREE,
        default=90,
        at_least=0,
        at_most=180,
        decimals=0,
        group=_SEA,
        help=Label("Ως προς τον άξονα του διαχυτήρα", "To the axis of the diffuser"),
    ),
    NumberField(
        "min_dilution",
        Label("Ελάχιστη αρχική αραίωση", "Minimum initial dilution"),
        "S_min",
        optional=True,
        at_least=1,
        decimals=0,
    ),
    NumberField(
        "diffusivity",
        Label("Συντελεστής οριζόντιας διάχυσης", "Diffusivity"),
        "K",
        M2_S,
        optional=True,
        above=0,
        likely=(0.0005, 50),
        decimals=3,
        group=_FAR_FIELD,
        help=Label("Αν λείπει, προκύπτει από τον νόμο των 4/3", "If blank, it follows from the four-thirds law"),
    ),
    NumberField(
        "wind_speed",
        Label("Ταχύτητα ανέμου", "Wind speed"),
        "W",
        M_S,
        optional=True,
        at_least=0,
        likely=(0, 40),
        decimals=1,
        group=_FAR_FIELD,
        help=Label("Για τον χρόνο κατακόρυφης ανάμιξης", "For the time of vertical mixing"),
    ),
)

_RECEPTORS = Table(
    "receptors",
    Label("Θέσεις ελέγχου", "Receptors"),
    (
        NAME,
        NumberField("distance", Label("Απόσταση", "Distance"), "x", M, above=0, likely=(10, 50000), decimals=0),
        ChoiceField(
            "use",
            Label("Χρήση", "Use"),
            choices={
                "bathing": Label("Κολύμβηση", "Bathing"),
                "shellfish": Label("Οστρακοκαλλιέργεια", "Shellfish"),
                "other": Label("Άλλη", "Other"),
            },
            default="other",
        ),
    ),
    optional=True,
    unique=("name",),
    help=Label(
        "Ακτές, καλλιέργειες και άλλες θέσεις προς τις οποίες μπορεί να κινηθεί το ρεύμα",
        "Beaches, farms and other places towards which the current may run",
    ),
    aliases=("Αποδέκτες",),
)
_POLLUTANTS = Table(
    "pollutants",
    Label("Ρύποι", "Pollutants"),
    (
        NAME,
        TextField(
            "unit",
            Label("Μονάδα", "Unit"),
            optional=True,
            help=Label("Ελεύθερο κείμενο· δεν γίνεται μετατροπή", "Free text; nothing is converted"),
        ),
        NumberField(
            "concentration",
            Label("Συγκέντρωση στα λύματα", "Effluent concentration"),
            "C_0",
            at_least=0,
            decimals=0,
            help=_SAME_UNIT,
            aliases=("Συγκέντρωση",),
        ),
        NumberField("limit", Label("Όριο", "Limit"), "C_lim", at_least=0, decimals=0, help=_SAME_UNIT),
        NumberField(
            "background",
            Label("Συγκέντρωση υποβάθρου", "Background concentration"),
            "C_b",
            default=0,
            at_least=0,
            decimals=0,
            help=_SAME_UNIT,
            aliases=("Υπόβαθρο",),
        ),
        NumberField(
            "t90",
            Label("Χρόνος T90", "T90 time"),
            "T_90",
            HOUR,
            optional=True,
            above=0,
            decimals=1,
            help=Label(
                "Ο χρόνος για μείωση κατά 90 %· κενό για συντηρητικό ρύπο",
                "The time for a fall of 90 %; blank for no decay",
            ),
        ),
    ),
    optional=True,
    unique=("name",),
)

FORM = Form(
    "dilution",
    Label("Αραίωση", "Dilution"),
    _FIELDS,
    (_RECEPTORS, _POLLUTANTS),
    example={
        "flow": 0.2,
        "ports": 10,
        "port_diameter": 0.1,
        "port_spacing": 5,
        "depth": 30,
        "current_speed": 0.1,
        "min_dilution": 100,
        "receptors": [{"name": Label("Ακτή κολύμβησης", "Bathing beach"), "distance": 800, "use": "bathing"}],
        "pollutants": [{"name": "E. coli", "unit": "cfu/100 ml", "concentration": 100000, "limit": 250, "t90": 2}],
    },
)
