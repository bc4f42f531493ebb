"""The methods that the issues of RSS-102 share. Each issue brings its SAR table, citations and status."""

import math
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

from rfreport.rules import fields
from rfreport.rules.exemptions import (
    Level,
    exemption,
    greater_of_power_and,
    levels_of,
    milliwatts,
    require_band,
    require_not_implant,
    require_portable,
)
from rfreport.rules.fields import FieldLimits
from rfreport.rules.limit_tables import span
from rfreport.rules.outcome import Note, Outcome, Share, Step, require
from rfreport.rules.rss_102_tables import (
    DISTANCES_MM,
    EIRP_THRESHOLDS,
    NERVE_BAND_MHZ,
    NERVE_LIMITS,
    REFERENCE_LEVELS,
    RELAXATION,
    SAR_SHARE,
    SarTable,
    shared_rules,
)
from rfreport.rules.rule import Rule, Status
from rfreport.rules.sar import measured_sar, sar_limit
from rfreport.rules.source import Source
from rfreport.rules.standard import Demand, Method, Standard
from rfreport.units.printing import figure, short
from rfreport.units.registry import quantity


def interpolated(table: SarTable, f: float, d_mm: float) -> tuple[float, str]:
    """The threshold in mW, and the numbers that gave it."""
    column = bisect_right(DISTANCES_MM, d_mm) - 1
    below = max((row for row in table if row <= f), default=min(table))
    above = min((row for row in table if row >= f), default=max(table))
    a, b = table[below][column], table[above][column]
    if below == above:
        return a, f"{below} MHz row, {DISTANCES_MM[column]} mm column"
    numbers = f"{a} + ({b} − {a}) × ({short(f)} − {below}) / ({above} − {below})"
    return a + (b - a) * (f - below) / (above - below), numbers


@dataclass(frozen=True)
class Issue:
    table: SarTable
    rules: Mapping[str, Rule]

    @classmethod
    def of(cls, key: str, table: SarTable, citations: Mapping[str, str], status: Status) -> Self:
        rules = {
            name: Rule(f"{key}-{name}", title, citations[name], status, text, formulas, tables)
            for name, (title, text, formulas, tables) in shared_rules(table).items()
        }
        return cls(table, rules)

    def sar_exemption(self, source: Source) -> Outcome:
        level = greater_of_power_and("EIRP", source)
        require_portable(source)
        require_band(source, 0, 6000)
        low, high, d = source.band.low_mhz, source.band.high_mhz, source.sar_distance_mm
        if source.body == "implant":
            f, mw, steps = low, 1.0, [Step("Threshold for an implant", "", "1 mW")]
        else:
            corners = (low, *(row for row in self.table if low < row < high), high)
            f = min(corners, key=lambda f: interpolated(self.table, f, d)[0])
            mw, numbers = interpolated(self.table, f, d)
            steps = [Step("Threshold from the table", numbers, f"{figure(mw)} mW")]
            factor = 5 if source.population == "occupational" else 2.5 if source.body == "limb" else 1
            if factor > 1:
                steps.append(Step("Threshold for this use", f"{factor} × {figure(mw)} mW", f"{figure(mw * factor)} mW"))
            mw *= factor
        outcome = exemption(level, quantity(mw, "mW"), f, d / 10, (self.rules["sar-exemption"],), *steps)
        fraction = outcome.ratio * SAR_SHARE
        # SAR may be estimated only for a source that is exempt.
        return replace(outcome, share=Share(fraction, fraction * sar_limit(source)) if outcome.passes else None)

    def eirp_exemption(self, source: Source) -> Outcome:
        level = Level("EIRP", levels_of(source).eirp)
        require_not_implant(source)
        require(source.mobile, "it covers only distances of 20 cm and more")
        require_band(source, 0.003, 300_000)
        law, f = EIRP_THRESHOLDS.strictest(source.band.low_mhz, source.band.high_mhz)
        threshold = quantity(law(f), "W")
        step = Step(f"Threshold = {law} W", f"{law.at(f)} W" if law.exponent else "", milliwatts(threshold))
        return exemption(level, threshold, f, source.distance_cm, (self.rules["eirp-exemption"],), step)

    def reference_levels(self, source: Source) -> Outcome:
        _require_fields_decide(source)
        return fields.calculated(source, REFERENCE_LEVELS[source.population], self.rules["reference-levels"])

    def measured_fields(self, source: Source) -> Outcome:
        _require_fields_decide(source)
        require(RELAXATION[source.readings.body_part] == 1, "fields at a limb show only nerve stimulation")
        rules = (self.rules["reference-levels"],)
        return fields.measured(source, REFERENCE_LEVELS[source.population], rules, squared=True)

    def nerve_stimulation(self, source: Source) -> Outcome:
        readings, factor = source.readings, RELAXATION[source.readings.body_part]
        require(readings.e_field is not None or readings.h_field is not None, "E and H have not been measured")
        relaxed = (short(float(limit) * factor) for limit in NERVE_LIMITS[source.population])
        table = FieldLimits("", (), (span(0, math.inf, *relaxed, ""),))
        outcome = fields.measured(source, table, (self.rules["nerve-stimulation"],), squared=False)
        message = f"The levels are relaxed by {short(factor)} for the {readings.body_part}; the trunk is not shown."
        return replace(outcome, notes=(Note("limb-relaxation", message),) * (factor > 1))

    def standard(self, key: str, title: str, *extra_rules: Rule) -> Standard:
        nerves = Method("nerve-stimulation", "Nerve stimulation", self.nerve_stimulation)
        return Standard(
            key=key,
            name="ISED",
            title=title,
            references=((title, "Canadian RF exposure requirements for radio apparatus"),),
            rules=(*self.rules.values(), *extra_rules),
            methods=(
                Method("sar-exemption", "SAR exemption", self.sar_exemption),
                Method("eirp-exemption", "EIRP exemption", self.eirp_exemption),
                Method("reference-levels", "Reference levels", self.reference_levels),
            ),
            measurements=(
                measured_sar(self.rules["sar"]),
                Method("measured-fields", "Measured fields", self.measured_fields),
            ),
            sum_rule=self.rules["sum"],
            demand=Demand(
                nerves, lambda source: source.band.overlaps(*NERVE_BAND_MHZ), self.rules["nerve-stimulation"]
            ),
        )


def _require_fields_decide(source: Source) -> None:
    require_not_implant(source)
    reason = "closer than 20 cm, fields cannot stand in for SAR up to 6 GHz"
    require(source.mobile or source.band.low_mhz > 6000, reason)
