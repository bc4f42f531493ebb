"""What every power exemption shares: which level is compared, and how."""

from typing import NamedTuple

from rfreport.rules.outcome import NotApplicableError, Note, Outcome, Share, Step, require
from rfreport.rules.rule import Rule
from rfreport.rules.source import Levels, Source
from rfreport.units.printing import figure, ratio_figure, short
from rfreport.units.registry import Quantity, number_in


class Level(NamedTuple):
    symbol: str
    power: Quantity
    steps: tuple[Step, ...] = ()
    notes: tuple[Note, ...] = ()


def levels_of(source: Source) -> Levels:
    if source.levels is None:
        raise NotApplicableError("no power is given")
    return source.levels


def require_band(source: Source, low_mhz: float, high_mhz: float) -> None:
    if not source.band.within(low_mhz, high_mhz):
        start = f"{short(low_mhz)} " if low_mhz else "up "
        raise NotApplicableError(f"it covers only {start}to {short(high_mhz)} MHz")


def require_not_implant(source: Source) -> None:
    require(source.body != "implant", "it does not cover implants")


def require_portable(source: Source) -> None:
    require(not source.mobile, "it covers only distances below 20 cm")


def require_known_distance(source: Source) -> None:
    require(not source.upper_bound and source.distance_cm > 0, "it needs a stated distance above zero")


def milliwatts(power: Quantity) -> str:
    return f"{figure(number_in(power, 'mW'))} mW"


def available_power(source: Source) -> Level:
    levels = levels_of(source)
    return _instead("EIRP", levels.eirp) if levels.available is None else Level("P", levels.available)


def greater_of_power_and(symbol: str, source: Source) -> Level:
    """`symbol` is ERP or EIRP."""
    levels = levels_of(source)
    radiated = levels.erp if symbol == "ERP" else levels.eirp
    if levels.available is None:
        return _instead(symbol, radiated)
    greater = max(levels.available, radiated)
    step = Step(
        f"max(P, {symbol})", f"max({milliwatts(levels.available)}, {milliwatts(radiated)})", milliwatts(greater)
    )
    return Level("P" if greater is levels.available else symbol, greater, (step,))


def _instead(symbol: str, radiated: Quantity) -> Level:
    message = f"No antenna gain is given, so the {symbol} stands in for the available power."
    return Level(symbol, radiated, notes=(Note("available-power-unknown", message),))


def exemption(
    level: Level, threshold: Quantity, f: float, distance_cm: float, rules: tuple[Rule, ...], *steps: Step
) -> Outcome:
    ratio = number_in(level.power / threshold, "")
    last = Step(
        f"{level.symbol} / threshold", f"{milliwatts(level.power)} / {milliwatts(threshold)}", ratio_figure(ratio)
    )
    return Outcome(
        frequency_mhz=f,
        distance_cm=distance_cm,
        symbol=level.symbol,
        value=number_in(level.power, "mW"),
        limit=number_in(threshold, "mW"),
        unit="mW",
        ratio=ratio,
        evaluation=False,
        rules=rules,
        steps=(*level.steps, *steps, last),
        share=Share(ratio),
        notes=level.notes,
    )
