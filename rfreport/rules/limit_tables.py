"""Limits by frequency range. The text that a report prints is the text that is calculated with."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from rfreport.model.report import Population
from rfreport.rules.rule import PrintedTable
from rfreport.units.printing import short

_LAW = re.compile(r"(?P<a>[\d.e-]+)? ?(?:(?P<over>/)?f(?:\^(?P<n>[\d.]+))?)?(?:/(?P<b>[\d.]+))?")


@dataclass(frozen=True)
class Law:
    """A limit such as 180/f^2, f/1500 or 0.6, with f in MHz."""

    text: str
    factor: float
    exponent: float

    def __call__(self, f: float) -> float:
        return self.factor * math.pow(f, self.exponent)

    def __str__(self) -> str:
        raised = re.sub(r"\^([\d.]+)", r"^{\1}", self.text)
        return re.sub(r"e-(\d+)", r" × 10^{−\1}", raised)

    def at(self, f: float) -> str:
        return str(self).replace(" f", " × f").replace("f", short(f))


def law(text: str) -> Law:
    parts = _LAW.fullmatch(text)
    assert parts, text
    exponent = float(parts["n"] or "f" in text) * (-1 if parts["over"] else 1)
    return Law(text, float(parts["a"] or 1) / float(parts["b"] or 1), exponent)


@dataclass(frozen=True)
class Range:
    """With `open_top`, the rule gives the upper edge to the next range; otherwise both share it."""

    low: float
    high: float
    laws: tuple[Law | None, ...]
    open_top: bool = False

    def __str__(self) -> str:
        if self.high == math.inf:
            return f"from {short(self.low)}"
        top = f"below {short(self.high)}" if self.open_top else short(self.high)
        return f"{short(self.low)} to {top}" if self.low else top


def span(low: float, high: float, *laws: str, open_top: bool = False) -> Range:
    return Range(low, high, tuple(law(text) if text else None for text in laws), open_top)


@dataclass(frozen=True)
class LimitTable:
    caption: str
    columns: tuple[str, ...]
    ranges: tuple[Range, ...]
    population: Population | None = None

    @property
    def printed(self) -> PrintedTable:
        rows = tuple((str(row), *(str(limit or "–") for limit in row.laws)) for row in self.ranges)
        return PrintedTable(self.caption, ("Frequency f (MHz)", *self.columns), rows, self.population)

    @property
    def extent(self) -> tuple[float, float]:
        return min(row.low for row in self.ranges), max(row.high for row in self.ranges)

    def corners(self, low: float, high: float) -> Iterator[tuple[Range, float]]:
        """Each law is monotonic, so the worst frequency is an end of some range's part of the band."""
        for row in self.ranges:
            if row.low <= high and (low < row.high or (low == row.high and not row.open_top)):
                for f in dict.fromkeys((max(low, row.low), min(high, row.high))):
                    yield row, f

    def strictest(self, low: float, high: float) -> tuple[Law, float]:
        """For a table of one column: the law and frequency of the lowest limit in the band."""
        points = ((row.laws[0], f) for row, f in self.corners(low, high) if row.laws[0])
        return min(points, key=lambda point: point[0](point[1]))
