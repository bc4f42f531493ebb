"""Each radio's and group's share of its limit, on a logarithmic scale."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from rfreport.assessment.result import Assessment, Verdict, worst
from rfreport.units.printing import ratio_figure

LOWEST_DECADE = -13
_MOST_TICKS = 6


class Bar(NamedTuple):
    """`length` is a percentage of the scale."""

    label: str
    length: float
    value: str
    verdict: Verdict
    is_group: bool


@dataclass(frozen=True)
class Chart:
    bars: list[Bar]
    ticks: list[tuple[float, str]]
    limit_at: float


def chart(assessment: Assessment) -> Chart | None:
    entries = []
    for radio in dict.fromkeys(row.transmitter.radio for row in assessment.rows):
        rows = [row for row in assessment.rows if row.transmitter.radio == radio]
        # A bar from only some of a radio's rows would understate it.
        ratio = max(row.ratio or 0 for row in rows) if all(row.outcome for row in rows) else None
        entries.append((radio, ratio, worst(row.verdict for row in rows), False))
    entries += [(group.label, group.sum, group.verdict, True) for group in assessment.groups]
    decades = [math.log10(ratio) for _, ratio, _, _ in entries if ratio]
    if not decades:
        return None
    low = max(LOWEST_DECADE, min(-2, math.floor(min(decades) - 0.3)))
    high = max(1, math.ceil(max(decades)))

    def at(decade: float) -> float:
        return round(100 * max(decade - low, 0.1) / (high - low), 2)

    step = math.ceil((high - low) / _MOST_TICKS)
    ticks = [
        (at(n), f"10^{{{n}}}".replace("-", "−") if n else "1") for n in range(low + 1, high) if n % step == 0
    ]
    bars = [
        Bar(
            label,
            at(math.log10(ratio)) if ratio else 0,
            ratio_figure(ratio) if ratio else "not shown",
            verdict,
            is_group,
        )
        for label, ratio, verdict, is_group in entries
    ]
    return Chart(bars, ticks, at(0))
