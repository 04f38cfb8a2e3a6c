"""Treatment plants for tests."""

from reportgen.study.as_json import to_dict
from tests.support.pits import study_of


def unit(name, floor=None, wall=None, ground=None, **others):
    levels = {"floor_level": floor, "wall_level": wall, "ground_level": ground}
    return {"name": name, **{key: level for key, level in levels.items() if level is not None}, **others}


def plant(*units, flow=1000, **others):
    return {"kind": "profile", "flow": flow, "units": list(units), **others}


def pipe(name, leaves, diameter=500, length=60):
    return {"name": name, "unit": leaves, "inner_diameter": diameter, "length": length, "roughness": 0.1}


def layer(bed, thickness=0.6, grain_size=0.8):
    return {"unit": bed, "thickness": thickness, "grain_size": grain_size, "porosity": 0.42}


def results_of(inputs, **changes):
    """The JSON of the plant's sheet."""
    return to_dict(study_of(inputs, **changes))["sheets"][0]


# The water reuse plant of Lamia, from its study of 2014.
LAMIA = {
    "kind": "profile",
    "flow": 1000,
    "viscosity": 1e-06,
    "service_years": 30,
    "modes": [{"name": "Θερινή", "flow": 1000}, {"name": "Χειμερινή", "flow": 1000}],
    "units": [
        unit("Δεξαμενή εξισορρόπησης", 4.05, 6.35, 5.32, outlet="pumped", water_level=5.15, max_level=6.0),
        unit("Θάλαμος υποδοχής", 2.3, 6.5, 5.0),
        unit("Θάλαμοι κροκίδωσης", 2.3, 6.5, 5.1),
        unit("Φρεάτιο τροφοδοσίας φίλτρων", 2.3, 6.5, 5.3, outlet="orifice", area=1.0),
        unit("Κοινό κανάλι εισόδου", 4.45, 6.5, 5.32, outlet="broad_weir", parallel=4, width=4.0, crest_level=5.9),
        unit(
            "Κλίνη διήθησης",
            4.45,
            6.5,
            outlet="filter",
            parallel=4,
            area=56.84,
            loss=0.05,
            max_level=5.85,
            overflow_crest=6.25,
            overflow_width=2.8,
        ),
        unit("Κανάλι εξόδου κλίνης", 4.45, 6.5, outlet="broad_weir", parallel=4, width=4.0, crest_level=5.55),
        unit("Κοινό κανάλι εξόδου", 4.45, 6.5, mode="Θερινή", outlet="broad_weir", width=4.0, crest_level=5.25),
        unit("Απολύμανση, περιοχή Α", 3.25, 6.5, 4.85, mode="Θερινή", outlet="uv_bank", width=0.75, coefficient=3.6),
        unit("Απολύμανση, περιοχή Β", 3.25, 6.5, 4.85, mode="Θερινή", outlet="uv_bank", width=0.75, coefficient=3.6),
        unit("Απολύμανση, περιοχή Γ", 3.25, 6.5, 4.85, mode="Θερινή", outlet="uv_bank", width=0.75, coefficient=3.6),
        unit("Απολύμανση, περιοχή Δ", 3.25, 6.5, 4.85, mode="Θερινή", outlet="sharp_weir", width=1.5, water_level=4.35),
        unit("Δεξαμενή εκροών", -0.5, 6.5, 4.8, mode="Θερινή", outlet="pumped", water_level=0.8, max_level=2.75),
        unit("Αρδευτική τάφρος", 4.2, None, 4.8, mode="Θερινή", water_level=5.13),
        unit(
            "Κανάλι προς σίφωνα",
            4.45,
            6.5,
            mode="Χειμερινή",
            outlet="pipe",
            parallel=2,
            inlet_crown=5.18,
            max_level=5.5,
        ),
        unit("Έξοδος σίφωνα", 4.05, 6.35, 5.32, mode="Χειμερινή", water_level=5.0),
    ],
    "filter_layers": [{"unit": "Κλίνη διήθησης", "thickness": 0.4, "grain_size": 0.6, "porosity": 0.45}],
    "pipes": [
        {
            "name": "Σίφωνας",
            "unit": "Κανάλι προς σίφωνα",
            "material": "HDPE",
            "nominal_diameter": 630,
            "inner_diameter": 555.2,
            "length": 230,
            "roughness": 0.007,
        }
    ],
    "fittings": [
        {"pipe": "Σίφωνας", "name": "Είσοδος σίφωνα", "count": 1, "k": 0.1},
        {"pipe": "Σίφωνας", "name": "Χειροποίητη γωνία 90°", "count": 7, "k": 0.25},
        {"pipe": "Σίφωνας", "name": "Χειροποίητη γωνία 45°", "count": 1, "k": 0.18},
        {"pipe": "Σίφωνας", "name": "Έξοδος σίφωνα", "count": 1, "k": 0.1},
    ],
}
# A long channel above a drowned weir.
DROWNED = {
    "kind": "profile",
    "flow": 1400,
    "units": [
        unit("Εσχάρωση", 9.2, 11.2, outlet="loss", loss=0.12),
        unit("Διώρυγα", 9.2, 11, outlet="channel", width=0.8, length=45, coefficient=0.5),
        unit("Μεριστής", 8.5, 11, outlet="sharp_weir", parallel=2, width=1.2, crest_level=10.0),
        unit("Αερισμός", 5.5, 10.4, outlet="orifice", parallel=2, area=0.36),
        unit("Καθίζηση", 6, 10.6, water_level=10.05),
    ],
}
# A weir that is set once for two modes, in a tank that backs up into the well above it.
BACKWATER = {
    "kind": "profile",
    "flow": 1000,
    "modes": [{"name": "Αιχμή", "flow": 1000}, {"name": "Νύχτα", "flow": 300}],
    "units": [
        unit("Φρεάτιο", 2, 5.3, outlet="orifice", area=0.5),
        unit("Δεξαμενή", 2, 5.5, outlet="sharp_weir", width=1.5, water_level=4.35, max_level=5.0),
        unit("Αποδέκτης", 1, water_level=3.2),
    ],
}
EVERY_OUTLET = plant(
    unit("Εσχάρωση", 13.2, 14.9, 13.5, outlet="loss", loss=0.2),
    unit("Διώρυγα προσαγωγής", 13.2, 14.6, 13.4, outlet="channel", width=0.8, length=30),
    unit("Μεριστής", 11, 13.9, 13, outlet="sharp_weir", parallel=2, width=0.8, water_level=13),
    unit("Αερισμός", 8, 13.2, 12.4, outlet="orifice", parallel=2, area=0.2),
    unit("Καθίζηση", 9, 13.2, 12, outlet="pipe"),
    unit("Φρεάτιο", 10, 12.9, 11.8, outlet="broad_weir", width=2, crest_level=11.9),
    unit("Φίλτρο", 9, 12.9, 11.5, outlet="filter", area=120, loss=0.1, bed_level=10.6, max_level=12, min_level=11.6),
    unit("Κανάλι εξόδου", 9, 12, 11.2, outlet="sharp_weir", width=3, crest_level=10.9),
    unit("Απολύμανση", 9.6, 11.6, 11, outlet="uv_bank", width=0.8, coefficient=3, min_depth=0.8),
    unit("Θάλαμος", 9.2, 11.6, 11, outlet="pipe", inlet_crown=10.1, overflow_crest=11, overflow_width=3),
    unit("Αντλιοστάσιο", 8, 11.6, 10.8, outlet="pumped", water_level=10.3, max_level=10.6),
    unit("Αποδέκτης", 12, 14, 12.6, water_level=13.2),
    pipes=[pipe("Α1", "Καθίζηση", 600), pipe("Α2", "Καθίζηση", 500, 12), pipe("Σίφωνας", "Θάλαμος")],
    filter_layers=[layer("Φίλτρο", 0.4, 1.2), layer("Φίλτρο")],
)
