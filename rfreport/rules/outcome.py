"""What applying one method to one source gives."""

from dataclasses import dataclass
from typing import NamedTuple

from rfreport.rules.rule import Rule

# Room for floating-point noise alone: 20 dBm must pass against 100 mW.
NOISE = 1e-12


def within_limit(ratio: float) -> bool:
    return ratio <= 1 + NOISE


class NotApplicableError(Exception):
    """The method does not cover the source. The message says why."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise NotApplicableError(reason)


class Step(NamedTuple):
    """One line of working: symbols, numbers and result."""

    symbols: str
    numbers: str
    result: str


class Note(NamedTuple):
    """Something about an outcome that becomes a finding if the outcome is used."""

    code: str
    message: str


class Reach(NamedTuple):
    """A field ratio that is 1 at `distance_cm` and falls with that power of the distance."""

    distance_cm: float
    exponent: int


@dataclass(frozen=True)
class Share:
    """An outcome's term in a simultaneous sum."""

    fraction: float
    sar_w_kg: float | None = None
    rules: tuple[Rule, ...] = ()


@dataclass(frozen=True)
class Outcome:
    """Over its limit, an `evaluation` fails; an exemption only calls for an evaluation.

    `share` is None where the outcome cannot join a sum. `decided` overrides the ratio where a
    rule orders rounding.
    """

    frequency_mhz: float
    distance_cm: float
    symbol: str
    value: float
    limit: float
    unit: str
    ratio: float
    evaluation: bool
    rules: tuple[Rule, ...]
    steps: tuple[Step, ...]
    share: Share | None
    notes: tuple[Note, ...] = ()
    reach: tuple[Reach, ...] = ()
    max_gain_dbi: float | None = None
    rounded_value: float | None = None
    decided: bool | None = None

    @property
    def passes(self) -> bool:
        return within_limit(self.ratio) if self.decided is None else self.decided
