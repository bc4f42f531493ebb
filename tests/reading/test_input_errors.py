import codecs
import os
import subprocess

import pytest
from support import COMMAND, WLAN, device, with_lab, write

BAD = """\
format: 2
report: {number: T-1, number: T-2}
eut: {model: EX-1}
standards: {fcc: auto}
exposure: {distance: 20}
radios:
  - name: BLE
    frequency: 2402 MHz
    power: 4 dBi
    gian: 0 dBi
  - name: BLE
    frequency: 2402 MHz
    eirp: 1 mW
    duty_cycle: 120 %
simultaneous: [[BLE, BEL]]
"""


def test_all_errors_come_at_once_with_place_value_cause_and_remedy(tmp_path, cli):
    path = write(tmp_path / "bad.yaml", BAD)
    ran = cli("build", path)
    lines = [line.removeprefix(f"{path}:") for line in ran.err.splitlines()]
    for start, words in [
        ("1:9: “2”", "Install a newer"), ("2:23: “number”", "repeated"), ("5:22: “20”", "no unit"),
        ("7:5:", "needs an antenna gain"), ("9:12: “4 dBi”", "antenna gain, not of power"),
        ("10:5: “gian”", "Did you mean “gain”?"), ("11:11: “BLE”", "used twice"), ("14:17: “120 %”", "at most 100 %"),
        ("15:22: “BEL”", "Did you mean “BLE”?"),
    ]:  # fmt: skip
        assert any(line.startswith(start) and words in line for line in lines), start
    assert (ran.code, ran.out, list(tmp_path.iterdir())) == (2, "", [path])


@pytest.mark.parametrize(("data", "words"), [
    (device(WLAN | {"tolerance": "1 dB"}), "already includes"),
    (device(WLAN | {"eirp": "1 W"}), "both tune_up and eirp"),
    (device(WLAN | {"gain": ["1 dBi", "2 dBi"]}), "combining"),
    (device(WLAN | {"frequency": None}), "no frequency"),
    (device(WLAN | {"gain": None, "antenna": "Red"}), "No antenna is named Red"),
    (device({"name": "X", "frequency": "1 GHz"}), "no power"),
    (device(exposure={}), "no distance"),
    (device(standards={"fcc": "auto", "fcc-v06": "auto"}), "cannot share"),
    (device(standards={"fcc": "low-power"}), "no such method"),
    (device(standards={"fcc": None}), "fcc needs one piece of text"),
    (device(standards={"ised": "auto"}), "Did you mean"),
    (device(radios=[]), "radios is empty"),
    (device(lab="nowhere.yaml"), "does not exist"),
    (device(accept=[{"code": "rule-unconfirmed", "reason": "No."}]), "not a finding that can be accepted"),
    ("", "empty"),
    ("a: [", "not YAML"),
    ("a: !!python/object:os.system x", "tags are not read"),
    ("a: " + "[" * 50 + "]" * 50, "limit of 20 levels"),
    ("a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 9)), "aliases"),
    pytest.param("#" * 1_000_001, "limit of 1 MB", id="large"),
    pytest.param("a: [" + "x," * 100_001 + "]", "The file is over the limit of 100000 values", id="many"),
], ids=lambda value: value[:20] if isinstance(value, str) else "")  # fmt: skip
def test_refusals(tmp_path, cli, data, words):
    ran = cli("check", write(tmp_path / "report.yaml", data))
    assert (ran.code, ran.out) == (2, "")
    assert words in ran.err


def test_identifiers_keep_their_text(tmp_path, cli):
    text = "report: {number: 1.10}\neut: {model: 2E3, serial: 0012, brand: no}\nstandards: {fcc: auto}\n"
    path = write(tmp_path / "r.yaml", text + "radios: [{name: 007, frequency: 1 GHz, eirp: 1 mW, distance: 1 m}]")
    cli("build", path, "-o", tmp_path / "r.html")
    html = (tmp_path / "r.html").read_text("utf-8")
    assert all(f"<td>{kept}</td>" in html for kept in ("1.10", "2E3", "0012", "no", "007"))


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("mark", "encoding"), [
    (b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"), (b"", "utf-16-le"), (b"", "cp1252"),
])  # fmt: skip
def test_encodings_and_line_ends(tmp_path, cli, mark, encoding, ending):
    path = write(tmp_path / "report.yaml", device(WLAN | {"name": "Gerät"}))
    expected = cli("check", path, "--json").json["assessments"]
    path.write_bytes(mark + path.read_text("utf-8").replace("\n", ending).encode(encoding))
    assert cli("check", path, "--json").json["assessments"] == expected


def test_the_profile_settles_marks_dates_and_code_page(tmp_path, cli):
    data = device({"name": "无线", "frequency": "2,402 GHz", "eirp": "1,500 mW"})
    data["report"]["tested"] = "10-08-2024"
    path = with_lab(tmp_path, data, decimal_mark="comma", date_order="day-first", encoding="gbk")
    path.write_bytes(path.read_text("utf-8").encode("gbk"))
    found = cli("check", path, "--json").json["assessments"][0]["rows"][0]
    assert (found["radio"], found["frequency_mhz"]) == ("无线", 2402)
    assert found["value"] == pytest.approx(1.5 / 10**0.215)


def test_a_console_without_unicode_still_gets_the_message(tmp_path):
    path = write(tmp_path / "report.yaml", device(WLAN | {"power": "≤ 5 µW"}))
    ran = subprocess.run([*COMMAND, "check", path], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert ran.returncode == 2
    assert b'"<= 5 uW"' in ran.stderr
