"""Whatever is typed, the readers give a value or a clear error."""

import json
import random
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import device, workbook, write

import rfreport
from rfreport.problems import UnreadableError
from rfreport.units import dates, kinds, parsing

PIECES = [
    *"0123456789.,-+±/:<≤ ~e%()@", "1", "20", "2402", "1,500", "999999", "e308", "dBm", "mW", "MHz", "GHz", "dB",
    "dBi", "cm", "m", "dBuV/m", " at ", " to ", "+/-", "−", "㎒", "٣", "²", "½", "\0", "nan", "NOV", "2024",
]  # fmt: skip
READERS = [
    parsing.read_band, parsing.read_tune_up, parsing.read_distance, parsing.read_duty_cycle,
    parsing.read_tolerance, parsing.read_field_strength, dates.read_period,
    *(partial(parsing.read_value, kind=kind) for kind in (kinds.POWER, kinds.GAIN)),
]  # fmt: skip
TABLE = [
    ["Radio", "Mode", "Frequency (MHz)", "Conducted power (dBm)", "Tolerance (dB)", "Antenna gain (dBi)"],
    ["WLAN", "b", "2412-2462", "18.2", "1", "2"],
    ["", "g", "2412", "17", "1.5", "2"],
    ["BLE", "", "2402", "4", "1", "0"],
]
CELLS = [
    *PIECES,
    *TABLE[0],
    "",
    "N/A",
    "8±1",
    "#REF!",
    "=1+1",
    '"',
    "Max tune-up power (dBm)",
    "Channel",
    "EIRP",
    "dBm",
]


@settings(max_examples=1500)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join) | st.text(max_size=12))
def test_a_value_is_refused_or_reads_back_the_same(text):
    for read in READERS:
        try:
            value = read(text, None)
        except UnreadableError as error:
            assert error.cause and error.remedy
        else:
            again = read(str(value), None)
            assert getattr(again, "meaning", again) == getattr(value, "meaning", value)


def assert_result_or_clear_error(path):
    try:
        assert json.dumps(rfreport.check(path).data, allow_nan=False)
    except rfreport.InputError as error:
        assert error.problems
        assert all(problem.location and problem.cause and problem.remedy for problem in error.problems)


@pytest.mark.parametrize(("suffix", "rounds"), [("csv", 400), ("xlsx", 80)])
def test_damaged_tables(tmp_path, suffix, rounds):
    chance = random.Random(1)
    path = write(tmp_path / "report.yaml", device(radios=f"t.{suffix}"))
    for _ in range(rounds):
        rows = [list(row) for row in TABLE]
        for _ in range(chance.randint(1, 4)):
            line = chance.choice(rows)
            at = chance.randrange(len(line))
            line[at : at + chance.randint(0, 1)] = [chance.choice(CELLS)]
        if suffix == "csv":
            write(tmp_path / "t.csv", "\n".join(map(";".join, rows)))
        else:
            workbook(tmp_path / "t.xlsx", [[cell.replace("\0", "") for cell in line] for line in rows])
        assert_result_or_clear_error(path)


def test_damaged_yaml(tmp_path, cli):
    cli("new", tmp_path)
    path, chance = tmp_path / "report.yaml", random.Random(2)
    lines = [line.partition(" #")[0] for line in path.read_text("utf-8").splitlines() if line and line[0] != "#"]
    for _ in range(400):
        changed = list(lines)
        at = chance.randrange(len(changed))
        key = changed[at].partition(":")[0]
        value = chance.choice(["", "[]", "{}", "[[a]]", "{a: b}", "[{}]", "x", "*x", "1e999", "~", "[~]", '"\\0"'])
        changed[at] = chance.choice([f"{key}: {value}", f"{key}: {value}", "", changed[at][1:], chance.choice(lines)])
        assert_result_or_clear_error(write(path, "\n".join(changed)))
