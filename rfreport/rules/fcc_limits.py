"""The limits of 47 CFR 1.1310, which both FCC procedures evaluate against."""

from dataclasses import replace

from rfreport.rules import fields
from rfreport.rules.exemptions import require_not_implant
from rfreport.rules.fields import DENSITY_FORMULA, FieldLimits, field_columns
from rfreport.rules.limit_tables import span
from rfreport.rules.outcome import Outcome, require
from rfreport.rules.rule import Rule, Status
from rfreport.rules.sar import SAR_TABLE, SAR_TEXT, measured_sar
from rfreport.rules.source import Source
from rfreport.rules.standard import Method

_COLUMNS = field_columns("mW/cm2")
LIMITS = {
    "general": FieldLimits("MPE limits for the general population", _COLUMNS, (
        span(0.3, 1.34, "614", "1.63", "100"),
        span(1.34, 30, "824/f", "2.19/f", "180/f^2"),
        span(30, 300, "27.5", "0.073", "0.2"),
        span(300, 1500, "", "", "f/1500"),
        span(1500, 100_000, "", "", "1.0"),
    ), "general", "mW/cm2"),
    "occupational": FieldLimits("MPE limits for occupational exposure", _COLUMNS, (
        span(0.3, 3, "614", "1.63", "100"),
        span(3, 30, "1842/f", "4.89/f", "900/f^2"),
        span(30, 300, "61.4", "0.163", "1.0"),
        span(300, 1500, "", "", "f/300"),
        span(1500, 100_000, "", "", "5"),
    ), "occupational", "mW/cm2"),
}  # fmt: skip
CHARGER_LIMITS = FieldLimits("Field limits below 300 kHz", _COLUMNS, (
    span(0, 0.1, "83", "90", "", open_top=True),
    span(0.1, 0.3, "614", "1.63", ""),
))  # fmt: skip
CHARGERS_BELOW_MHZ = 1

MPE = Rule(
    "fcc-mpe", "Maximum permissible exposure (MPE)", "47 CFR 1.1310(e)(1)", Status.RULE_TEXT,
    "At 20 cm and more, and at any distance above 6 GHz, the power density S at the distance R, or the "
    "measured field, must not exceed the limit. Below 300 MHz, S is the plane-wave equivalent.",
    (DENSITY_FORMULA,), tuple(table.printed for table in LIMITS.values()),
)  # fmt: skip
SAR = Rule(
    "fcc-sar", "Specific absorption rate (SAR)", "47 CFR 1.1310(b) and (c)", Status.RULE_TEXT,
    SAR_TEXT, tables=(SAR_TABLE,),
)  # fmt: skip
CHARGER = Rule(
    "fcc-charger-fields", "Fields of wireless chargers", "KDB 680106", Status.UNCONFIRMED,
    "Measured E and H fields below 300 kHz are compared with these limits. Below 1 MHz, measured fields "
    "are accepted closer than 20 cm too.",
    tables=(CHARGER_LIMITS.printed,),
)  # fmt: skip
RULES = (MPE, SAR, CHARGER)
REFERENCES = (
    ("47 CFR 1.1310", "FCC limits for exposure to radio-frequency fields"),
    ("47 CFR 2.1091 and 2.1093", "Evaluation of mobile and of portable devices"),
)


def fields_decide(source: Source) -> bool:
    return source.mobile or source.band.low_mhz > 6000


def mpe(source: Source) -> Outcome:
    require_not_implant(source)
    require(fields_decide(source), "closer than 20 cm, power density cannot stand in for SAR up to 6 GHz")
    return fields.calculated(source, LIMITS[source.population], MPE)


def measured_fields(source: Source) -> Outcome:
    require_not_implant(source)
    band, table = source.band, LIMITS[source.population]
    charger = band.high_mhz < CHARGERS_BELOW_MHZ
    require(fields_decide(source) or charger, "closer than 20 cm, fields cannot stand in for SAR")
    rules = (MPE,) * (band.high_mhz >= 0.3) + (CHARGER,) * (band.low_mhz < 0.3 or not fields_decide(source))
    extended = replace(table, ranges=CHARGER_LIMITS.ranges + table.ranges)
    # The sum of 1.1307(b)(3)(ii)(B) divides each result by its limit, which is also the stricter form.
    return fields.measured(source, extended, rules, squared=False)


MPE_METHOD = Method("mpe", "Power density", mpe)
SAR_METHOD = measured_sar(SAR)
FIELDS_METHOD = Method("measured-fields", "Measured fields", measured_fields)
