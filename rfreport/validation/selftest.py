"""Recalculate the published numbers that ship with the package."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from rfreport.assessment.assess import calculate
from rfreport.assessment.export import figures
from rfreport.model.report import Report
from rfreport.reading.yaml_tree import read_yaml
from rfreport.rules.catalogue import RULES
from rfreport.rules.rule import Rule
from rfreport.units.printing import unit_label
from rfreport.version import __version__

_PUBLISHED = Path(__file__).with_name("published.yaml")
_WORDS = {
    "min_distance_cm": "minimum distance (cm)", "max_gain_dbi": "maximum gain (dBi)", "rounded_value": "rounded value",
}  # fmt: skip


@dataclass(frozen=True)
class Check:
    """`expected` is the published text; `rules` are those that gave `calculated`."""

    source: str
    quantity: str
    expected: str
    calculated: float | None
    rules: tuple[Rule, ...]

    @property
    def agrees(self) -> bool:
        """The calculated number must round to the digits that were published."""
        half_digit = 0.5001 * 10.0 ** int(Decimal(self.expected).as_tuple().exponent)
        return self.calculated is not None and abs(self.calculated - float(self.expected)) <= half_digit

    @property
    def shown(self) -> str:
        digits = len(Decimal(self.expected).as_tuple().digits) + 2
        return "none" if self.calculated is None else f"{self.calculated:.{digits}g}"


@dataclass(frozen=True)
class Selftest:
    checks: tuple[Check, ...]
    version: str = __version__

    @property
    def passed(self) -> bool:
        return all(check.agrees for check in self.checks)

    @property
    def summary(self) -> str:
        return f"{sum(check.agrees for check in self.checks)} of {len(self.checks)} published numbers agree."

    @property
    def uncovered(self) -> list[Rule]:
        covered = {rule.key for check in self.checks for rule in check.rules}
        return [rule for rule in RULES.values() if rule.key not in covered]


def run_selftest() -> Selftest:
    cases = read_yaml(_PUBLISHED.read_text(encoding="utf-8"), str(_PUBLISHED)).data["cases"]
    return Selftest(tuple(check for case in cases for check in _checks(case)))


def _checks(case: dict[str, Any]) -> Iterator[Check]:
    result = calculate(Report.model_validate({"report": {"number": "-"}, "eut": {"model": "-"}, **case["input"]}))
    (assessment,), (numbers,) = result.assessments, figures(result)["assessments"]
    subjects = {
        **{
            row.transmitter.radio: (data, row.outcome.rules if row.outcome else ())
            for row, data in zip(assessment.rows, numbers["rows"], strict=True)
        },
        **{group.label: (data, group.rules) for group, data in zip(assessment.groups, numbers["groups"], strict=True)},
    }
    for subject, expected in case["expect"].items():
        data, rules = subjects[subject]
        for name, text in expected.items():
            unit = f" ({unit_label(data['unit'])})" if name in ("value", "limit") and data["unit"] else ""
            yield Check(
                case["source"],
                f"{assessment.standard.key}, {subject}: {_WORDS.get(name, name)}{unit}",
                text,
                data[name],
                rules,
            )
