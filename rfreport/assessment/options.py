"""The rows that a transmitter could have under one standard, best first."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from rfreport.assessment.result import Row, Transmitter, Verdict
from rfreport.rules.outcome import NotApplicableError
from rfreport.rules.rule import Status
from rfreport.rules.source import Source
from rfreport.rules.standard import Method, Standard


@dataclass(frozen=True)
class Request:
    """One standard as the input asks for it."""

    standard: Standard
    method: str
    antenna_spacing_cm: float | None = None

    @property
    def methods(self) -> list[Method]:
        return [method for method in self.standard.methods if self.method in ("auto", method.key)]


def attempt(transmitter: Transmitter, method: Method) -> Row:
    try:
        return Row(transmitter, method, method.apply(transmitter.source))
    except NotApplicableError as reason:
        return Row(transmitter, method, None, f"{method.title} does not apply: {reason}.")


def has_reading_for(method: Method, source: Source) -> bool:
    readings = source.readings
    values = (readings.sar,) if method.key == "measured-sar" else (readings.e_field, readings.h_field)
    return any(value is not None for value in values)


def options(transmitter: Transmitter, request: Request) -> list[Row]:
    """Never empty. A measurement is the only option, so that no calculation can overrule it."""
    source = transmitter.source
    measured = [attempt(transmitter, m) for m in request.standard.measurements if has_reading_for(m, source)]
    if usable := [row for row in measured if row.outcome]:
        return [replace(max(usable, key=lambda row: row.ratio or 0), why="A measurement takes precedence.")]
    calculated = [attempt(transmitter, method) for method in request.methods]
    rows = sorted((row for row in calculated if row.outcome), key=_preference)
    if not rows:
        tried = measured if measured and source.levels is None else calculated
        return [replace(tried[0], why=" ".join(row.why for row in tried))]
    return [replace(rows[0], why=_why(rows)), *rows[1:]] if request.method == "auto" else rows


def demanded(transmitter: Transmitter, standard: Standard) -> Row | None:
    demand = standard.demand
    if demand is None or not demand.needed(transmitter.source):
        return None
    row = attempt(transmitter, demand.method)
    return replace(row, why=row.why.replace("does not apply", "is not shown"))


def _preference(row: Row) -> tuple[int, bool, bool, float]:
    """Passing first: exemptions, then confirmed rules, then the lowest ratio. Then a failed limit."""
    assert row.outcome
    standing = (Verdict.PASS, Verdict.FAIL, Verdict.EVALUATION_REQUIRED).index(row.verdict)
    unconfirmed = any(rule.status is Status.UNCONFIRMED for rule in row.outcome.rules)
    return standing, row.outcome.evaluation, unconfirmed and not standing, row.outcome.ratio


def _why(rows: Sequence[Row]) -> str:
    best = rows[0]
    assert best.outcome
    if len(rows) == 1:
        return "It is the only method that applies."
    if best.outcome.evaluation:
        return "No exemption is met, so the exposure is evaluated."
    if not best.outcome.passes:
        return "No exemption is met; this one comes closest."
    met = [row.ratio or 0 for row in rows if row.outcome and row.outcome.passes and not row.outcome.evaluation]
    if len(met) == 1:
        return "This exemption is met, so no evaluation is needed."
    if best.outcome.ratio > min(met):
        return "Of the exemptions that are met, it rests on a confirmed rule."
    return "Of the exemptions that are met, it has the lowest ratio."
