"""The numbers that five public reports print, from the samples that carry their figures.

docs/validation.md lists those that differ, and why.
"""

import math
from functools import cache

import pytest
from support import SAMPLES, printed, row

import rfreport

FIGURES = """
000 fcc NFC | value 0.00083 limit 0.97893 ratio 0.000845806 volts 1.76678
000 fcc LoRa | value 0.01721 limit 0.60200 ratio 0.028592009 volts 8.05548
000 fcc NFC + LoRa | sum 0.029437815
000 ised-5 NFC | value 0.00828 limit 2.00000 ratio 0.00414
000 ised-5 LoRa | value 0.17212 limit 2.74191 ratio 0.06278
000 ised-5 NFC + LoRa | sum 0.06692
001 fcc Z-Wave | value 0.2047 limit 1853.14
001 ised-5 Z-Wave | value 0.336 limit 1.4e3
002 fcc LoRa | value 17.18 dbm 12.35 limit 461.82 frequency_mhz 902
003 fcc RFID LF | dbm -82.90 value 5.13e-9 limit 1807.34 ratio 2.84e-12
003 fcc RFID HF | dbm -43.51 value 4.46e-5 limit 413.86 ratio 1.08e-7
003 fcc BLE | ratio 0.312
003 fcc RFID HF + BLE | sum 0.312
003 ised-5 RFID HF | dbm -41.36 value 0.00007 limit 71.00 ratio 1.03e-6 sar_w_kg 4.12e-7
003 ised-5 BLE | dbm 1.55 value 1.43 limit 4.26 ratio 0.335 sar_w_kg 0.134
003 ised-5 RFID HF + BLE | sum 0.0838
004 fcc BT | eirp_dbm 13.12 eirp_w 0.02051 value 0.0041 limit 1.0000 ratio 0.0041
004 fcc BLE | eirp_dbm 8.42 eirp_w 0.00695 value 0.0014 limit 1.0000 ratio 0.0014
004 fcc WLAN 2.4G | eirp_dbm 21.91 eirp_w 0.15524 value 0.0309 limit 1.0000 ratio 0.0309
004 fcc RLAN 5G | eirp_dbm 18.19 eirp_w 0.06592 value 0.0131 limit 1.0000 ratio 0.0131
"""
# What the reports print on the way, worked back from the row's value.
DERIVED = {
    "dbm": lambda value: 10 * math.log10(value),
    "volts": lambda value: math.sqrt(value * 10 * 377),
    "eirp_w": lambda value: value * 4 * math.pi * 400 / 1000,
    "eirp_dbm": lambda value: 10 * math.log10(value * 4 * math.pi * 400),
}


@cache
def sample(number):
    return rfreport.check(SAMPLES / f"reference-{number}" / "report.yaml").data


@pytest.mark.parametrize("line", FIGURES.strip().splitlines())
def test_figures(line):
    subject, figures = line.split(" | ")
    number, standard, name = subject.split(maxsplit=2)
    assessment = next(found for found in sample(number)["assessments"] if found["standard"] == standard)
    found = next(
        item
        for item in assessment["rows"] + assessment["groups"]
        if " + ".join(item.get("radios") or [item["radio"]]) == name
    )
    words = figures.split()
    for field, text in zip(words[::2], words[1::2], strict=True):
        assert (DERIVED[field](found["value"]) if field in DERIVED else found[field]) == printed(text), field
    assert (sample(number)["verdict"], sample(number)["findings"]) == ("pass", [])


def test_the_slips_are_right_for_another_frequency():
    assert row("fcc", "mpe-based", frequency="928 MHz", erp="1 mW")["limit"] == printed("475.14")
    assert row("ised-5", "reference-levels", frequency="902 MHz", eirp="1 mW")["limit"] == printed("2.7398")
    assert row("ised-5", "sar-exemption", "5 mm", frequency="2450 MHz", eirp="1 mW")["limit"] == 4


def test_a_field_carried_from_30_m_equals_the_one_at_3_m():
    far, near = (
        row("fcc", "mpe", frequency="13.56 MHz", field_strength=text)["value"]
        for text in ("37.9 dBuV/m at 30 m", "77.9 dBuV/m at 3 m")
    )
    assert far == pytest.approx(near)
