"""One mode of one radio, as the rules see it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from rfreport.model.radios import Body, Coil, Threshold
from rfreport.model.report import Population
from rfreport.units.decibels import DIPOLE_GAIN_DB, from_db
from rfreport.units.registry import Quantity, exactly_in, quantity
from rfreport.units.values import Band

MOBILE_FROM_CM = 20
CLOSEST_SAR_MM = 5
SPEED_OF_LIGHT = quantity(299_792_458, "m/s")


class Field(NamedTuple):
    strength: Quantity
    distance: Quantity


@dataclass(frozen=True)
class Levels:
    """Time-averaged maxima. `available` is None for a radiated level without a gain."""

    available: Quantity | None
    eirp: Quantity
    conducted_gain: float | None = None
    field: Field | None = None

    @cached_property
    def erp(self) -> Quantity:
        erp: Quantity = self.eirp * from_db(-DIPOLE_GAIN_DB)
        return erp


@dataclass(frozen=True)
class Readings:
    sar: Quantity | None = None
    e_field: Quantity | None = None
    h_field: Quantity | None = None
    body_part: str = "head-and-trunk"


@dataclass(frozen=True)
class Source:
    """With `upper_bound`, the true distance may be anything below `distance`."""

    band: Band
    distance: Quantity
    upper_bound: bool
    body: Body
    population: Population
    levels: Levels | None
    readings: Readings
    threshold: Threshold | None = None
    coil: Coil | None = None
    ground_reflection: bool = False

    @cached_property
    def distance_cm(self) -> float:
        return exactly_in(self.distance, "cm")

    @cached_property
    def sar_distance_mm(self) -> float:
        return max(exactly_in(self.distance, "mm"), CLOSEST_SAR_MM)

    @property
    def mobile(self) -> bool:
        return self.distance_cm >= MOBILE_FROM_CM and self.body != "implant"

    @cached_property
    def reactive_field_cm(self) -> float:
        """λ/2π at the band's longest wavelength."""
        return exactly_in(SPEED_OF_LIGHT / self.band.quantity, "cm") / math.tau
