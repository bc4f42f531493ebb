"""The units that each kind of quantity may be typed in, and its possible range."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from rfreport.problems import UnreadableError
from rfreport.units.decibels import DIPOLE_GAIN_DB, from_db
from rfreport.units.registry import Quantity, exactly_in, quantity

Conversion = Callable[[float], Quantity]


@dataclass(frozen=True)
class Kind:
    name: str
    example: str
    units: Mapping[str, Conversion]
    base: str
    lowest: float
    highest: float
    span: str

    def unit_named(self, typed: str) -> str | None:
        key = _key(typed)
        return next((unit for unit in self.units if _key(unit) == key), None)

    def unit(self, typed: str) -> str:
        accepted = f"Use {', '.join(self.units)}, as in {self.example}."
        if not typed:
            raise UnreadableError("The number has no unit.", accepted)
        unit = self.unit_named(typed)
        if unit is None:
            other = next((kind.name for kind in KINDS if kind.unit_named(typed)), None)
            what = f"is a unit of {other}, not" if other else "is not a unit"
            raise UnreadableError(f"{typed} {what} of {self.name}.", accepted)
        if typed.startswith("M") and re.match(r"m[WVA]", unit):
            raise UnreadableError(f"{typed} could mean milli or mega.", f"Write {unit} for milli.")
        return unit

    def linear(self, number: float, unit: str) -> Quantity:
        try:
            in_base = exactly_in(self.units[unit](number), self.base)
        except OverflowError:
            in_base = math.inf
        if not self.lowest <= in_base <= self.highest:
            raise UnreadableError(
                f"That is not a possible {self.name}.", f"Check the number and unit: it must be {self.span}."
            )
        return self.units[unit](number)


_SPELLINGS = {
    "inch": "in", "inches": "in", '"': "in", "feet": "ft", "foot": "ft", "meter": "m", "meters": "m",
    "metre": "m", "metres": "m", "linear": "numeric", "num": "numeric", "percent": "%", "watt": "w",
    "watts": "w",
}  # fmt: skip


def _key(unit: str) -> str:
    key = re.sub(r"[ ().]", "", unit.lower()).replace("µ", "u")
    return _SPELLINGS.get(key, key)


def _in(unit: str, convert: Callable[[float], float] = float) -> Conversion:
    return lambda number: quantity(convert(number), unit)


def _plain(*units: str) -> dict[str, Conversion]:
    return {unit: _in(unit.replace("µ", "u")) for unit in units}


def _amplitude(decibels: float) -> float:
    return from_db(decibels / 2)


FREQUENCY = Kind("frequency", "2402 MHz", _plain("Hz", "kHz", "MHz", "GHz"), "MHz", 1e-6, 3e6, "1 Hz to 3000 GHz")
POWER = Kind(
    "power", "18 dBm",
    {"dBm": _in("mW", from_db), "dBW": _in("W", from_db), **_plain("mW", "W", "kW", "µW", "nW")},
    "mW", 1e-20, 1e10, "above zero, from −200 dBm to 100 dBm",
)  # fmt: skip
GAIN = Kind(
    "antenna gain", "2.7 dBi",
    {"dBi": _in("", from_db), "dBd": _in("", lambda dbd: from_db(dbd + DIPOLE_GAIN_DB)), "numeric": _in("")},
    "", 1e-15, 1e8, "from −150 dBi to 80 dBi",
)  # fmt: skip
LOSS = Kind("loss", "0.5 dB", {"dB": _in("", from_db)}, "", 1, 1e6, "from 0 dB to 60 dB, with no minus sign")
TOLERANCE = Kind(
    "tolerance", "1 dB", {"dB": _in("", from_db), "%": _in("", lambda percent: 1 + percent / 100)},
    "", 1, 100, "from 0 dB to 20 dB, with no minus sign",
)  # fmt: skip
PERCENTAGE = Kind(
    "duty cycle", "25 % or 1/4", {"%": _in("", lambda percent: percent / 100)},
    "", 1e-12, 1, "above 0 % and at most 100 %",
)  # fmt: skip
DISTANCE = Kind(
    "distance", "20 cm", {**_plain("mm", "cm", "m", "ft"), "in": _in("inch")}, "m", 0, 1e5, "0 to 100 000 m"
)
E_FIELD = Kind(
    "electric field", "96.7 dBµV/m",
    {"dBµV/m": _in("uV/m", _amplitude), **_plain("V/m", "mV/m", "µV/m")},
    "V/m", 1e-15, 1e6, "above zero and at most 1 000 000 V/m",
)  # fmt: skip
H_FIELD = Kind(
    "magnetic field", "3.1 A/m", _plain("A/m", "mA/m"), "A/m", 1e-15, 1e6,
    "above zero and at most 1 000 000 A/m",
)  # fmt: skip
SAR = Kind("SAR", "0.45 W/kg", _plain("W/kg", "mW/g"), "W/kg", 1e-12, 1e4, "above zero, to 10 000 W/kg")
CURRENT = Kind("current", "1.2 A", _plain("A", "mA"), "A", 1e-9, 1e4, "above zero, to 10 000 A")

KINDS = (FREQUENCY, POWER, GAIN, LOSS, TOLERANCE, PERCENTAGE, DISTANCE, E_FIELD, H_FIELD, SAR, CURRENT)
