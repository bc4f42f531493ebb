"""The FCC's SAR test exclusion of KDB 447498 D01 v06. Distances here are in mm."""

import math
from collections.abc import Iterator
from dataclasses import replace

from rfreport.rules import fcc_limits
from rfreport.rules.exemptions import (
    Level,
    available_power,
    exemption,
    require_band,
    require_not_implant,
    require_portable,
)
from rfreport.rules.outcome import Note, Outcome, Share, Step, within_limit
from rfreport.rules.rule import Rule, Status
from rfreport.rules.sar import sar_limit
from rfreport.rules.source import Source
from rfreport.rules.standard import Method, Standard
from rfreport.units.printing import figure, fixed, ratio_figure, rounded_half_up, short
from rfreport.units.registry import number_in, quantity

_KDB = "KDB 447498 D01 v06"
# Each pair is for 1 g of the head or trunk, then for 10 g of a limb.
T = (3.0, 7.5)
SAR_DIVISOR = (7.5, 18.75)
SAR_AT_THRESHOLD = (0.4, 1.0)

STEP_A = Rule(
    "v06-step-a", "SAR test exclusion up to 50 mm", f"{_KDB}, 4.3.1 a)", Status.RESTATED,
    f"From 100 MHz to 6 GHz, T is {T[0]}, or {T[1]} for limbs. P is in mW, f in GHz, and d in mm and at "
    "least 5. For the verdict, P and d are first rounded to whole numbers, and the result to one decimal.",
    (r"\frac{P}{d} \sqrt{f} \le T",),
)  # fmt: skip
STEP_B = Rule(
    "v06-step-b", "SAR test exclusion beyond 50 mm", f"{_KDB}, 4.3.1 b)", Status.RESTATED,
    f"From 100 MHz to 6 GHz, P must not exceed this threshold in mW. T is {T[0]}, or {T[1]} for limbs; d is in "
    "mm and f in GHz; k is the frequency in MHz divided by 150 up to 1500 MHz, and 10 above.",
    (r"P_{th} = \frac{50\,T}{\sqrt{f}} + k\,(d - 50)",),
)  # fmt: skip
STEP_C = Rule(
    "v06-step-c", "SAR test exclusion below 100 MHz", f"{_KDB}, 4.3.1 c)", Status.RESTATED,
    "Beyond 50 mm, the threshold is L times that of step b) at 100 MHz. Up to 50 mm it is half of its value "
    "at 50 mm. Here f is in MHz.",
    (r"L = 1 + \log_{10} \frac{100}{f}",),
)  # fmt: skip
SUM = Rule(
    "v06-sum", "Sum for simultaneous sources", _KDB, Status.RESTATED,
    "Estimated and measured SAR are added and divided by the SAR limit; power-density ratios are added as "
    "they are. The total must be at most 1. Up to 50 mm, the 1 g SAR of an excluded source is estimated as:",
    (rf"SAR = \frac{{P}}{{d}} \cdot \frac{{\sqrt{{f}}}}{{{SAR_DIVISOR[0]}}}",),
)  # fmt: skip
LIMB_ESTIMATE = Rule(
    "v06-limb-estimate", "Estimated SAR of a limb", _KDB, Status.UNCONFIRMED,
    f"For 10 g of a limb, the divisor in the estimate is {SAR_DIVISOR[1]}.",
)  # fmt: skip
FAR_ESTIMATE = Rule(
    "v06-far-estimate", "Estimated SAR beyond 50 mm", _KDB, Status.UNCONFIRMED,
    f"Beyond 50 mm the estimate is {SAR_AT_THRESHOLD[0]} W/kg, or {SAR_AT_THRESHOLD[1]} W/kg for a limb.",
)  # fmt: skip
LOW_ESTIMATE = Rule(
    "v06-low-estimate", "Estimated SAR below 100 MHz", "a convention of this assessment", Status.CONVENTION,
    f"Below 100 MHz the estimate is the source's ratio times {SAR_AT_THRESHOLD[0]} W/kg, or times "
    f"{SAR_AT_THRESHOLD[1]} W/kg for a limb.",
)  # fmt: skip
MIXED_SUM = Rule(
    "v06-mixed-sum", "Portable and mobile sources together", _KDB, Status.UNCONFIRMED,
    "SAR over its limit and power-density ratios are added in one sum, which must be at most 1.",
)  # fmt: skip


def sar_exclusion(source: Source) -> Outcome:
    level = available_power(source)
    require_not_implant(source)
    require_portable(source)
    require_band(source, 0, 6000)
    parts = list(_parts(source, level))
    worst = max(parts, key=lambda part: (not part.passes, part.ratio))
    share = max((part.share for part in parts if part.share), key=lambda share: share.fraction)
    # SAR may be estimated only for a source that is excluded.
    return replace(worst, share=share if worst.passes else None)


def _parts(source: Source, level: Level) -> Iterator[Outcome]:
    low, high = source.band.low_mhz, source.band.high_mhz
    if low < 100:
        yield _step_c(source, level, min(high, 100))
    if high >= 100:
        yield (
            _step_a(source, level, high)
            if source.sar_distance_mm <= 50
            else _step_b(source, level, max(low, 100), high)
        )


def _estimate(source: Source, sar: float, *rules: Rule) -> Share:
    return Share(sar / sar_limit(source), sar, rules)


def _step_a(source: Source, level: Level, f: float) -> Outcome:
    limb, p, d = source.body == "limb", number_in(level.power, "mW"), source.sar_distance_mm
    root, t = math.sqrt(f / 1000), T[limb]
    value = p / d * root
    whole_p, whole_d = rounded_half_up(p, 0), rounded_half_up(d, 0)
    rounded = rounded_half_up(whole_p / whole_d * root, 1)
    notes = level.notes
    if (rounded <= t) != within_limit(value / t):
        message = f"Unrounded, the result is {figure(value)}; rounded as the rule orders, {fixed(rounded, 1)}."
        notes = (*notes, Note("rounding-decides", f"{message} The limit is {t}."))
    return Outcome(
        frequency_mhz=f,
        distance_cm=d / 10,
        symbol=f"{level.symbol}/d·√f",
        value=value,
        limit=t,
        unit="",
        ratio=value / t,
        evaluation=False,
        rules=(STEP_A,),
        steps=(
            Step("P / d × √f", f"{figure(p)} / {short(d)} × √{short(f / 1000)}", figure(value)),
            Step(
                "Rounded, for the verdict",
                f"{short(whole_p)} / {short(whole_d)} × √{short(f / 1000)}",
                fixed(rounded, 1),
            ),
            Step("Unrounded result / T", f"{figure(value)} / {t}", ratio_figure(value / t)),
        ),
        share=_estimate(source, value / SAR_DIVISOR[limb], *(LIMB_ESTIMATE,) * limb),
        notes=notes,
        rounded_value=rounded,
        decided=rounded <= t,
    )


def threshold_beyond_50_mm(t: float, f: float, d: float) -> float:
    return t * 50 / math.sqrt(f / 1000) + (d - 50) * min(f / 150, 10)


def _step_b(source: Source, level: Level, low: float, high: float) -> Outcome:
    limb, d = source.body == "limb", source.sar_distance_mm
    t = T[limb]
    # Up to 1500 MHz one term falls and the other rises, so their sum has a minimum where the slopes cancel.
    trough = (t * 50 * math.sqrt(1000) * 75 / (d - 50)) ** (2 / 3)
    candidates = (f for f in (low, min(trough, 1500), high) if low <= f <= high)
    f = min(candidates, key=lambda f: threshold_beyond_50_mm(t, f, d))
    threshold = threshold_beyond_50_mm(t, f, d)
    numbers = f"50 × {t} / √{short(f / 1000)} + {figure(min(f / 150, 10))} × ({short(d)} − 50)"
    step = Step("P_{th} = 50 T / √f + k (d − 50)", numbers, f"{figure(threshold)} mW")
    outcome = exemption(level, quantity(threshold, "mW"), f, d / 10, (STEP_B,), step)
    return replace(outcome, share=_estimate(source, SAR_AT_THRESHOLD[limb], FAR_ESTIMATE))


def _step_c(source: Source, level: Level, f: float) -> Outcome:
    limb, d = source.body == "limb", source.sar_distance_mm
    at_100_mhz = threshold_beyond_50_mm(T[limb], 100, max(d, 50))
    threshold = at_100_mhz * (1 + math.log10(100 / f)) / (2 if d <= 50 else 1)
    half = " / 2" * (d <= 50)
    numbers = f"{figure(at_100_mhz)} mW × (1 + log_{{10}}(100 / {short(f)})){half}"
    step = Step(f"P_{{th}} = P_{{th}}(100 MHz) × L{half}", numbers, f"{figure(threshold)} mW")
    outcome = exemption(level, quantity(threshold, "mW"), f, d / 10, (STEP_C, STEP_B), step)
    return replace(outcome, share=_estimate(source, SAR_AT_THRESHOLD[limb] * outcome.ratio, LOW_ESTIMATE))


STANDARD = Standard(
    key="fcc-v06",
    name="FCC",
    title=f"{_KDB} and 47 CFR 1.1310",
    references=((_KDB, "FCC guidance on RF exposure procedures"), *fcc_limits.REFERENCES),
    rules=(STEP_A, STEP_B, STEP_C, *fcc_limits.RULES, SUM, LIMB_ESTIMATE, FAR_ESTIMATE, LOW_ESTIMATE, MIXED_SUM),
    methods=(Method("sar-exclusion", "SAR test exclusion", sar_exclusion), fcc_limits.MPE_METHOD),
    measurements=(fcc_limits.SAR_METHOD, fcc_limits.FIELDS_METHOD),
    sum_rule=SUM,
    mixed_sum_rule=MIXED_SUM,
    excludes=("fcc",),
)
