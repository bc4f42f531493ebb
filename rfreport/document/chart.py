"""Each radio's and group's share of its limit, on one logarithmic scale for the whole report."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rfreport.assessment.result import Assessment, Verdict, worst
from rfreport.units.printing import ratio_figure

LOWEST_DECADE = -13
_MOST_TICKS = 6


class Bar(NamedTuple):
    label: str
    ratio: float | None
    verdict: Verdict
    is_group: bool

    @property
    def value(self) -> str:
        return ratio_figure(self.ratio) if self.ratio else "not shown"


@dataclass(frozen=True)
class Chart:
    """Each bar comes with its length. Lengths and positions are percentages of the scale."""

    title: str
    bars: list[tuple[Bar, float]]
    ticks: list[tuple[float, str]]
    limit_at: float


def charts(assessments: Sequence[Assessment]) -> list[Chart]:
    by_title = {assessment.standard.title: list(_bars(assessment)) for assessment in assessments}
    decades = [math.log10(bar.ratio) for bars in by_title.values() for bar in bars if bar.ratio]
    low = max(LOWEST_DECADE, min(-2, math.floor(min(decades, default=0) - 0.3)))
    high = max(1, math.ceil(max(decades, default=0)))

    def at(decade: float) -> float:
        return round(100 * max(decade - low, 0.1) / (high - low), 2)

    step = math.ceil((high - low) / _MOST_TICKS)
    marked = (n for n in range(low + 1, high) if n % step == 0)
    ticks = [(at(n), f"10^{{{n}}}".replace("-", "−") if n else "1") for n in marked]
    return [
        Chart(title, [(bar, at(math.log10(bar.ratio)) if bar.ratio else 0) for bar in bars], ticks, at(0))
        for title, bars in by_title.items()
        if any(bar.ratio for bar in bars)
    ]


def _bars(assessment: Assessment) -> Iterator[Bar]:
    for radio in dict.fromkeys(row.transmitter.radio for row in assessment.rows):
        rows = [row for row in assessment.rows if row.transmitter.radio == radio]
        # A bar from only some of a radio's rows would understate it.
        ratio = max(row.ratio or 0 for row in rows) if all(row.outcome for row in rows) else None
        yield Bar(radio, ratio, worst(row.verdict for row in rows), is_group=False)
    for group in assessment.groups:
        yield Bar(group.label, group.sum, group.verdict, is_group=True)
