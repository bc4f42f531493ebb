from support import text_of

from rfreport import __version__
from rfreport.rules import fields
from rfreport.units.registry import quantity


def test_it_lists_sources_numbers_version_and_uncovered_rules(tmp_path, cli):
    ran = cli("selftest", "-o", tmp_path / "evidence.pdf")
    assert ran.code == 0
    for text in (" ".join(ran.out.split()), text_of(tmp_path / "evidence.pdf")):
        numbers, _, uncovered = text.partition("Rules without an independent number")
        assert "FCC 19-126, Table 1" in numbers and "475.14 475.136" in numbers
        assert "ised-6-coil" in uncovered and "fcc-sar-based" not in uncovered
        assert __version__ in text


def test_it_notices_a_wrong_constant(cli, monkeypatch):
    monkeypatch.setattr(fields, "IMPEDANCE", quantity(376.73, "ohm"))
    ran = cli("selftest")
    assert ran.code == 1
    assert " NO" in ran.out
