"""Findings about the radio data."""

import re
from collections.abc import Iterator, Sequence

from rfreport.assessment.findings.kinds import Observation
from rfreport.assessment.power_chain import dbm, overlapping_gains
from rfreport.assessment.result import Transmitter
from rfreport.model.report import Report
from rfreport.rules.outcome import within_limit
from rfreport.units.printing import fixed
from rfreport.units.registry import number_in

# Deliberately wide, in MHz: these catch a wrong unit or digit, and are not band plans.
_USUAL_BANDS = {
    r"bluetooth|ble|bt": ((2400, 2500),),
    r"wi-?fi|wlan|rlan|802\.11\w*": ((750, 930), (2400, 2500), (4900, 7125), (45_000, 71_000)),
    r"nfc": ((13, 14),),
    r"zigbee|thread": ((779, 930), (2400, 2500)),
    r"z-?wave": ((860, 930),),
    r"lora(wan)?": ((137, 1020), (2400, 2500)),
    r"gsm|e?gprs": ((380, 2000),),
    r"lte|wcdma|umts|nb-?iot": ((400, 6000),),
    r"uwb": ((3100, 10_600),),
    r"dect": ((1780, 1935),),
}


def observe(report: Report, transmitters: Sequence[Transmitter]) -> Iterator[Observation]:
    for t in transmitters:
        for code, key, message in (*_power(t), *_frequency(t), *_antennas(t, report)):
            yield Observation(code, (*t.path, key), t.label, message, t.radio)
    if report.simultaneous is None and report.groups:
        message = "The input does not say which radios transmit together, so all are taken to."
        yield Observation("simultaneous-assumed", ("radios",), "", message)


def _power(transmitter: Transmitter) -> Iterator[tuple[str, str, str]]:
    mode = transmitter.mode
    if mode.power and mode.tune_up and not within_limit(number_in(mode.power.quantity / mode.tune_up.quantity, "")):
        maximum = f"{fixed(dbm(mode.tune_up.quantity))} dBm"
        yield (
            "power-above-tune-up",
            "power",
            f"The measured {mode.power} is above the tune-up maximum of {maximum}, and is used.",
        )
    level = next((key for key in ("tune_up", "power", "eirp", "erp", "field_strength") if getattr(mode, key)), None)
    if level and not mode.tolerance and not (mode.tune_up and mode.tune_up.has_tolerance):
        yield "no-tolerance", level, "No tolerance is given, so the stated level is taken as the maximum."
    if mode.duty_cycle and number_in(mode.duty_cycle.quantity, "") < 1 and not mode.duty_cycle_basis:
        yield ("duty-cycle-basis", "duty_cycle", f"The duty cycle of {mode.duty_cycle} is used without a stated basis.")


def _frequency(transmitter: Transmitter) -> Iterator[tuple[str, str, str]]:
    """A combined radio such as "WLAN/BT" may use the bands of either name."""
    band = transmitter.source.band
    names = f"{transmitter.label} {transmitter.mode.technology or ''}".lower()
    known = [bands for name, bands in _USUAL_BANDS.items() if re.search(rf"(?<![a-z])({name})(?![a-z])", names)]
    usual = [edges for bands in known for edges in bands]
    if usual and not all(any(low <= f <= high for low, high in usual) for f in (band.low_mhz, band.high_mhz)):
        yield "implausible-frequency", "frequency", f"{band} is not a usual frequency for this technology."


def _antennas(transmitter: Transmitter, report: Report) -> Iterator[tuple[str, str, str]]:
    band = transmitter.source.band
    for name in transmitter.mode.antenna or ():
        reached = band.low_mhz
        for low, high in sorted(
            (e.frequency.low_mhz, e.frequency.high_mhz) for e in overlapping_gains(name, transmitter.mode, report)
        ):
            reached = max(reached, high) if low <= reached else reached
        if reached < band.high_mhz:
            yield ("antenna-range-partial", "antenna", f"The gain of antenna {name} is known for only part of {band}.")
