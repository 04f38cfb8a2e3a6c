"""The fields of water, pipes and fittings."""

from reportgen.calc.units import BAR, CELSIUS, M2_S, M_S, M_WATER, MM, MM_YEAR, MPA, PIECES, YEAR, M
from reportgen.hydraulics import catalogues
from reportgen.language.texts import Label
from reportgen.workbook.schema import NumberField, RowField, Table, TextField

WATER = Label("Νερό και γήρανση αγωγών", "Water and ageing of pipes")
CRITERIA = Label("Κριτήρια σχεδιασμού", "Design criteria")
SURGE = Label("Υδραυλικό πλήγμα", "Water hammer")


def level(
    key: str,
    label: Label,
    symbol: str,
    *,
    optional: bool = False,
    group: Label | None = None,
    help: Label | None = None,
) -> NumberField:
    """A level above the project's datum, which prints with its sign."""
    return NumberField(
        key, label, symbol, M, at_least=-11000, at_most=9000, signed=True, optional=optional, group=group, help=help
    )


NAME = TextField("name", Label("Όνομα", "Name"), aliases=("Ονομασία",))
TEMPERATURE = NumberField(
    "temperature",
    Label("Θερμοκρασία", "Temperature"),
    "T",
    CELSIUS,
    default=20,
    at_least=0,
    at_most=40,
    decimals=0,
    group=WATER,
)
VISCOSITY = NumberField(
    "viscosity",
    Label("Κινηματικό ιξώδες", "Kinematic viscosity"),
    "ν",
    M2_S,
    optional=True,
    above=0,
    likely=(3e-7, 1e-4),
    decimals=8,
    group=WATER,
    help=Label("Αν μείνει κενό, προκύπτει από τη θερμοκρασία", "If blank, it follows from the temperature"),
)
SERVICE_YEARS = NumberField(
    "service_years",
    Label("Έτη λειτουργίας", "Years of service"),
    "t",
    YEAR,
    default=0,
    at_least=0,
    likely=(0, 100),
    decimals=0,
    group=WATER,
    help=Label(
        "Η ηλικία των αγωγών για την οποία υπολογίζονται οι απώλειες",
        "The age of the pipes at which losses are calculated",
    ),
)
AGEING_RATE = NumberField(
    "ageing_rate",
    Label("Ρυθμός γήρανσης", "Ageing rate"),
    "α",
    MM_YEAR,
    default=0.004,
    at_least=0,
    likely=(0, 1),
    decimals=3,
    group=WATER,
    help=Label("Ετήσια αύξηση της τραχύτητας", "Yearly growth of the roughness"),
)
_MIN_VELOCITY = Label("Ελάχιστη ταχύτητα", "Minimum velocity")
_MAX_VELOCITY = Label("Μέγιστη ταχύτητα", "Maximum velocity")
MIN_VELOCITY = NumberField("min_velocity", _MIN_VELOCITY, "V_min", M_S, default=0.3, at_least=0, group=CRITERIA)
MAX_VELOCITY = NumberField(
    "max_velocity", _MAX_VELOCITY, "V_max", M_S, default=1.5, above=0, likely=(0.3, 12), group=CRITERIA
)
SHEET_FIELDS = (TEMPERATURE, VISCOSITY, SERVICE_YEARS, AGEING_RATE, MIN_VELOCITY, MAX_VELOCITY)
MAX_VACUUM = NumberField(
    "max_vacuum",
    Label("Μέγιστη υποπίεση", "Maximum vacuum"),
    "H_vac,max",
    M_WATER,
    default=5,
    at_least=0,
    likely=(0, 10.4),
    group=SURGE,
)

_OWN_LIMIT = Label("Όριο μόνο για αυτόν τον αγωγό", "A limit for this pipe alone")
INNER_DIAMETER = NumberField(
    "inner_diameter",
    Label("Εσωτερική διάμετρος", "Inner diameter"),
    "D",
    MM,
    optional=True,
    above=0,
    likely=(10, 5000),
    decimals=1,
    help=Label(
        "Για πολυαιθυλένιο αρκούν η ονομαστική διάμετρος και το SDR ή η ονομαστική πίεση",
        "For polyethylene, the nominal diameter with the SDR or the pressure rating is enough",
    ),
)
ROUGHNESS = NumberField(
    "roughness",
    Label("Τραχύτητα", "Roughness"),
    "k_0",
    MM,
    optional=True,
    at_least=0,
    likely=(0.001, 10),
    decimals=3,
    help=Label(
        "Του καινούργιου αγωγού. Αν μείνει κενή, προκύπτει από το υλικό",
        "Of the new pipe. If blank, it follows from the material",
    ),
)
WALL_THICKNESS = NumberField(
    "wall_thickness",
    Label("Πάχος τοιχώματος", "Wall thickness"),
    "e",
    MM,
    optional=True,
    above=0,
    likely=(1, 400),
    decimals=1,
    group=SURGE,
)
ELASTIC_MODULUS = NumberField(
    "elastic_modulus",
    Label("Μέτρο ελαστικότητας", "Elastic modulus"),
    "E",
    MPA,
    optional=True,
    above=0,
    likely=(300, 250000),
    decimals=0,
    group=SURGE,
)
PRESSURE_RATING = NumberField(
    "pressure_rating",
    Label("Ονομαστική πίεση", "Pressure rating"),
    "PN",
    BAR,
    optional=True,
    above=0,
    likely=(2, 100),
    decimals=0,
    group=SURGE,
    aliases=("PN",),
)
PIPE_COLUMNS = (
    TextField(
        "material",
        Label("Υλικό", "Material"),
        optional=True,
        suggestions=tuple(item.label for item in catalogues.MATERIALS),
        aliases=("Υλικό αγωγού",),
    ),
    NumberField(
        "nominal_diameter",
        Label("Ονομαστική διάμετρος", "Nominal diameter"),
        "DN",
        MM,
        optional=True,
        above=0,
        likely=(10, 5000),
        decimals=0,
    ),
    INNER_DIAMETER,
    NumberField("length", Label("Μήκος", "Length"), "L", M, above=0, likely=(0.05, 100000)),
    ROUGHNESS,
    NumberField(
        "parallel",
        Label("Παράλληλοι αγωγοί", "Parallel pipes"),
        "n_p",
        default=1,
        at_least=1,
        at_most=1000,
        whole=True,
        help=Label(
            "Πλήθος όμοιων αγωγών που μοιράζονται την παροχή", "The number of identical pipes that share the flow"
        ),
    ),
    NumberField(
        "min_velocity", _MIN_VELOCITY, "V_min", M_S, optional=True, at_least=0, help=_OWN_LIMIT, group=CRITERIA
    ),
    NumberField(
        "max_velocity",
        _MAX_VELOCITY,
        "V_max",
        M_S,
        optional=True,
        above=0,
        likely=(0.3, 12),
        help=_OWN_LIMIT,
        group=CRITERIA,
    ),
    NumberField(
        "sdr",
        Label("SDR", "SDR"),
        "SDR",
        optional=True,
        above=2,
        decimals=0,
        help=Label("Για αγωγούς πολυαιθυλενίου", "For polyethylene pipes"),
    ),
    WALL_THICKNESS,
    ELASTIC_MODULUS,
    PRESSURE_RATING,
)
PIPES_LABEL = Label("Αγωγοί", "Pipes")

LOSS_COEFFICIENT = NumberField(
    "k",
    Label("Συντελεστής Κ", "Coefficient K"),
    "K",
    optional=True,
    at_least=0,
    likely=(0, 50),
    help=Label("Αν μείνει κενός, λαμβάνεται από τον κατάλογο", "If blank, it is taken from the catalogue"),
)
FITTINGS = Table(
    "fittings",
    Label("Εξαρτήματα", "Fittings"),
    (
        RowField("pipe", Label("Αγωγός", "Pipe"), table="pipes"),
        TextField(
            "name",
            Label("Όνομα", "Name"),
            suggestions=tuple(item.label for item in catalogues.FITTINGS),
            aliases=("Εξάρτημα", "Fitting"),
        ),
        NumberField("count", Label("Τεμάχια", "Count"), "N", PIECES, at_least=0, whole=True, aliases=("Πλήθος",)),
        LOSS_COEFFICIENT,
    ),
    optional=True,
    unique=("pipe", "name"),
    repeats=True,
)
