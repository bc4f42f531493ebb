"""Sums over radios that transmit together."""

import math
from collections.abc import Sequence

from rfreport.assessment.result import Group, Row, Verdict
from rfreport.rules.outcome import Reach, within_limit
from rfreport.rules.rule import Rule
from rfreport.units.registry import denoised

Radios = Sequence[Sequence[Row]]


def fraction(row: Row) -> float:
    """Infinite for a row that cannot join a sum, so that it is its radio's worst."""
    return row.share.fraction if row.share else math.inf


def total(radios: Radios) -> float:
    return math.fsum(max(map(fraction, rows)) for rows in radios)


def summed(index: int, kind: str, radios: Radios, rule: Rule, mixed_rule: Rule | None = None) -> Group:
    terms = tuple(max(rows, key=lambda row: denoised(fraction(row))) for rows in radios)
    # Every mode's term was compared to find the worst, so the sum rests on all of their rules.
    shares = [row.share for rows in radios for row in rows if row.share]
    rules = [rule, *(extra for share in shares for extra in share.rules)]
    if mixed_rule and len({share.sar_w_kg is None for share in shares}) > 1:
        rules.append(mixed_rule)
    evaluated = math.fsum(max((_evaluated(row) for row in rows), default=0) for rows in radios)
    short = Verdict.EVALUATION_REQUIRED if within_limit(evaluated) else Verdict.FAIL
    if blocking := [term for term in terms if term.share is None]:
        why = " ".join(f"{term.transmitter.label} {_obstacle(term)}" for term in blocking)
        return Group(index, kind, terms, None, short, (rule,), why)
    value = total(radios)
    verdict = Verdict.PASS if within_limit(value) else short
    return Group(index, kind, terms, value, verdict, tuple(dict.fromkeys(rules)), "", _reach(radios))


def _evaluated(row: Row) -> float:
    return row.share.fraction if row.share and row.outcome and row.outcome.evaluation else 0


def _obstacle(row: Row) -> str:
    if row.verdict is Verdict.PASS:
        return "passes alone, by a method that cannot join this sum."
    return "needs an evaluation before it can join the sum."


def _reach(radios: Radios) -> float | None:
    """The common distance at which the sum is 1, if every row is a calculated field."""
    reaches: list[list[Reach]] = []
    for rows in radios:
        if not all(row.outcome and row.outcome.reach for row in rows):
            return None
        reaches.append([reach for row in rows if row.outcome for reach in row.outcome.reach])
    near = max(reach.distance_cm for radio in reaches for reach in radio)
    far = near * len(reaches)
    for _ in range(60):
        middle = (near + far) / 2
        value = sum(max((reach.distance_cm / middle) ** reach.exponent for reach in radio) for radio in reaches)
        near, far = (middle, far) if value > 1 else (near, middle)
    return far
