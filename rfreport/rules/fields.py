"""Calculated and measured fields against a table of E, H and S limits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rfreport.rules.exemptions import levels_of, milliwatts, require_band, require_known_distance
from rfreport.rules.limit_tables import Law, LimitTable, Range
from rfreport.rules.outcome import Note, Outcome, Reach, Share, Step, require, within_limit
from rfreport.rules.rule import Rule
from rfreport.rules.source import Source
from rfreport.units.decibels import to_db
from rfreport.units.printing import figure, ratio_figure, short, unit_label
from rfreport.units.registry import Quantity, denoised, number_in, quantity

IMPEDANCE = quantity(377, "ohm")
GROUND_REFLECTION = 2.56
FAR_FIELD_FROM_MHZ = 30
ONE_FIELD_SUFFICES_FROM_MHZ = 300
DENSITY_FORMULA = r"S = \frac{EIRP}{4 \pi R^2}"


@dataclass(frozen=True)
class FieldLimits(LimitTable):
    """Its laws are E in V/m, H in A/m and S in `unit`."""

    unit: str = "W/m2"


def field_columns(unit: str) -> tuple[str, ...]:
    return "E (V/m)", "H (A/m)", f"S ({unit_label(unit)})"


class Comparison(NamedTuple):
    ratio: float
    symbol: str
    value: float
    law: Law
    f: float
    unit: str
    squared: bool


def calculated(source: Source, table: FieldLimits, rule: Rule) -> Outcome:
    levels = levels_of(source)
    require_band(source, *table.extent)
    require_known_distance(source)
    worst_by_slope = []
    for low, high, exponent in _slopes(source):
        density, steps = _density(source, exponent, table.unit)
        comparisons = (c for row, f in table.corners(low, high) for c in _plane_wave(density, row, f, table.unit))
        worst_by_slope.append((max(comparisons, key=_severity), exponent, steps))
    worst, _, steps = max(worst_by_slope, key=lambda found: _severity(found[0]))
    reach = tuple(Reach(source.distance_cm * c.ratio ** (1 / n), n) for c, n, _ in worst_by_slope)
    notes = []
    if source.distance_cm < source.reactive_field_cm:
        inside = f"{short(source.distance_cm)} cm is inside λ/2π = {figure(source.reactive_field_cm)} cm"
        notes.append(Note("near-field", f"The field is calculated, not measured, although {inside}."))
    gain = None if levels.conducted_gain is None else to_db(levels.conducted_gain / worst.ratio)
    if worst.symbol != "S":
        formula = "E = √(377 Ω × S)" if worst.symbol == "E" else "H = √(S / 377 Ω)"
        steps = (*steps, Step(formula, "", f"{figure(worst.value)} {worst.unit}"))
    return _outcome(source, worst, (rule,), steps, tuple(notes), reach, gain)


def measured(source: Source, table: FieldLimits, rules: tuple[Rule, ...], *, squared: bool) -> Outcome:
    """An incomplete measurement can fail a source, but never pass it."""
    e, h = source.readings.e_field, source.readings.h_field
    require_band(source, *table.extent)
    corners = list(table.corners(source.band.low_mhz, source.band.high_mhz))
    has_h = any(row.laws[1] for row, _ in corners)
    comparisons = []
    for row, f in corners:
        e_limit, h_limit, s_limit = row.laws
        if e is not None and e_limit:
            comparisons.append(compare("E", e, e_limit, f, "V/m", squared=squared))
        if h is not None and h_limit:
            comparisons.append(compare("H", h, h_limit, f, "A/m", squared=squared))
        if e is not None and s_limit and not e_limit:
            comparisons.append(compare("S", e * e / IMPEDANCE, s_limit, f, table.unit))
        if h is not None and not h_limit and (s_limit or (not has_h and f >= 10)):
            comparisons += _plane_wave(h * h * IMPEDANCE, row, f, table.unit)
    require(comparisons, "the table has no limit for the measured field")
    worst = max(comparisons, key=_severity)
    if within_limit(worst.ratio) and source.band.low_mhz < ONE_FIELD_SUFFICES_FROM_MHZ:
        require(e is not None and h is not None, "below 300 MHz both E and H must be measured")
        require(has_h or source.band.low_mhz >= 10, "no magnetic field limit is held for this frequency")
    return _outcome(source, worst, rules, ())


def compare(symbol: str, value: Quantity, law: Law, f: float, unit: str, *, squared: bool = False) -> Comparison:
    ratio = number_in(value / quantity(law(f), unit), "") ** (2 if squared else 1)
    return Comparison(ratio, symbol, number_in(value, unit), law, f, unit, squared)


def _severity(comparison: Comparison) -> float:
    """Where a limit is flat, the lowest frequency is named, whatever noise the units left."""
    return denoised(comparison.ratio)


def _slopes(source: Source) -> Iterator[tuple[float, float, int]]:
    """Parts of the band, each with the power of distance by which its density falls."""
    low, high = source.band.low_mhz, source.band.high_mhz
    if levels_of(source).field is None or low >= FAR_FIELD_FROM_MHZ:
        yield low, high, 2
        return
    yield low, min(high, FAR_FIELD_FROM_MHZ), 4
    if high >= FAR_FIELD_FROM_MHZ:
        yield FAR_FIELD_FROM_MHZ, high, 2


def _density(source: Source, exponent: int, unit: str) -> tuple[Quantity, tuple[Step, ...]]:
    levels, cm = levels_of(source), short(source.distance_cm)

    def shown(density: Quantity) -> str:
        return f"{figure(number_in(density, unit))} {unit_label(unit)}"

    if levels.field is None:
        density = levels.eirp / (4 * math.pi * source.distance * source.distance)
        steps = [Step("S = EIRP / (4πR²)", f"{milliwatts(levels.eirp)} / (4π × ({cm} cm)²)", shown(density))]
    else:
        measured_e, d = levels.field
        e = measured_e * number_in(d / source.distance, "") ** (exponent / 2)
        density = e * e / IMPEDANCE
        power, volts = "²" * (exponent == 4), f"{figure(number_in(e, 'V/m'))} V/m"
        carried = f"{figure(number_in(measured_e, 'V/m'))} V/m × ({short(number_in(d, 'cm'))} cm / {cm} cm){power}"
        steps = [
            Step(f"E = E_{{d}} × (d / R){power}", carried, volts),
            Step("S = E² / 377 Ω", f"({volts})² / 377 Ω", shown(density)),
        ]
    if source.ground_reflection:
        numbers, density = f"{GROUND_REFLECTION} × {shown(density)}", density * GROUND_REFLECTION
        steps.append(Step("S with ground reflection", numbers, shown(density)))
    return density, tuple(steps)


def _plane_wave(density: Quantity, row: Range, f: float, unit: str) -> Iterator[Comparison]:
    e_limit, h_limit, s_limit = row.laws
    if s_limit:
        yield compare("S", density, s_limit, f, unit)
        return
    if e_limit:
        yield compare("E", (density * IMPEDANCE) ** 0.5, e_limit, f, "V/m", squared=True)
    if h_limit:
        yield compare("H", (density / IMPEDANCE) ** 0.5, h_limit, f, "A/m", squared=True)


def _outcome(
    source: Source,
    worst: Comparison,
    rules: tuple[Rule, ...],
    steps: tuple[Step, ...],
    notes: tuple[Note, ...] = (),
    reach: tuple[Reach, ...] = (),
    max_gain_dbi: float | None = None,
) -> Outcome:
    limit, law = worst.law(worst.f), worst.law
    form = "({} / {})²" if worst.squared else "{} / {}"
    closing = (
        Step(
            f"Limit = {law}" if law.exponent else "Limit",
            law.at(worst.f) if law.exponent else "",
            f"{figure(limit)} {unit_label(worst.unit)}",
        ),
        Step(
            form.format(worst.symbol, "limit"),
            form.format(figure(worst.value), figure(limit)),
            ratio_figure(worst.ratio),
        ),
    )
    return Outcome(
        frequency_mhz=worst.f,
        distance_cm=source.distance_cm,
        symbol=worst.symbol,
        value=worst.value,
        limit=limit,
        unit=worst.unit,
        ratio=worst.ratio,
        evaluation=True,
        rules=rules,
        steps=(*steps, *closing),
        share=Share(worst.ratio),
        notes=notes,
        reach=reach,
        max_gain_dbi=max_gain_dbi,
    )
