"""Findings about what an assessment rests on."""

from collections.abc import Collection, Iterator
from datetime import date

from rfreport.assessment.findings.kinds import UNCONFIRMED, Observation
from rfreport.assessment.options import attempt, has_reading_for
from rfreport.assessment.result import Assessment, Row, Verdict
from rfreport.rules.outcome import Note
from rfreport.rules.rule import Status
from rfreport.units.decibels import from_db
from rfreport.units.printing import plain, ratio_figure

NEAR_LIMIT = from_db(-1)


def observe(assessment: Assessment, confirmed: Collection[str], day: date) -> Iterator[Observation]:
    standard = assessment.standard
    at = ("standards", standard.key)
    if standard.superseded and day >= standard.superseded[0]:
        since, successor = standard.superseded
        message = f"{standard.title} is not accepted for new filings since {since}; {successor} is."
        yield Observation("superseded-edition", at, "", message)
    for rule in assessment.rules:
        if rule.status is Status.UNCONFIRMED and rule.key not in confirmed:
            yield Observation(
                UNCONFIRMED, at, "", f"The rule {rule.key} ({rule.title}, {rule.citation}) is unconfirmed."
            )
    # A group's exemption may rest on an outcome that no row prints.
    for row in (*assessment.rows, *(term for group in assessment.groups for term in group.terms)):
        t = row.transmitter
        for code, message in _notes(row, assessment):
            yield Observation(code, t.path, t.label, message, t.radio)
    for group in assessment.groups:
        if group.verdict is Verdict.PASS and group.sum is not None and group.sum >= NEAR_LIMIT:
            yield Observation(
                "near-limit", ("simultaneous", group.index), group.label, _near(standard.key, "sum", group.sum)
            )


def _near(standard: str, what: str, ratio: float) -> str:
    return f"The {standard} {what} of {plain(ratio_figure(ratio))} is within 1 dB of its limit."


def _notes(row: Row, assessment: Assessment) -> Iterator[Note]:
    standard, source = assessment.standard, row.transmitter.source
    if row.outcome is None:
        yield Note("method-not-applicable", f"Under {standard.key}: {row.why}")
    else:
        yield from row.outcome.notes
        if row.outcome.passes and row.outcome.ratio >= NEAR_LIMIT:
            yield Note("near-limit", _near(standard.key, "ratio", row.outcome.ratio))
    usable = {
        m.key for m in standard.measurements if has_reading_for(m, source) and attempt(row.transmitter, m).outcome
    }
    if source.readings.sar is not None and "measured-sar" not in usable:
        yield Note("input-unused", f"The measured SAR is not used under {standard.title}.")
    has_fields = source.readings.e_field is not None or source.readings.h_field is not None
    if has_fields and "measured-fields" not in usable and not (standard.demand and standard.demand.needed(source)):
        yield Note("input-unused", f"The measured fields are not used under {standard.title}.")
