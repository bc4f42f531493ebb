"""What would pass. Every figure is found by assessing the changed device again."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from rfreport.assessment.choice import assess_standard
from rfreport.assessment.options import Request
from rfreport.assessment.result import Advice, Assessment, Group, Row, Transmitter, Verdict
from rfreport.rules.source import MOBILE_FROM_CM, Field, Levels, Readings, Source
from rfreport.units.decibels import from_db, to_db
from rfreport.units.registry import Quantity, quantity

FARTHEST_MM = 1_000_000
DEEPEST_CENTI_DB = 10_000
# Methods begin and end at these distances, so a passing stretch may lie just inside one.
_EDGES_MM = (50, MOBILE_FROM_CM * 10 - 1, MOBILE_FROM_CM * 10, 400)


def with_advice(assessment: Assessment, request: Request) -> Assessment:
    transmitters = list(dict.fromkeys(row.transmitter for row in assessment.rows))
    demand = request.standard.demand

    def for_row(row: Row) -> Row:
        # The demanded row comes after the transmitter's own.
        position = -1 if demand and row.method is demand.method else 0

        def verdict(changed: Sequence[Transmitter]) -> Verdict:
            return assess_standard(request, changed, ()).rows[position].verdict

        return replace(row, advice=_advice([row.transmitter], verdict, row.ratio))

    def for_group(group: Group) -> Group:
        position = -1 if demand and group.kind == demand.method.key else 0

        def verdict(changed: Sequence[Transmitter]) -> Verdict:
            return assess_standard(request, changed, [group.radios]).groups[position].verdict

        return replace(group, advice=_advice([t for t in transmitters if t.radio in group.radios], verdict, group.sum))

    return replace(
        assessment,
        rows=tuple(row if row.verdict is Verdict.PASS else for_row(row) for row in assessment.rows),
        groups=tuple(group if group.verdict is Verdict.PASS else for_group(group) for group in assessment.groups),
    )


def _advice(
    transmitters: Sequence[Transmitter], verdict: Callable[[Sequence[Transmitter]], Verdict], ratio: float | None
) -> Advice:
    def passes(change: Callable[[Source, int], Source]) -> Callable[[int], bool]:
        return lambda n: verdict([replace(t, source=change(t.source, n)) for t in transmitters]) is Verdict.PASS

    start = min(t.source.distance_cm for t in transmitters) * 10
    # Most ratios follow power and the inverse square of distance. Trying that first only shortens the search.
    likely_mm, likely_db = math.ceil(start * math.sqrt(ratio or 1)), math.ceil(100 * to_db(ratio or 1))
    mm = _first(passes(_moved), math.floor(start), {*_EDGES_MM, likely_mm - 1, likely_mm}, FARTHEST_MM)
    centi_db = _first(passes(_reduced), 0, {likely_db - 1, likely_db}, DEEPEST_CENTI_DB)
    return Advice(mm and mm / 10, centi_db and centi_db / 100)


def _first(passes: Callable[[int], bool], failing: int, rungs: set[int], last: int) -> int | None:
    """Climb to the first rung that passes, then bisect down to the step before it fails."""
    for passing in sorted(rung for rung in {*rungs, last} if failing < rung <= last):
        if passes(passing):
            while passing - failing > 1:
                middle = (passing + failing) // 2
                failing, passing = (failing, middle) if passes(middle) else (middle, passing)
            return passing
        failing = passing
    return None


def _moved(source: Source, mm: int) -> Source:
    """Measurements stay as they are: they say nothing of another distance."""
    if mm <= source.distance_cm * 10:
        return source
    return replace(source, distance=quantity(mm, "mm"), upper_bound=False)


def _reduced(source: Source, centi_db: int) -> Source:
    factor = from_db(-centi_db / 100)

    def power(value: Quantity | None) -> Quantity | None:
        return None if value is None else value * factor

    def amplitude(value: Quantity | None) -> Quantity | None:
        return None if value is None else value * math.sqrt(factor)

    old, readings = source.levels, source.readings
    field = Field(old.field.strength * math.sqrt(factor), old.field.distance) if old and old.field else None
    return replace(
        source,
        levels=old and Levels(power(old.available), old.eirp * factor, old.conducted_gain, field),
        readings=Readings(
            power(readings.sar), amplitude(readings.e_field), amplitude(readings.h_field), readings.body_part
        ),
    )
