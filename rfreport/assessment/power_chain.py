"""From a mode's keys to its time-averaged power, EIRP and field, with the working."""

import math
from collections import Counter
from collections.abc import Sequence

from rfreport.assessment.result import Transmitter
from rfreport.model.radios import AntennaGain, Combining, Measured, Mode
from rfreport.model.report import Report
from rfreport.rules.exemptions import milliwatts
from rfreport.rules.outcome import Step
from rfreport.rules.source import Field, Levels, Readings, Source
from rfreport.units.decibels import DIPOLE_GAIN_DB, from_db, to_db
from rfreport.units.printing import figure, fixed, short
from rfreport.units.registry import Quantity, number_in, quantity
from rfreport.units.values import Value

# EIRP = (E·d)² / 30 Ω, with E in dBµV/m and EIRP in dBm.
EXACT_CONSTANT = 90 + to_db(30)


def transmitters(report: Report) -> tuple[Transmitter, ...]:
    modes = list(report.modes())
    names = Counter((radio.name, mode.name) for _, radio, mode in modes)
    seen: Counter[str] = Counter()
    found = []
    for path, radio, mode in modes:
        distance = mode.distance or report.exposure.distance
        assert mode.frequency and mode.name and distance  # The reader has checked these.
        gain, gain_steps = combined_gain(chain_gains(mode, report), mode.combining)
        levels, maximum, steps = _levels(mode, gain, report.conventions.field_strength_constant)
        source = Source(
            band=mode.frequency,
            distance=distance.quantity,
            upper_bound=distance.upper_bound,
            body=mode.body or report.exposure.body,
            population=report.exposure.population,
            levels=levels,
            readings=_readings(mode.measured),
            threshold=mode.threshold,
            coil=mode.coil,
            ground_reflection=report.conventions.ground_reflection,
        )
        key = radio.name if mode.name == radio.name else f"{radio.name} / {mode.name}"
        if names[radio.name, mode.name] > 1:
            key += f" at {short(mode.frequency.low_mhz)} MHz"
        seen[key] += 1
        key += f" ({seen[key]})" * (seen[key] > 1)
        gain_dbi = None if gain is None else to_db(gain)
        found.append(Transmitter(radio.name, mode.name, key, path, mode, source, maximum, gain_dbi, gain_steps + steps))
    return tuple(found)


def overlapping_gains(name: str, mode: Mode, report: Report) -> list[AntennaGain]:
    band = mode.frequency
    gains = next(antenna.gains for antenna in report.antennas if antenna.name == name)
    return [entry for entry in gains if band and entry.frequency.overlaps(band.low_mhz, band.high_mhz)]


def chain_gains(mode: Mode, report: Report) -> list[float]:
    tables = (overlapping_gains(name, mode, report) for name in mode.antenna or ())
    return [*map(_factor, mode.gain or ()), *(max(_factor(entry.gain) for entry in table) for table in tables)]


def combined_gain(gains: Sequence[float], combining: Combining | None) -> tuple[float | None, tuple[Step, ...]]:
    """KDB 662911, on linear gains."""
    if len(gains) < 2:
        return (gains[0] if gains else None), ()
    if combining == "correlated":
        symbols, gain = "G = (Σ √G_{i})² / N", sum(map(math.sqrt, gains)) ** 2 / len(gains)
    elif combining == "uncorrelated":
        symbols, gain = "G = Σ G_{i} / N", sum(gains) / len(gains)
    else:
        symbols, gain = "G = max(G_{i})", max(gains)
    chains = ", ".join(fixed(to_db(chain)) for chain in gains)
    return gain, (Step(symbols, f"{combining} chains of {chains} dBi", f"{fixed(to_db(gain))} dBi"),)


def dbm(power: Quantity) -> float:
    return to_db(number_in(power, "mW"))


def _factor(value: Value | None) -> float:
    return 1.0 if value is None else number_in(value.quantity, "")


def _readings(measured: Measured | None) -> Readings:
    if measured is None:
        return Readings()
    sar, e, h = (value.quantity if value else None for value in (measured.sar, measured.e_field, measured.h_field))
    return Readings(sar, e, h, measured.body_part)


def _plus(decibels: float) -> str:
    return f" {'−' if decibels < 0 else '+'} {fixed(abs(decibels))}"


def _shown(power: Quantity) -> str:
    return f"{fixed(dbm(power))} dBm = {milliwatts(power)}"


def _stated(mode: Mode, constant: float | None) -> tuple[Quantity, list[Step]] | None:
    """The conducted power or the EIRP as stated, before `tolerance` and the duty cycle."""
    if conducted := [value.quantity for value in (mode.power, mode.tune_up) if value]:
        numbers = f"max({', '.join(fixed(dbm(power)) for power in conducted)})"
        step = Step("max(measured, tune-up maximum)", numbers, _shown(max(conducted)))
        return max(conducted), [step] * (len(conducted) > 1)
    if mode.erp:
        eirp = mode.erp.quantity * from_db(DIPOLE_GAIN_DB)
        return eirp, [Step("EIRP_{stated} = ERP + 2.15 dB", f"{fixed(dbm(mode.erp.quantity))} + 2.15", _shown(eirp))]
    if mode.field_strength:
        e, d, k = mode.field_strength.quantity, mode.field_strength.distance, constant or EXACT_CONSTANT
        eirp = (e * d) ** 2 / quantity(30, "ohm") * from_db(EXACT_CONSTANT - k)
        numbers = f"{fixed(2 * to_db(number_in(e, 'uV/m')))} + 20 log {short(number_in(d, 'm'))} − {short(k)}"
        return quantity(number_in(eirp, "mW"), "mW"), [Step("EIRP_{stated} = E + 20 log d − K", numbers, _shown(eirp))]
    return (mode.eirp.quantity, []) if mode.eirp else None


def _levels(
    mode: Mode, gain: float | None, constant: float | None
) -> tuple[Levels | None, float | None, tuple[Step, ...]]:
    """The levels, the maximum in dBm before the duty cycle, and the working."""
    found = _stated(mode, constant)
    if found is None:
        return None, None, ()
    stated, steps = found
    tolerance, duty, loss = _factor(mode.tolerance), _factor(mode.duty_cycle), _factor(mode.cable_loss)
    averaged = stated * tolerance * duty
    conducted = bool(mode.power or mode.tune_up)
    symbols, numbers = "P = maximum power" if conducted else "EIRP = stated level", fixed(dbm(stated))
    if mode.tolerance:
        symbols, numbers = f"{symbols} + tolerance", numbers + _plus(to_db(tolerance))
    if mode.duty_cycle:
        symbols, numbers = f"{symbols} + 10 log(duty)", f"{numbers} + 10 log {figure(duty)}"
    if mode.tolerance or mode.duty_cycle:
        steps.append(Step(symbols, numbers, _shown(averaged)))
    elif conducted or not steps:
        steps.append(Step(symbols, "", _shown(averaged)))
    if gain is None:
        levels = Levels(None, averaged, field=_field(mode, tolerance * duty))
    else:
        other = averaged * gain / loss if conducted else averaged / gain * loss
        sign, symbols = (1, "EIRP = P + gain") if conducted else (-1, "P = EIRP − gain")
        numbers = fixed(dbm(averaged)) + _plus(sign * to_db(gain))
        if mode.cable_loss:
            symbols, numbers = (
                f"{symbols} {'−' if conducted else '+'} cable loss",
                numbers + _plus(-sign * to_db(loss)),
            )
        steps.append(Step(symbols, numbers, _shown(other)))
        levels = (
            Levels(averaged, other, gain)
            if conducted
            else Levels(other, averaged, field=_field(mode, tolerance * duty))
        )
    steps.append(Step("ERP = EIRP − 2.15 dB", f"{fixed(dbm(levels.eirp))} − 2.15", _shown(levels.erp)))
    return levels, dbm(stated * tolerance), tuple(steps)


def _field(mode: Mode, power_factor: float) -> Field | None:
    stated = mode.field_strength
    return Field(stated.quantity * math.sqrt(power_factor), stated.distance) if stated else None
