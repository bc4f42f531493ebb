"""Physical values. Each keeps a tidy form of what was typed beside its linear quantities."""

from dataclasses import dataclass
from functools import cached_property

from rfreport.units.registry import Quantity, exactly_in


@dataclass(frozen=True)
class Value:
    text: str
    quantity: Quantity

    def __str__(self) -> str:
        return self.text

    @property
    def meaning(self) -> tuple[object, ...]:
        """Equal for values that differ only in how they were typed."""
        return (_in_base_units(self.quantity),)


@dataclass(frozen=True)
class Distance(Value):
    """With `upper_bound`, as in "< 5 mm", the true distance may be anything smaller."""

    upper_bound: bool = False

    @property
    def meaning(self) -> tuple[object, ...]:
        return (*super().meaning, self.upper_bound)


@dataclass(frozen=True)
class TuneUp(Value):
    """`quantity` is the target plus its upper tolerance."""

    target: Quantity
    has_tolerance: bool

    @property
    def meaning(self) -> tuple[object, ...]:
        return (*super().meaning, _in_base_units(self.target))


@dataclass(frozen=True)
class FieldStrength(Value):
    distance: Quantity

    @property
    def meaning(self) -> tuple[object, ...]:
        return (*super().meaning, _in_base_units(self.distance))


@dataclass(frozen=True)
class Band(Value):
    """`quantity` is the lower edge. One frequency is a band with equal edges."""

    top: Quantity

    @cached_property
    def low_mhz(self) -> float:
        return exactly_in(self.quantity, "MHz")

    @cached_property
    def high_mhz(self) -> float:
        return exactly_in(self.top, "MHz")

    @property
    def meaning(self) -> tuple[object, ...]:
        return self.low_mhz, self.high_mhz

    def within(self, low_mhz: float, high_mhz: float) -> bool:
        return low_mhz <= self.low_mhz and self.high_mhz <= high_mhz

    def overlaps(self, low_mhz: float, high_mhz: float) -> bool:
        return self.low_mhz <= high_mhz and low_mhz <= self.high_mhz


def _in_base_units(value: Quantity) -> str:
    return f"{value.to_base_units().magnitude:.10g}"
