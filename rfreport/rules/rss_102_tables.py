"""The tables and wording that the issues of RSS-102 share."""

import math
from collections.abc import Mapping

from rfreport.rules.fields import DENSITY_FORMULA, FieldLimits, field_columns
from rfreport.rules.limit_tables import LimitTable, span
from rfreport.rules.rule import PrintedTable
from rfreport.rules.sar import SAR_TABLE, SAR_TEXT
from rfreport.units.printing import short

SarTable = Mapping[int, tuple[int, ...]]
DISTANCES_MM = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50)
SAR_SHARE = 0.25
RELAXATION = {"head-and-trunk": 1.0, "leg": 1.5, "arm": 2.5, "hand": 5.0, "foot": 5.0}
NERVE_BAND_MHZ = (0.003, 10)
NERVE_LIMITS = {"general": ("83", "90"), "occupational": ("170", "180")}

EIRP_THRESHOLDS = LimitTable("EIRP thresholds", ("Threshold (W)",), (
    span(0, 20, "1", open_top=True),
    span(20, 48, "4.49/f^0.5", open_top=True),
    span(48, 300, "0.6", open_top=True),
    span(300, 6000, "0.0131 f^0.6834", open_top=True),
    span(6000, math.inf, "5"),
))  # fmt: skip
REFERENCE_LEVELS = {
    "general": FieldLimits("Reference levels for the general public", field_columns("W/m2"), (
        span(*NERVE_BAND_MHZ, *NERVE_LIMITS["general"], ""),
        span(0.1, 10, "", "0.73/f", ""),
        span(1.1, 10, "87/f^0.5", "", ""),
        span(10, 20, "27.46", "0.0728", "2"),
        span(20, 48, "58.07/f^0.25", "0.1540/f^0.25", "8.944/f^0.5"),
        span(48, 300, "22.06", "0.05852", "1.291"),
        span(300, 6000, "3.142 f^0.3417", "0.008335 f^0.3417", "0.02619 f^0.6834"),
        span(6000, 150_000, "61.4", "0.163", "10"),
        span(150_000, 300_000, "0.158 f^0.5", "4.21e-4 f^0.5", "6.67e-5 f"),
    ), "general"),
    "occupational": FieldLimits("Reference levels for controlled use", field_columns("W/m2"), (
        span(*NERVE_BAND_MHZ, *NERVE_LIMITS["occupational"], ""),
        span(0.1, 10, "", "1.6/f", ""),
        span(1.29, 10, "193/f^0.5", "", ""),
        span(10, 20, "61.4", "0.163", "10"),
        span(20, 48, "129.8/f^0.25", "0.3444/f^0.25", "44.72/f^0.5"),
        span(48, 100, "49.33", "0.1309", "6.455"),
        span(100, 6000, "15.60 f^0.25", "0.04138 f^0.25", "0.6455 f^0.5"),
        span(6000, 150_000, "137", "0.364", "50"),
        span(150_000, 300_000, "0.354 f^0.5", "9.40e-4 f^0.5", "3.33e-4 f"),
    ), "occupational"),
}  # fmt: skip


def shared_rules(table: SarTable) -> dict[str, tuple[str, str, tuple[str, ...], tuple[PrintedTable, ...]]]:
    header = ("f (MHz)", "≤5", *map(str, DISTANCES_MM[1:-1]), "≥50")
    rows = tuple((f"{'≤' * (f == min(table))}{f}", *map(str, row)) for f, row in table.items())
    nerve_rows = tuple((population.title(), *limits) for population, limits in NERVE_LIMITS.items())
    relaxation = ", ".join(f"{short(factor)} for the {part}" for part, factor in RELAXATION.items() if factor > 1)
    return {
        "sar-exemption": (
            "Exemption from SAR evaluation",
            "Closer than 20 cm and up to 6 GHz, a source is exempt if neither P nor its EIRP exceeds the "
            "threshold. It is interpolated linearly in frequency; between two distances the smaller holds. By "
            "convention the 5800 MHz row is used up to 6 GHz. It is multiplied by 2.5 for limbs, or by 5 for "
            "controlled use. An implant has 1 mW.",
            (), (PrintedTable("SAR exemption thresholds in mW, by distance in mm", header, rows),),
        ),
        "eirp-exemption": (
            "Exemption from field evaluation",
            "At 20 cm and more, a source is exempt if its time-averaged EIRP does not exceed the threshold.",
            (), (EIRP_THRESHOLDS.printed,),
        ),
        "reference-levels": (
            "Reference levels",
            "At 20 cm and more, and at any distance above 6 GHz, the power density S at the distance R must not "
            "exceed the limit. Below 10 MHz, and for measured fields, the ratio of the field is squared.",
            (DENSITY_FORMULA,), tuple(levels.printed for levels in REFERENCE_LEVELS.values()),
        ),
        "sar": ("Specific absorption rate (SAR)", SAR_TEXT, (), (SAR_TABLE,)),
        "nerve-stimulation": (
            "Nerve stimulation",
            "From 3 kHz to 10 MHz, at any distance, the measured E and H fields must also meet these levels. "
            f"Where a limb is the part exposed, they are multiplied by {relaxation}. The ratios of simultaneous "
            "sources add linearly, in a sum of their own.",
            (), (PrintedTable("Instantaneous RMS levels", ("Population", "E (V/m)", "H (A/m)"), nerve_rows),),
        ),
        "sum": (
            "Sum for simultaneous sources",
            f"The SAR of an exempt source is estimated as its ratio × {SAR_SHARE} × the SAR limit. SAR over its "
            "limit and the ratios of mobile sources must total at most 1. Each radio contributes its worst mode.",
            (r"\sum_i \frac{SAR_i}{SAR_{limit}} + \sum_j \frac{Result_j}{Limit_j} \le 1",), (),
        ),
    }  # fmt: skip
