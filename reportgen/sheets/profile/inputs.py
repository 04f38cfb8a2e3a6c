"""The fields of a hydraulic profile."""

from reportgen.calc.units import M2, M3_H, MM, M
from reportgen.language.texts import Label
from reportgen.sheets.piping.inputs import CRITERIA, FITTINGS, NAME, PIPE_COLUMNS, PIPES_LABEL, SHEET_FIELDS, level
from reportgen.workbook.schema import ChoiceField, Form, NumberField, RowField, Table

OUTLETS = {
    "open": Label("Ελεύθερη επικοινωνία", "Open"),
    "loss": Label("Δεδομένη απώλεια", "Given loss"),
    "pumped": Label("Άντληση", "Pumped"),
    "sharp_weir": Label("Υπερχειλιστής λεπτής στέψης", "Sharp-crested weir"),
    "broad_weir": Label("Υπερχειλιστής πλατιάς στέψης", "Broad-crested weir"),
    "orifice": Label("Βυθισμένη οπή", "Submerged orifice"),
    "uv_bank": Label("Συστοιχία λαμπτήρων", "Lamp bank"),
    "channel": Label("Διώρυγα", "Channel"),
    "filter": Label("Κλίνη διήθησης", "Filter bed"),
    "pipe": Label("Αγωγός", "Pipe"),
}
WEIRS = ("sharp_weir", "broad_weir")

_FLOW = Label("Παροχή", "Flow")
_FLOWS = (1, 1_000_000)
_UNIT = RowField("unit", Label("Μονάδα", "Unit"), table="units")

_FIELDS = (
    NumberField(
        "flow",
        Label("Παροχή σχεδιασμού", "Design flow"),
        "Q_d",
        M3_H,
        above=0,
        likely=_FLOWS,
        aliases=(_FLOW.el,),
        help=Label(
            "Με αυτήν ορίζεται και η στέψη των υπερχειλιστών που διατηρούν μια στάθμη",
            "It also sets the crest of each weir that holds a level",
        ),
    ),
    NumberField(
        "min_free_fall",
        Label("Ελάχιστη ελεύθερη πτώση", "Minimum free fall"),
        "Δz_min",
        M,
        default=0.1,
        at_least=0,
        likely=(0, 1),
        group=CRITERIA,
        help=Label("Από τη στέψη υπερχειλιστή ως την ανώτατη κατάντη στάθμη", "From a crest to the highest tailwater"),
    ),
    NumberField(
        "min_freeboard",
        Label("Ελάχιστο ελεύθερο περιθώριο", "Minimum freeboard"),
        "F_min",
        M,
        default=0.4,
        at_least=0,
        likely=(0, 3),
        group=CRITERIA,
        help=Label("Από την ανώτατη στάθμη ως τη στέψη των τοιχείων", "From the highest level to the top of the wall"),
    ),
    *SHEET_FIELDS,
)

_MODES = Table(
    "modes",
    Label("Τρόποι λειτουργίας", "Modes"),
    (
        NAME,
        NumberField(
            "flow",
            _FLOW,
            "Q_m",
            M3_H,
            optional=True,
            above=0,
            likely=_FLOWS,
            help=Label("Αν μείνει κενή, ισχύει η παροχή σχεδιασμού", "If blank, the design flow"),
        ),
    ),
    optional=True,
    unique=("name",),
    aliases=("Λειτουργίες", "Operating modes"),
)

COEFFICIENT = NumberField(
    "coefficient",
    Label("Συντελεστής", "Coefficient"),
    "C",
    optional=True,
    at_least=0,
    likely=(0, 50),
    help=Label(
        "Υπερχειλιστή (αν μείνει κενός 1,84 ή 1,71), οπής (0,62), ή απωλειών Κ συστοιχίας ή διώρυγας (0)",
        "Of a weir (1.84 or 1.71 if blank) or an orifice (0.62), or the loss K of a lamp bank or a channel (0)",
    ),
)
_UNITS = Table(
    "units",
    Label("Μονάδες", "Units"),
    (
        NAME,
        RowField(
            "mode",
            Label("Λειτουργία", "Mode"),
            table="modes",
            optional=True,
            aliases=("Τρόπος λειτουργίας",),
            help=Label("Αν μείνει κενή, η μονάδα ανήκει σε όλες", "If blank, the unit is in every mode"),
        ),
        ChoiceField(
            "outlet",
            Label("Έξοδος", "Outlet"),
            default="open",
            choices=OUTLETS,
            help=Label("Πώς περνά η ροή στην επόμενη μονάδα", "How the water leaves for the next unit"),
        ),
        NumberField(
            "parallel",
            Label("Παράλληλες γραμμές", "Parallel lines"),
            "n_L",
            default=1,
            at_least=1,
            at_most=1000,
            whole=True,
            help=Label("Όμοιες έξοδοι που μοιράζονται την παροχή", "Identical outlets that share the flow"),
        ),
        level("floor_level", Label("Υψόμετρο πυθμένα", "Floor level"), "Z_b", optional=True),
        level("wall_level", Label("Στέψη τοιχείων", "Top of wall"), "Z_w", optional=True),
        level("ground_level", Label("Υψόμετρο εδάφους", "Ground level"), "Z_g", optional=True),
        level(
            "water_level",
            Label("Στάθμη υγρών", "Water level"),
            "Z_set",
            optional=True,
            help=Label(
                "Στην τελευταία μονάδα και σε όσες αντλούνται· σε υπερχειλιστή, η στάθμη που πρέπει να διατηρεί",
                "Of the last unit and of each pumped one; for a weir, the level that it is to hold",
            ),
        ),
        level("crest_level", Label("Στέψη υπερχειλιστή", "Weir crest"), "Z_c", optional=True),
        NumberField(
            "width",
            Label("Πλάτος", "Width"),
            "b",
            M,
            optional=True,
            above=0,
            likely=(0.05, 500),
            help=Label("Του υπερχειλιστή ή της διώρυγας", "Of the weir or the channel"),
        ),
        NumberField(
            "area",
            Label("Επιφάνεια", "Area"),
            "A",
            M2,
            optional=True,
            above=0,
            likely=(0.001, 2000),
            aliases=("Εμβαδόν",),
            help=Label("Μίας οπής ή μίας κλίνης διήθησης", "Of one orifice or one filter bed"),
        ),
        COEFFICIENT,
        NumberField(
            "loss",
            Label("Απώλεια", "Loss"),
            "ΔH_0",
            M,
            default=0,
            at_least=0,
            likely=(0, 5),
            help=Label(
                "Ίδια σε κάθε παροχή· σε φίλτρο, η απώλεια του ψευδοπυθμένα",
                "The same at every flow; for a filter, the loss of its floor",
            ),
        ),
        NumberField("length", Label("Μήκος", "Length"), "L", M, optional=True, above=0, likely=(0.2, 5000)),
        NumberField(
            "manning_n",
            Label("Συντελεστής Manning", "Manning's n"),
            "n_M",
            default=0.015,
            above=0,
            likely=(0.008, 0.1),
            decimals=3,
        ),
        level(
            "max_level",
            Label("Μέγιστη στάθμη λειτουργίας", "Maximum operating level"),
            "Z_max",
            optional=True,
            help=Label("Γεμάτη δεξαμενή ή ρυπασμένο φίλτρο", "A full tank or a dirty filter"),
        ),
        level(
            "min_level",
            Label("Ελάχιστη στάθμη λειτουργίας", "Minimum operating level"),
            "Z_min",
            optional=True,
            help=Label("Στάθμη που διατηρεί ρυθμιστικό θυρόφραγμα", "A level that a gate holds"),
        ),
        NumberField(
            "min_depth",
            Label("Ελάχιστο βάθος", "Minimum depth"),
            "y_min",
            M,
            optional=True,
            at_least=0,
            likely=(0, 15),
            help=Label("Για παράδειγμα, για την κάλυψη των λαμπτήρων", "To cover the lamps, for example"),
        ),
        level("bed_level", Label("Επιφάνεια άμμου", "Top of sand"), "Z_bed", optional=True),
        level("inlet_crown", Label("Άνω άντυγα εισόδου", "Inlet crown"), "Z_in", optional=True),
        level("overflow_crest", Label("Στέψη υπερχείλισης ανάγκης", "Overflow crest"), "Z_c,e", optional=True),
        NumberField(
            "overflow_width",
            Label("Πλάτος υπερχείλισης ανάγκης", "Overflow width"),
            "b_e",
            M,
            optional=True,
            above=0,
            likely=(0.05, 500),
        ),
    ),
    unique=("name", "mode"),
    help=Label("Από τα ανάντη προς τα κατάντη", "From upstream to downstream"),
)

_FILTER_LAYERS = Table(
    "filter_layers",
    Label("Στρώσεις φίλτρων", "Filter layers"),
    (
        _UNIT,
        NumberField("thickness", Label("Πάχος στρώσης", "Layer thickness"), "L_s", M, above=0, likely=(0.02, 4)),
        NumberField("grain_size", Label("Διάμετρος κόκκων", "Grain size"), "d", MM, above=0, likely=(0.1, 60)),
        NumberField("porosity", Label("Πορώδες", "Porosity"), "ε", above=0, below=1, likely=(0.25, 0.7)),
        NumberField(
            "shape_factor",
            Label("Συντελεστής σχήματος", "Shape factor"),
            "S",
            default=6,
            above=0,
            likely=(6, 12),
            decimals=1,
            help=Label("6 για σφαιρικούς κόκκους", "6 for spheres"),
        ),
        NumberField(
            "constant",
            Label("Σταθερά διήθησης", "Filtration constant"),
            "k",
            default=5,
            above=0,
            likely=(3, 8),
            decimals=1,
        ),
    ),
    optional=True,
    help=Label("Από πάνω προς τα κάτω", "From the top down"),
)
_PIPES = Table(
    "pipes",
    PIPES_LABEL,
    (NAME, _UNIT, *PIPE_COLUMNS),
    optional=True,
    unique=("name",),
    help=Label("Κάθε αγωγός δηλώνει τη μονάδα από την οποία ξεκινά", "Each pipe names the unit that it leaves"),
)


def _example_unit(el: str, en: str, floor: float, wall: float, **outlet: object) -> dict[str, object]:
    return {"name": Label(el, en), "floor_level": floor, "wall_level": wall, "ground_level": 10.5, **outlet}


_LAUNDER = Label("Φρεάτιο εξόδου καθίζησης", "Clarifier outlet well")
_LINK = Label("Αγωγός προς χλωρίωση", "Pipe to chlorination")
FORM = Form(
    "profile",
    Label("Υδραυλική μηκοτομή", "Hydraulic profile"),
    _FIELDS,
    (_MODES, _UNITS, _FILTER_LAYERS, _PIPES, FITTINGS),
    aliases=("Μηκοτομή",),
    example={
        "flow": 400,
        "modes": [{"name": Label("Αιχμή", "Peak")}, {"name": Label("Μέση παροχή", "Average"), "flow": 220}],
        "units": [
            _example_unit("Εσχάρωση", "Screens", 11.6, 12.9, outlet="loss", loss=0.15),
            _example_unit("Μεριστής", "Splitter", 10.6, 12.9, outlet="sharp_weir", parallel=2, width=1, crest_level=12),
            _example_unit("Αερισμός", "Aeration", 7.5, 12.4, outlet="orifice", parallel=2, area=0.16),
            _example_unit(
                "Καθίζηση", "Clarifier", 8.2, 12.3, outlet="sharp_weir", parallel=2, width=6, water_level=11.7
            ),
            _example_unit(_LAUNDER.el, _LAUNDER.en, 9.8, 12.3, outlet="pipe"),
            _example_unit("Χλωρίωση", "Chlorination", 9, 11.7, outlet="broad_weir", width=2, crest_level=11),
            _example_unit("Φρεάτιο εκροής", "Outlet well", 9, 11.7, water_level=10.4),
        ],
        "pipes": [{"name": _LINK, "unit": _LAUNDER, "material": "HDPE", "inner_diameter": 352.6, "length": 35}],
        "fittings": [
            {"pipe": _LINK, "name": Label("Είσοδος", "Inlet"), "count": 1},
            {"pipe": _LINK, "name": Label("Έξοδος", "Outlet"), "count": 1},
        ],
    },
)
