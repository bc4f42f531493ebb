"""How the lab tested: climate, equipment, photographs and uncertainty."""

from rfreport.model.base import Date, Model, Name, Paragraphs, Period, Text


class Photo(Model):
    file: Text
    caption: Name


class SupportItem(Model):
    name: Name
    model: Name | None = None
    manufacturer: Name | None = None
    serial: Name | None = None


class Instrument(SupportItem):
    calibrated: Period | None = None
    calibration_due: Period | None = None


class Uncertainty(Model):
    quantity: Name
    range: Name | None = None
    expanded: Name
    coverage_factor: Name = "2"


class Climate(Model):
    temperature: Name | None = None
    humidity: Name | None = None
    pressure: Name | None = None


class Performed(Model):
    """Who did the part of the work that one method covers, and when."""

    method: Name
    by: Name
    date: Date


class Testing(Model):
    site: Name | None = None
    climate: Climate | None = None
    setup: Paragraphs = ()
    photos: tuple[Photo, ...] = ()
    support_equipment: tuple[SupportItem, ...] = ()
    equipment: tuple[Instrument, ...] = ()
    uncertainty: tuple[Uncertainty, ...] = ()
    performed: tuple[Performed, ...] = ()
