"""The result of assessing a report."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from rfreport.model.radios import Mode
from rfreport.problems import KeyPath
from rfreport.rules.outcome import Outcome, Share, Step
from rfreport.rules.rule import Rule
from rfreport.rules.source import Source
from rfreport.rules.standard import Method, Standard


class Verdict(StrEnum):
    PASS = "pass"
    EVALUATION_REQUIRED = "evaluation-required"
    FAIL = "fail"


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=list(Verdict).index)


@dataclass(frozen=True, eq=False)
class Transmitter:
    """One mode of one radio, with its power chain. `key` tells it from modes of the same name."""

    radio: str
    name: str
    key: str
    path: KeyPath
    mode: Mode
    source: Source
    maximum_dbm: float | None
    gain_dbi: float | None
    steps: tuple[Step, ...]

    @property
    def label(self) -> str:
        return self.radio if self.name == self.radio else f"{self.radio} / {self.name}"


@dataclass(frozen=True)
class Advice:
    """Either change alone would pass. None where no such change helps."""

    distance_cm: float | None
    reduction_db: float | None


@dataclass(frozen=True)
class Row:
    """Without an `outcome` no method applies, and `why` says so. Otherwise `why` explains a choice."""

    transmitter: Transmitter
    method: Method
    outcome: Outcome | None
    why: str = ""
    advice: Advice | None = None

    @property
    def verdict(self) -> Verdict:
        if self.outcome and self.outcome.passes:
            return Verdict.PASS
        return Verdict.FAIL if self.outcome and self.outcome.evaluation else Verdict.EVALUATION_REQUIRED

    @property
    def ratio(self) -> float | None:
        return self.outcome.ratio if self.outcome else None

    @property
    def share(self) -> Share | None:
        return self.outcome.share if self.outcome else None

    @property
    def working(self) -> tuple[Step, ...]:
        """From the stated level to the ratio. The ERP is left out where the method has no use for it."""
        if self.outcome is None:
            return ()
        uses_erp = any("ERP" in step.symbols for step in self.outcome.steps)
        chain = (step for step in self.transmitter.steps if uses_erp or not step.symbols.startswith("ERP"))
        return (*chain, *self.outcome.steps)

    @property
    def min_distance_cm(self) -> float | None:
        return max((reach.distance_cm for reach in self.outcome.reach), default=None) if self.outcome else None


@dataclass(frozen=True)
class Group:
    """`terms` holds each radio's worst row. `sum` is None where one of them cannot join a sum."""

    index: int
    kind: str
    terms: tuple[Row, ...]
    sum: float | None
    verdict: Verdict
    rules: tuple[Rule, ...]
    why: str = ""
    min_distance_cm: float | None = None
    advice: Advice | None = None

    @property
    def radios(self) -> tuple[str, ...]:
        return tuple(term.transmitter.radio for term in self.terms)

    @property
    def label(self) -> str:
        return " + ".join(self.radios)


@dataclass(frozen=True)
class Assessment:
    standard: Standard
    rows: tuple[Row, ...]
    groups: tuple[Group, ...]

    @property
    def verdict(self) -> Verdict:
        return worst([*(row.verdict for row in self.rows), *(group.verdict for group in self.groups)])

    @property
    def worst_ratio(self) -> float | None:
        ratios = [*(row.ratio for row in self.rows), *(group.sum for group in self.groups)]
        return max((ratio for ratio in ratios if ratio is not None), default=None)

    @property
    def rules(self) -> tuple[Rule, ...]:
        """The rules that the results rest on, in the standard's order."""
        used = {rule.key for row in self.rows if row.outcome for rule in row.outcome.rules}
        used |= {rule.key for group in self.groups for rule in group.rules}
        demand = self.standard.demand
        if demand and any(row.method is demand.method and not row.outcome for row in self.rows):
            used.add(demand.rule.key)
        return tuple(rule for rule in self.standard.rules if rule.key in used)


@dataclass(frozen=True)
class Finding:
    """An `assumption` bears on the result, so the issued report prints it too."""

    code: str
    subject: str
    message: str
    location: str
    remedy: str
    assumption: bool
    accepted_because: str | None = None

    @property
    def text(self) -> str:
        return f"{self.subject}: {self.message}" if self.subject else self.message

    def __str__(self) -> str:
        closing = f"Accepted: {self.accepted_because}" if self.accepted_because else self.remedy
        return f"{self.location}: [{self.code}] {self.text} {closing}"


@dataclass(frozen=True)
class Result:
    """`separation_cm` is set for a mobile device that passes: the distance for its manual."""

    transmitters: tuple[Transmitter, ...]
    assessments: tuple[Assessment, ...]
    findings: tuple[Finding, ...]
    separation_cm: float | None

    @property
    def verdict(self) -> Verdict:
        return worst(assessment.verdict for assessment in self.assessments)

    @property
    def worst_ratio(self) -> float | None:
        return max((a.worst_ratio for a in self.assessments if a.worst_ratio is not None), default=None)

    @property
    def open_findings(self) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if finding.accepted_because is None)
