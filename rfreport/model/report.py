"""A report's whole input."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from rfreport.model.base import FORMAT, Date, Distance, Format, Length, Model, Name, Paragraphs, Period, Text
from rfreport.model.radios import Antenna, Body, Mode, Radio
from rfreport.model.testing import Photo, Testing
from rfreport.problems import KeyPath

Population = Literal["general", "occupational"]
Role = Literal["preparer", "reviewer", "approver"]
SampleStatus = Literal["prototype", "pre-production", "production"]


class Person(Model):
    name: Name
    title: Name | None = None


class Header(Model):
    number: Name
    title: Name | None = None
    date: Date | None = None
    received: Date | None = None
    tested: Period | None = None
    order: Name | None = None
    prepared_by: Person | None = None
    reviewed_by: Person | None = None
    approved_by: Person | None = None
    reason: Text | None = None
    deviations: Paragraphs = ()
    notes: Paragraphs = ()

    @property
    def signatories(self) -> dict[Role, Person | None]:
        return {"preparer": self.prepared_by, "reviewer": self.reviewed_by, "approver": self.approved_by}


class Company(Model):
    name: Name
    address: Text | None = None
    contact: Text | None = None


class Eut(Model):
    """The equipment under test."""

    model: Name
    description: Text | None = None
    brand: Name | None = None
    serial: Name | None = None
    fcc_id: Name | None = None
    ic: Name | None = None
    hardware_version: Name | None = None
    software_version: Name | None = None
    power_supply: Text | None = None
    sample_status: SampleStatus | None = None
    condition: Text | None = None
    details: dict[Name, Text] = Field(default_factory=dict)
    photos: tuple[Photo, ...] = ()


class Exposure(Model):
    distance: Distance | None = None
    population: Population = "general"
    body: Body = "head-and-trunk"
    antenna_spacing: Length | None = None


class Conventions(Model):
    field_strength_constant: Annotated[float, Field(ge=104.7, le=104.8)] | None = None
    ground_reflection: bool = False


class Release(Model):
    """One row of the revision history."""

    date: Date
    description: Text
    revision: Name | None = None
    by: Name | None = None


class Acceptance(Model):
    """A finding that the lab has looked at and accepts."""

    code: Name
    reason: Text
    radio: Name | None = None


class Report(Model):
    format: Format = FORMAT
    lab: Text | None = None
    report: Header
    client: Company | None = None
    manufacturer: Company | None = None
    eut: Eut
    standards: Annotated[dict[str, str], Field(min_length=1)]
    exposure: Exposure = Field(default_factory=Exposure)
    antennas: tuple[Antenna, ...] = ()
    radios: Annotated[tuple[Radio, ...], Field(min_length=1)]
    simultaneous: tuple[tuple[Name, ...], ...] | None = None
    conventions: Conventions = Field(default_factory=Conventions)
    testing: Testing = Field(default_factory=Testing)
    history: tuple[Release, ...] = ()
    accept: tuple[Acceptance, ...] = ()

    @property
    def groups(self) -> tuple[tuple[str, ...], ...]:
        """The radios that transmit together: all of them, unless the input says otherwise."""
        if self.simultaneous is not None:
            return self.simultaneous
        return (tuple(radio.name for radio in self.radios),) if len(self.radios) > 1 else ()

    def modes(self) -> Iterator[tuple[KeyPath, Radio, Mode]]:
        for r, radio in enumerate(self.radios):
            for m, mode in enumerate(radio.resolved_modes):
                yield ("radios", r, "modes", m) if radio.modes else ("radios", r), radio, mode
