"""The fields of a pump station."""

from reportgen.calc.units import BAR, M3_H, M_WATER, PERCENT, SECOND, VOLT
from reportgen.language.texts import Label
from reportgen.sheets.piping.inputs import (
    FITTINGS,
    MAX_VACUUM,
    NAME,
    PIPE_COLUMNS,
    PIPES_LABEL,
    SHEET_FIELDS,
    SURGE,
    level,
)
from reportgen.workbook.schema import ChoiceField, Form, NumberField, Table

_LEVELS = Label("Λοιπές στάθμες", "Other levels")
_POWER = Label("Ισχύς και κινητήρας", "Power and motor")
_SUCTION = Label("Έλεγχος σπηλαίωσης", "Cavitation check")
_EFFICIENCY = Label("Βαθμός απόδοσης", "Efficiency")
_POWER_FACTOR = Label("Συντελεστής ισχύος", "Power factor")
_RUNNING = Label("Αντλίες σε λειτουργία", "Pumps running")
_MOST_PUMPS = 30

_PUMP_FLOW = NumberField(
    "pump_flow",
    Label("Παροχή αντλίας", "Pump flow"),
    "Q_p",
    M3_H,
    above=0,
    likely=(1, 100000),
    help=Label("Παροχή σχεδιασμού μίας αντλίας", "Design flow of one pump"),
)
_FIELDS = (
    _PUMP_FLOW,
    NumberField("pumps_running", _RUNNING, "n", default=1, at_least=1, at_most=_MOST_PUMPS, whole=True),
    NumberField(
        "pumps_installed",
        Label("Εγκατεστημένες αντλίες", "Pumps installed"),
        "n_inst",
        optional=True,
        at_least=1,
        whole=True,
        help=Label("Μαζί με τις εφεδρικές", "Including the standby pumps"),
    ),
    level(
        "suction_level",
        Label("Στάθμη αναρρόφησης", "Suction level"),
        "Z_s",
        help=Label("Η κατώτατη στάθμη υγρών στον υγρό θάλαμο", "The lowest water level in the wet well"),
    ),
    level(
        "delivery_level",
        Label("Στάθμη κατάθλιψης", "Delivery level"),
        "Z_d",
        help=Label("Η στάθμη στην οποία καταλήγει ο αγωγός", "The level at which the main discharges"),
    ),
    NumberField(
        "head_margin",
        Label("Συντελεστής προσαύξησης", "Head margin"),
        "m",
        PERCENT,
        default=0,
        at_least=0,
        at_most=100,
        likely=(0.5, 50),
        decimals=0,
        help=Label("Προσαύξηση του μανομετρικού για ασφάλεια", "Added to the head for safety"),
    ),
    NumberField(
        "outlet_pressure", Label("Πίεση εξόδου", "Outlet pressure"), "p_out", BAR, default=0, at_least=0, likely=(0, 25)
    ),
    level(
        "max_suction_level",
        Label("Ανώτατη στάθμη αναρρόφησης", "Highest suction level"),
        "Z_s,max",
        optional=True,
        group=_LEVELS,
        help=Label("Δίνει δεύτερη χαρακτηριστική δικτύου", "Gives a second system curve"),
    ),
    level("floor_level", Label("Υψόμετρο πυθμένα", "Floor level"), "Z_b", optional=True, group=_LEVELS),
    level("ground_level", Label("Υψόμετρο εδάφους", "Ground level"), "Z_g", optional=True, group=_LEVELS),
    level("wall_level", Label("Στέψη τοιχείων", "Top of wall"), "Z_w", optional=True, group=_LEVELS),
    *SHEET_FIELDS,
    NumberField(
        "pump_efficiency",
        Label("Βαθμός απόδοσης αντλίας", "Pump efficiency"),
        "η_p",
        PERCENT,
        optional=True,
        above=0,
        at_most=100,
        likely=(15, 95),
        decimals=0,
        group=_POWER,
        help=Label("Χρειάζεται για την ισχύ στον άξονα", "Needed for the shaft power"),
    ),
    NumberField(
        "motor_efficiency",
        Label("Βαθμός απόδοσης κινητήρα", "Motor efficiency"),
        "η_m",
        PERCENT,
        optional=True,
        above=0,
        at_most=100,
        likely=(40, 99),
        decimals=0,
        group=_POWER,
        help=Label("Χρειάζεται για την επιλογή του κινητήρα", "Needed to choose the motor"),
    ),
    NumberField(
        "motor_margin",
        Label("Περιθώριο ισχύος κινητήρα", "Motor margin"),
        "m_P",
        PERCENT,
        default=15,
        at_least=0,
        at_most=100,
        likely=(2, 50),
        decimals=0,
        group=_POWER,
        help=Label("Συνήθως 10 έως 30 %", "Usually 10 to 30 %"),
    ),
    NumberField(
        "voltage",
        Label("Τάση", "Voltage"),
        "U",
        VOLT,
        default=400,
        above=0,
        likely=(100, 15000),
        decimals=0,
        group=_POWER,
    ),
    NumberField("power_factor", _POWER_FACTOR, "cosφ", default=0.85, above=0, at_most=1, group=_POWER),
    level(
        "pump_level",
        Label("Υψόμετρο αντλίας", "Pump level"),
        "Z_p",
        optional=True,
        group=_SUCTION,
        help=Label("Του άξονα της πτερωτής", "Of the impeller's axis"),
    ),
    NumberField(
        "npsh_required",
        Label("Απαιτούμενο NPSH", "NPSH required"),
        "NPSH_r",
        M_WATER,
        optional=True,
        at_least=0,
        likely=(0, 30),
        group=_SUCTION,
    ),
    NumberField(
        "stop_time",
        Label("Χρόνος στάσης", "Stop time"),
        "t_s",
        SECOND,
        optional=True,
        at_least=0,
        likely=(0, 300),
        decimals=1,
        group=SURGE,
        help=Label(
            "Μετά από διακοπή ρεύματος, όχι με ομαλή στάση· 0 αν είναι άγνωστος. Ζητά τον υπολογισμό του πλήγματος",
            "After a power failure, not a soft stop; 0 if unknown. Asks for the surge calculation",
        ),
    ),
    MAX_VACUUM,
)

_PIPES = Table(
    "pipes",
    PIPES_LABEL,
    (
        NAME,
        ChoiceField(
            "carries",
            Label("Μεταφέρει παροχή", "Carries"),
            default="station",
            choices={"pump": Label("Αντλίας", "Pump"), "station": Label("Αντλιοστασίου", "Station")},
            help=Label("Μίας αντλίας ή όλων όσων λειτουργούν", "The flow of one pump, or of all that run"),
        ),
        ChoiceField(
            "side",
            Label("Πλευρά", "Side"),
            default="delivery",
            choices={"suction": Label("Αναρρόφηση", "Suction"), "delivery": Label("Κατάθλιψη", "Delivery")},
        ),
        *PIPE_COLUMNS,
    ),
    unique=("name",),
    help=Label("Με τη σειρά της ροής", "In the order of the flow"),
)
_OTHER_CASES = Table(
    "other_cases",
    Label("Άλλες περιπτώσεις λειτουργίας", "Other cases"),
    (NAME, NumberField("pumps_running", _RUNNING, "n", at_least=1, at_most=_MOST_PUMPS, whole=True), _PUMP_FLOW),
    optional=True,
    unique=("name",),
)
_PUMP_CURVE = Table(
    "pump_curve",
    Label("Καμπύλη αντλίας", "Pump curve"),
    (
        NumberField("flow", Label("Παροχή", "Flow"), "Q", M3_H, at_least=0, decimals=1),
        NumberField("head", Label("Μανομετρικό", "Head"), "H", M_WATER, at_least=0),
        NumberField(
            "efficiency",
            _EFFICIENCY,
            "η_p",
            PERCENT,
            optional=True,
            at_least=0,
            at_most=100,
            likely=(2, 95),
            decimals=1,
        ),
    ),
    optional=True,
    help=Label("Τουλάχιστον τρία σημεία, με μανομετρικό που μειώνεται", "At least three points, with the head falling"),
)
_MOTOR_CURVE = Table(
    "motor_curve",
    Label("Καμπύλη κινητήρα", "Motor curve"),
    (
        NumberField("load", Label("Φορτίο", "Load"), "λ", PERCENT, above=0, at_most=200, likely=(5, 150), decimals=0),
        NumberField("efficiency", _EFFICIENCY, "η_m", PERCENT, above=0, at_most=100, likely=(20, 99), decimals=1),
        NumberField("power_factor", _POWER_FACTOR, "cosφ", above=0, at_most=1),
    ),
    optional=True,
    help=Label(
        "Αντικαθιστά τον βαθμό απόδοσης και τον συντελεστή ισχύος του κινητήρα",
        "Replaces the motor's efficiency and power factor",
    ),
)

_RISER = Label("Κλάδος αντλίας", "Pump riser")
_MAIN = Label("Καταθλιπτικός αγωγός", "Rising main")
FORM = Form(
    "pump_station",
    Label("Αντλιοστάσιο", "Pump station"),
    _FIELDS,
    (_PIPES, FITTINGS, _OTHER_CASES, _PUMP_CURVE, _MOTOR_CURVE),
    example={
        "pump_flow": 120,
        "pumps_running": 1,
        "pumps_installed": 2,
        "suction_level": 1.2,
        "delivery_level": 14.5,
        "pump_efficiency": 70,
        "motor_efficiency": 90,
        "pipes": [
            {"name": _RISER, "carries": "pump", "material": "AISI 304", "inner_diameter": 200, "length": 4},
            {"name": _MAIN, "material": "HDPE", "inner_diameter": 198.2, "length": 600},
        ],
        "fittings": [
            {"pipe": _RISER, "name": Label("Είσοδος", "Inlet"), "count": 1},
            {"pipe": _RISER, "name": Label("Βαλβίδα αντεπιστροφής", "Check valve"), "count": 1},
            {"pipe": _RISER, "name": Label("Δικλείδα", "Valve"), "count": 1},
            {"pipe": _MAIN, "name": Label("Γωνία 90°", "Bend 90°"), "count": 3},
            {"pipe": _MAIN, "name": Label("Έξοδος", "Outlet"), "count": 1},
        ],
    },
)
