"""The FCC's exemptions since 2021: 47 CFR 1.1307(b)(3) and KDB 447498 D04."""

import math
from collections.abc import Sequence
from dataclasses import replace

from rfreport.rules import fcc_limits
from rfreport.rules.exemptions import (
    Level,
    available_power,
    exemption,
    greater_of_power_and,
    levels_of,
    milliwatts,
    require_band,
    require_known_distance,
    require_not_implant,
)
from rfreport.rules.limit_tables import LimitTable, span
from rfreport.rules.outcome import NOISE, Note, Outcome, Step, require, within_limit
from rfreport.rules.rule import Rule, Status
from rfreport.rules.source import Source
from rfreport.rules.standard import GroupExemption, Method, Standard
from rfreport.units.printing import figure, short
from rfreport.units.registry import Quantity, number_in, quantity

LIMB_FACTOR = 2.5
SPACING_CM = 2
ERP_THRESHOLDS = LimitTable("ERP thresholds, to be multiplied by R² (R in m)", ("Threshold / R² (W/m²)",), (
    span(0.3, 1.34, "1920"),
    span(1.34, 30, "3450/f^2"),
    span(30, 300, "3.83"),
    span(300, 1500, "0.0128 f"),
    span(1500, 100_000, "19.2"),
))  # fmt: skip

ONE_MILLIWATT = Rule(
    "fcc-one-milliwatt", "1 mW exemption", "47 CFR 1.1307(b)(3)(i)(A)", Status.RULE_TEXT,
    "From 100 kHz to 100 GHz, a source whose available time-averaged power P is at most 1 mW is exempt at "
    "any distance. This exemption never joins a sum with another.",
)  # fmt: skip
SAR_BASED = Rule(
    "fcc-sar-based", "SAR-based exemption", "47 CFR 1.1307(b)(3)(i)(B)", Status.RULE_TEXT,
    "From 300 MHz to 6 GHz and up to 40 cm, a source is exempt if neither P nor its ERP exceeds P_{th}. "
    "Here f is in GHz. E_{20} is 2040 f mW below 1.5 GHz and 3060 mW from there. A distance d below 0.5 cm "
    "counts as 0.5 cm, and from 20 cm P_{th} is E_{20}.",
    (r"P_{th} = E_{20} \left( \frac{d}{20\,\mathrm{cm}} \right)^x", r"x = {-}\log_{10} \frac{60}{E_{20} \sqrt{f}}"),
)  # fmt: skip
LIMBS = Rule(
    "fcc-limb-factor", "SAR-based threshold for limbs", "KDB 447498 D04", Status.UNCONFIRMED,
    f"Where only a limb is exposed, P_{{th}} is multiplied by {LIMB_FACTOR}.",
)  # fmt: skip
SUPPLIED = Rule(
    "fcc-supplied-threshold", "Threshold supplied by the laboratory", "as cited by the laboratory",
    Status.CONVENTION,
    "Where the formula for P_{th} gives no value, the greater of P and ERP is compared with a threshold "
    "that the laboratory states and cites. That threshold is not calculated here.",
)  # fmt: skip
MPE_BASED = Rule(
    "fcc-mpe-based", "MPE-based exemption", "47 CFR 1.1307(b)(3)(i)(C)", Status.RULE_TEXT,
    "At a distance R of at least λ/2π, a source is exempt if its ERP does not exceed the threshold.",
    tables=(ERP_THRESHOLDS.printed,),
)  # fmt: skip
ONE_MILLIWATT_GROUP = Rule(
    "fcc-one-milliwatt-group", "1 mW exemption for several sources", "47 CFR 1.1307(b)(3)(ii)(A)",
    Status.RULE_TEXT,
    "Sources that transmit together are exempt if their powers total less than 1 mW, or if each has at "
    f"most 1 mW and their radiators are at least {SPACING_CM} cm apart.",
)  # fmt: skip
SUM = Rule(
    "fcc-sum", "Sum for simultaneous sources", "47 CFR 1.1307(b)(3)(ii)(B)", Status.RULE_TEXT,
    "For sources that transmit together, the exemption ratios and the ratios of evaluated results to "
    "their limits must total at most 1. Each radio contributes its worst mode.",
    (r"\sum_i \frac{P_i}{P_{th,i}} + \sum_j \frac{ERP_j}{ERP_{th,j}} + \sum_k \frac{Result_k}{Limit_k} \le 1",),
)  # fmt: skip


def one_milliwatt(source: Source) -> Outcome:
    level = available_power(source)
    require_band(source, 0.1, 100_000)
    outcome = exemption(level, quantity(1, "mW"), source.band.low_mhz, source.distance_cm, (ONE_MILLIWATT,))
    return replace(outcome, share=None)


def p_th(f_mhz: float, d_cm: float) -> tuple[Quantity, tuple[Step, ...]]:
    f = f_mhz / 1000
    e20 = quantity(2040 * f if f < 1.5 else 3060, "mW")
    first = Step("E_{20} = 2040 f", f"2040 × {short(f)}", milliwatts(e20)) if f < 1.5 else Step("E_{20}", "", "3060 mW")
    if d_cm >= 20:
        return e20, (first, Step("P_{th} = E_{20}", "", milliwatts(e20)))
    x = -math.log10(60 / (number_in(e20, "mW") * math.sqrt(f)))
    threshold = e20 * (d_cm / 20) ** x
    return threshold, (
        first,
        Step(
            "x = −log_{10}(60 / (E_{20} √f))", f"−log_{{10}}(60 / ({figure(e20.magnitude)} × √{short(f)}))", figure(x)
        ),
        Step(
            "P_{th} = E_{20} (d / 20 cm)^{x}",
            f"{milliwatts(e20)} × ({short(d_cm)} / 20)^{{{figure(x)}}}",
            milliwatts(threshold),
        ),
    )


def sar_based(source: Source) -> Outcome:
    level = greater_of_power_and("ERP", source)
    require_not_implant(source)
    if source.threshold and not (source.band.within(300, 6000) and source.distance_cm <= 40):
        return _supplied(source, level, source.threshold.power.quantity, source.threshold.citation)
    require_band(source, 300, 6000)
    require(source.distance_cm <= 40, "it covers only distances up to 40 cm")
    outcome = _by_formula(source, level)
    if source.threshold:
        note = Note("input-unused", "The supplied threshold is not used, because the rule gives its own.")
        return replace(outcome, notes=(*outcome.notes, note))
    return outcome


def _by_formula(source: Source, level: Level) -> Outcome:
    low, high, d = max(source.band.low_mhz, 300), min(source.band.high_mhz, 6000), source.sar_distance_mm / 10
    f = min((f for f in (low, 1500, high) if low <= f <= high), key=lambda f: p_th(f, d)[0])
    threshold, steps = p_th(f, d)
    if source.body != "limb":
        return exemption(level, threshold, f, d, (SAR_BASED,), *steps)
    raised = Step("P_{th} for a limb", f"{LIMB_FACTOR} × {milliwatts(threshold)}", milliwatts(threshold * LIMB_FACTOR))
    return exemption(level, threshold * LIMB_FACTOR, f, d, (SAR_BASED, LIMBS), *steps, raised)


def _supplied(source: Source, level: Level, threshold: Quantity, citation: str) -> Outcome:
    """It never relaxes the part of a band that the formula covers."""
    note = Note("threshold-supplied", f"The laboratory supplied the threshold, citing: {citation}")
    step = Step("Threshold, as supplied", "", milliwatts(threshold))
    outcomes = [exemption(level, threshold, source.band.low_mhz, source.sar_distance_mm / 10, (SUPPLIED,), step)]
    if source.band.overlaps(300, 6000) and source.distance_cm <= 40:
        outcomes.append(_by_formula(source, level))
    worst = max(outcomes, key=lambda outcome: outcome.ratio)
    return replace(worst, notes=(*worst.notes, note))


def mpe_based(source: Source) -> Outcome:
    level = Level("ERP", levels_of(source).erp)
    require_not_implant(source)
    require_band(source, *ERP_THRESHOLDS.extent)
    require_known_distance(source)
    require(
        source.distance_cm >= source.reactive_field_cm, f"it needs λ/2π = {figure(source.reactive_field_cm)} cm or more"
    )
    law, f = ERP_THRESHOLDS.strictest(source.band.low_mhz, source.band.high_mhz)
    threshold = quantity(law(f), "W/m2") * source.distance * source.distance
    step = Step(f"Threshold = {law} × R²", f"{law.at(f)} × {short(source.distance_cm / 100)}² W", milliwatts(threshold))
    return exemption(level, threshold, f, source.distance_cm, (MPE_BASED,), step)


def measured_fields(source: Source) -> Outcome:
    # Beside a supplied threshold, close-up fields were measured for nerve stimulation, not for a charger.
    supplied = source.threshold and not fcc_limits.fields_decide(source)
    require(not supplied, "the laboratory supplied a threshold for this mode")
    return fcc_limits.measured_fields(source)


def one_milliwatt_group(powers: Sequence[float], spacing_cm: float | None) -> tuple[float, bool, str]:
    total = math.fsum(powers)
    # The rule says "less than" for the total, and "no more than" for each source.
    if total >= 1 - NOISE and spacing_cm is not None and spacing_cm >= SPACING_CM:
        how = f"The radiators are {short(spacing_cm)} cm apart, so the highest power is held against 1 mW."
        return max(powers), within_limit(max(powers)), how
    return total, total < 1 - NOISE, "The total power must be less than 1 mW."


STANDARD = Standard(
    key="fcc",
    name="FCC",
    title="47 CFR 1.1307(b)(3) and 1.1310",
    references=(
        ("47 CFR 1.1307(b)(3)", "Exemptions from routine RF exposure evaluation"),
        *fcc_limits.REFERENCES,
        ("KDB 447498 D04", "Interim FCC guidance on RF exposure procedures"),
    ),
    rules=(ONE_MILLIWATT, SAR_BASED, LIMBS, SUPPLIED, MPE_BASED, *fcc_limits.RULES, ONE_MILLIWATT_GROUP, SUM),
    methods=(
        Method("one-milliwatt", "1 mW exemption", one_milliwatt),
        Method("sar-based", "SAR-based exemption", sar_based),
        Method("mpe-based", "MPE-based exemption", mpe_based),
        fcc_limits.MPE_METHOD,
    ),
    measurements=(fcc_limits.SAR_METHOD, replace(fcc_limits.FIELDS_METHOD, apply=measured_fields)),
    sum_rule=SUM,
    group_exemption=GroupExemption("one-milliwatt", ONE_MILLIWATT_GROUP, one_milliwatt_group),
)
