"""Text to physical values. pint's own parser misreads too much of what labs type."""

import re

from rfreport.problems import UnreadableError
from rfreport.units import kinds
from rfreport.units.kinds import Kind
from rfreport.units.numbers import LONGEST_TEXT, NUMBER, UNSIGNED, DecimalMark, normalised, read_number
from rfreport.units.registry import exactly_in, quantity
from rfreport.units.values import Band, Distance, FieldStrength, TuneUp, Value

_UNIT = r'(?:[A-Za-z%"][A-Za-z/(). ]*?)?'
CLOSEST_BOUND_MM = 5


def read_value(text: str, mark: DecimalMark | None, kind: Kind) -> Value:
    number, unit = _parts(rf"({NUMBER}) ?({_UNIT})", text, kind.name, kind.example)
    return _value(number, unit, kind, mark)


def read_tolerance(text: str, mark: DecimalMark | None) -> Value:
    """`1 dB`, `±1 dB`, `+1/-2 dB` or `20 %`. Only the upper side bears on exposure."""
    pattern = rf"±? ?({NUMBER})(?: ?/ ?- ?{UNSIGNED})? ?({_UNIT})"
    number, unit = _parts(pattern, text, "tolerance", "1 dB or 20 %")
    return _value(number, unit, kinds.TOLERANCE, mark)


def read_duty_cycle(text: str, mark: DecimalMark | None) -> Value:
    fraction = re.fullmatch(rf"({UNSIGNED}) ?[/:] ?({UNSIGNED})", normalised(text[:LONGEST_TEXT]))
    if not fraction:
        return read_value(text, mark, kinds.PERCENTAGE)
    on, period = (read_number(part, mark) for part in fraction.groups())
    share = kinds.PERCENTAGE.linear(100 * on / period if period else 0, "%")
    return Value(f"{_tidy(on)}/{_tidy(period)}", share)


def read_distance(text: str, mark: DecimalMark | None) -> Distance:
    sign, number, unit = _parts(rf"([<>]=?|[≤≥]|) ?({NUMBER}) ?({_UNIT})", text, "distance", "20 cm")
    value = _value(number, unit, kinds.DISTANCE, mark)
    sign = {"<=": "≤", ">=": "≥"}.get(sign, sign)
    upper_bound = sign in ("<", "≤")
    if upper_bound and exactly_in(value.quantity, "mm") > CLOSEST_BOUND_MM:
        raise UnreadableError(
            "An upper bound does not say how close a person can come.",
            "Give the smallest distance in use, or < 5 mm for contact.",
        )
    return Distance(f"{sign} {value}".strip(), value.quantity, upper_bound)


def read_band(text: str, mark: DecimalMark | None) -> Band:
    pattern = rf"({UNSIGNED}) ?({_UNIT})(?: ?(?:-|~|to|\.\.\.?) ?({UNSIGNED}) ?({_UNIT}))?"
    low, low_unit, high, high_unit = _parts(pattern, text, "frequency or band", "2412-2462 MHz")
    bottom = _value(low, low_unit or high_unit, kinds.FREQUENCY, mark)
    if not high:
        return Band(bottom.text, bottom.quantity, bottom.quantity)
    top = _value(high, high_unit, kinds.FREQUENCY, mark)
    start = bottom.text.removesuffix(f" {top.text.split()[-1]}")
    band = Band(f"{start}–{top}", bottom.quantity, top.quantity)
    if band.low_mhz > band.high_mhz:
        raise UnreadableError("The band ends below its start.", "Give the lower edge first.")
    return band


def read_tune_up(text: str, mark: DecimalMark | None) -> TuneUp:
    """`18 ± 1.5 dBm`, `18 dBm ± 1.5 dB`, `18 +1/-2 dBm`, `1 W ± 20 %`, or a target alone."""
    spread = rf"(?:± ?({UNSIGNED})|\+ ?({UNSIGNED}) ?(?:dB)? ?/? ?- ?({UNSIGNED}))"
    pattern = rf"({NUMBER}) ?({_UNIT})(?: ?\(?{spread} ?({_UNIT})\)?)?"
    number, unit, either, plus, minus, last_unit = _parts(pattern, text, "tune-up power", "18 ± 1.5 dBm")
    if not unit and last_unit.lower() == "db":
        last_unit = ""
    target = _value(number, unit or last_unit, kinds.POWER, mark)
    if not (either or plus):
        return TuneUp(target.text, target.quantity, target.quantity, has_tolerance=False)
    if not last_unit:
        raise UnreadableError("The tolerance has no unit.", "Write it as in 18 ± 1.5 dBm.")
    upper = read_number(either or plus, mark)
    if kinds.POWER.unit_named(last_unit) and not last_unit.lower().startswith("db"):
        spread_unit = kinds.POWER.unit(last_unit)
        maximum = target.quantity + (kinds.POWER.linear(upper, spread_unit) if upper else 0 * target.quantity)
    else:
        spread_unit = "dB" if kinds.POWER.unit_named(last_unit) else kinds.TOLERANCE.unit(last_unit)
        maximum = target.quantity * kinds.TOLERANCE.linear(upper, spread_unit)
    shown = f"± {_tidy(upper)}" if either else f"+{_tidy(upper)}/−{_tidy(read_number(minus, mark))}"
    return TuneUp(f"{target} {shown} {spread_unit}", maximum, target.quantity, has_tolerance=True)


def read_field_strength(text: str, mark: DecimalMark | None) -> FieldStrength:
    pattern = rf"({NUMBER}) ?({_UNIT}) ?(?:\(? ?(?:at|@)|\() ?({UNSIGNED}) ?({_UNIT})\)?"
    name, example = "field strength with its measuring distance", "96.7 dBµV/m at 3 m"
    number, unit, metres, distance_unit = _parts(pattern, text, name, example)
    field = _value(number, unit, kinds.E_FIELD, mark)
    distance = _value(metres, distance_unit, kinds.DISTANCE, mark)
    if distance.quantity < quantity(1, "mm"):
        raise UnreadableError("A field cannot be carried from no distance.", f"Write it as in {example}.")
    return FieldStrength(f"{field} at {distance}", field.quantity, distance.quantity)


def _parts(pattern: str, text: str, name: str, example: str) -> tuple[str, ...]:
    match = len(text) <= LONGEST_TEXT and re.fullmatch(pattern, normalised(text), re.IGNORECASE | re.ASCII)
    if not match:
        article = "an" if name[0] in "aeiou" else "a"
        raise UnreadableError(f"This is not {article} {name}.", f"Write one value with its unit, as in {example}.")
    return tuple(part.strip() for part in match.groups(default=""))


def _value(number: str, typed_unit: str, kind: Kind, mark: DecimalMark | None) -> Value:
    unit = kind.unit(typed_unit)
    magnitude = read_number(number, mark)
    return Value(f"{_tidy(magnitude)} {unit}", kind.linear(magnitude, unit))


def _tidy(number: float) -> str:
    return f"{number + 0.0:.15g}".replace("-", "−")
