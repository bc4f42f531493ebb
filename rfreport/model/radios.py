"""Radios, their modes, antennas and measurements."""

from typing import Annotated, Literal

from pydantic import Field

from rfreport.model import base
from rfreport.model.base import ListOrOne, Model, Name, OneOrMore, Text

Body = Literal["head-and-trunk", "limb", "implant"]
BodyPart = Literal["head-and-trunk", "leg", "arm", "hand", "foot"]
Combining = Literal["correlated", "uncorrelated", "alternative"]


class Measured(Model):
    """Results of an evaluation at the use distance."""

    sar: base.Sar | None = None
    e_field: base.ElectricField | None = None
    h_field: base.MagneticField | None = None
    body_part: BodyPart = "head-and-trunk"
    source: Text | None = None


class Threshold(Model):
    """An FCC SAR-based threshold that the lab supplies where the rule gives none."""

    power: base.Power
    citation: Text


class Coil(Model):
    turns: Annotated[int, Field(ge=1, le=100_000)]
    current: base.Current
    size: base.Length


class Mode(Model):
    name: Name | None = None
    technology: Name | None = None
    band: Name | None = None
    modulation: Name | None = None
    channel: Name | None = None
    frequency: base.Band | None = None
    power: base.Power | None = None
    tune_up: base.TuneUp | None = None
    eirp: base.Power | None = None
    erp: base.Power | None = None
    field_strength: base.FieldStrength | None = None
    tolerance: base.Tolerance | None = None
    gain: Annotated[tuple[base.Gain, ...], Field(min_length=1), OneOrMore, ListOrOne] | None = None
    antenna: Annotated[tuple[Name, ...], Field(min_length=1), OneOrMore, ListOrOne] | None = None
    combining: Combining | None = None
    cable_loss: base.Loss | None = None
    duty_cycle: base.DutyCycle | None = None
    duty_cycle_basis: Text | None = None
    distance: base.Distance | None = None
    body: Body | None = None
    measured: Measured | None = None
    threshold: Threshold | None = None
    coil: Coil | None = None
    source: Text | None = None


class Radio(Mode):
    """A mode key on a radio is the default for its modes, which never transmit together."""

    name: Name
    description: Text | None = None
    modes: Annotated[tuple[Mode, ...], Field(min_length=1)] | None = None

    @property
    def resolved_modes(self) -> list[Mode]:
        defaults = {key: getattr(self, key) for key in self.model_fields_set & Mode.model_fields.keys()}
        return [
            Mode.model_construct(**defaults | {key: getattr(mode, key) for key in mode.model_fields_set})
            for mode in self.modes or [Mode.model_construct()]
        ]


class AntennaGain(Model):
    frequency: base.Band
    gain: base.Gain


class Antenna(Model):
    name: Name
    manufacturer: Name | None = None
    part_number: Name | None = None
    type: Name | None = None
    connector: Name | None = None
    gains: Annotated[tuple[AntennaGain, ...], Field(min_length=1)]
