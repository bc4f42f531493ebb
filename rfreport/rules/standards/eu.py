"""The EU's reference levels, assessed by EN IEC 62311, and the low-power exclusion of EN 62479."""

from dataclasses import replace

from rfreport.rules import fields
from rfreport.rules.exemptions import exemption, greater_of_power_and, require_band, require_not_implant
from rfreport.rules.fields import DENSITY_FORMULA, FieldLimits, field_columns
from rfreport.rules.limit_tables import span
from rfreport.rules.outcome import Outcome, require
from rfreport.rules.rule import PrintedTable, Rule, Status
from rfreport.rules.source import Source
from rfreport.rules.standard import Method, Standard
from rfreport.units.registry import quantity

CALCULATED_FROM_MHZ = 10
# mW for the head and trunk, then for limbs.
LOW_POWER_MW = {"general": (20, 40), "occupational": (100, 200)}
LEVELS = {
    "general": FieldLimits("Reference levels for the general public (1999/519/EC)", field_columns("W/m2"), (
        span(0.003, 0.15, "87", "5", ""),
        span(0.15, 1, "87", "0.73/f", ""),
        span(1, 10, "87/f^0.5", "0.73/f", ""),
        span(10, 400, "28", "0.073", "2"),
        span(400, 2000, "1.375 f^0.5", "0.0037 f^0.5", "f/200"),
        span(2000, 300_000, "61", "0.16", "10"),
    ), "general"),
    "occupational": FieldLimits("Action levels for workers (2013/35/EU)", field_columns("W/m2"), (
        span(0.1, 1, "610", "", ""),
        span(1, 10, "610/f", "", ""),
        span(10, 400, "61", "", ""),
        span(400, 2000, "3 f^0.5", "", ""),
        span(2000, 6000, "140", "", ""),
        span(6000, 300_000, "140", "", "50"),
    ), "occupational"),
}  # fmt: skip

LOW_POWER = Rule(
    "eu-low-power", "Low-power exclusion", "EN 62479", Status.UNCONFIRMED,
    "From 10 MHz to 300 GHz, a source needs no further assessment if neither P nor its EIRP exceeds this level.",
    tables=(PrintedTable(
        "Low-power exclusion levels", ("Population", "Head and trunk (mW)", "Limbs (mW)"),
        tuple((population.title(), *map(str, levels)) for population, levels in LOW_POWER_MW.items()),
    ),),
)  # fmt: skip
REFERENCE_LEVELS = Rule(
    "eu-reference-levels", "Reference levels", "1999/519/EC and 2013/35/EU, by EN IEC 62311", Status.RESTATED,
    "At 20 cm and more, the power density S at the distance R is compared with its level; where the table "
    "gives none, and for measured fields, the ratio of the field is squared. Below 10 MHz, fields are measured.",
    (DENSITY_FORMULA,), tuple(table.printed for table in LEVELS.values()),
)  # fmt: skip
SUM = Rule(
    "eu-sum", "Sum for simultaneous sources", "EN IEC 62311", Status.RESTATED,
    "From 10 MHz, the ratios of sources that transmit together must total at most 1. Each radio contributes "
    "its worst mode. Below 10 MHz the sums have another form, which is not calculated here.",
    (r"\sum_i \frac{Result_i}{Limit_i} \le 1",),
)  # fmt: skip


def low_power(source: Source) -> Outcome:
    level = greater_of_power_and("EIRP", source)
    require_not_implant(source)
    require_band(source, CALCULATED_FROM_MHZ, 300_000)
    threshold = quantity(LOW_POWER_MW[source.population][source.body == "limb"], "mW")
    return exemption(level, threshold, source.band.low_mhz, source.distance_cm, (LOW_POWER,))


def reference_levels(source: Source) -> Outcome:
    require_not_implant(source)
    require(source.band.low_mhz >= CALCULATED_FROM_MHZ, "below 10 MHz the fields must be measured")
    require(source.mobile, "it covers only distances of 20 cm and more")
    return fields.calculated(source, LEVELS[source.population], REFERENCE_LEVELS)


def measured_fields(source: Source) -> Outcome:
    require_not_implant(source)
    require(source.mobile or source.band.high_mhz < CALCULATED_FROM_MHZ, "from 10 MHz it needs 20 cm or more")
    outcome = fields.measured(source, LEVELS[source.population], (REFERENCE_LEVELS,), squared=True)
    return outcome if source.band.low_mhz >= CALCULATED_FROM_MHZ else replace(outcome, share=None)


STANDARD = Standard(
    key="eu",
    name="EU",
    title="1999/519/EC and 2013/35/EU",
    references=(
        ("1999/519/EC", "Council Recommendation on exposure of the general public"),
        ("2013/35/EU", "Directive on exposure of workers"),
        ("EN IEC 62311", "Assessment of equipment against exposure restrictions"),
        ("EN 62479", "Assessment of low-power equipment"),
    ),
    rules=(LOW_POWER, REFERENCE_LEVELS, SUM),
    methods=(
        Method("low-power", "Low-power exclusion", low_power),
        Method("reference-levels", "Reference levels", reference_levels),
    ),
    measurements=(Method("measured-fields", "Measured fields", measured_fields),),
    sum_rule=SUM,
)
