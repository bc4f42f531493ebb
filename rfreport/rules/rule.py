"""A rule as a report prints it: citation, status, formulas and tables."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from rfreport.model.report import Population


class Status(StrEnum):
    RULE_TEXT = "checked against the rule text"
    RESTATED = "checked against documents that restate it"
    CONVENTION = "a convention, stated in the report"
    UNCONFIRMED = "unconfirmed"


@dataclass(frozen=True)
class PrintedTable:
    caption: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    population: Population | None = None


@dataclass(frozen=True)
class Rule:
    """`formulas` are LaTeX. In other text, `^{}` raises and `_{}` lowers."""

    key: str
    title: str
    citation: str
    status: Status
    text: str
    formulas: tuple[str, ...] = ()
    tables: tuple[PrintedTable, ...] = ()


def cited(rules: Iterable[Rule]) -> str:
    return "; ".join(dict.fromkeys(rule.citation for rule in rules))
