"""The shape of a standard's module."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

from rfreport.rules.outcome import Outcome
from rfreport.rules.rule import Rule
from rfreport.rules.source import Source


@dataclass(frozen=True)
class Method:
    """`apply` raises NotApplicableError outside the method's range."""

    key: str
    title: str
    apply: Callable[[Source], Outcome]


@dataclass(frozen=True)
class Demand:
    """A further row for each source that is `needed`, with a sum of its own."""

    method: Method
    needed: Callable[[Source], bool]
    rule: Rule


@dataclass(frozen=True)
class GroupExemption:
    """A way for a group to pass without a sum of ratios, with all its rows on `method`.

    `apply` takes each radio's worst ratio and the stated antenna spacing in cm. It gives the fraction
    of the limit, whether the group passes, and how that was judged.
    """

    method: str
    rule: Rule
    apply: Callable[[Sequence[float], float | None], tuple[float, bool, str]]


@dataclass(frozen=True)
class Standard:
    """A measurement that applies takes the place of any of `methods`."""

    key: str
    name: str
    title: str
    references: tuple[tuple[str, str], ...]
    rules: tuple[Rule, ...]
    methods: tuple[Method, ...]
    measurements: tuple[Method, ...]
    sum_rule: Rule
    mixed_sum_rule: Rule | None = None
    group_exemption: GroupExemption | None = None
    demand: Demand | None = None
    excludes: tuple[str, ...] = ()
    superseded: tuple[date, str] | None = None

    @property
    def all_methods(self) -> tuple[Method, ...]:
        return (*self.methods, *self.measurements, *([self.demand.method] if self.demand else []))
