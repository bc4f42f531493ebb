"""A result as the JSON that `check --json` prints and a record keeps. Numbers are unrounded."""

from typing import Any

from rfreport.assessment.result import Advice, Finding, Group, Result, Row
from rfreport.assessment.wording import manual_sentence
from rfreport.model.base import FORMAT
from rfreport.rules.rule import cited
from rfreport.units.printing import plain

Json = dict[str, Any]
_OUTCOME_FIELDS = ("frequency_mhz", "distance_cm", "value", "limit", "unit", "ratio", "max_gain_dbi")


def as_json(result: Result) -> Json:
    return {
        "format": FORMAT,
        **figures(result),
        "manual_sentence": manual_sentence(result),
        "findings": [_finding(finding) for finding in result.open_findings],
        "accepted_findings": [
            _finding(f) | {"reason": f.accepted_because} for f in result.findings if f.accepted_because
        ],
    }


def figures(result: Result) -> Json:
    """The part that depends on the device alone."""
    return {
        "verdict": result.verdict.value,
        "assessments": [
            {
                "standard": assessment.standard.key,
                "verdict": assessment.verdict.value,
                "rows": [_row(row) for row in assessment.rows],
                "groups": [_group(group) for group in assessment.groups],
            }
            for assessment in result.assessments
        ],
    }


def _row(row: Row) -> Json:
    outcome, transmitter = row.outcome, row.transmitter
    return {
        "radio": transmitter.radio,
        "mode": transmitter.name,
        "key": transmitter.key,
        "method": row.method.key,
        **{name: getattr(outcome, name, None) for name in _OUTCOME_FIELDS},
        **({"rounded_value": outcome.rounded_value} if outcome and outcome.rounded_value is not None else {}),
        "verdict": row.verdict.value,
        "min_distance_cm": row.min_distance_cm,
        "sum_term": row.share.fraction if row.share else None,
        "sar_w_kg": row.share.sar_w_kg if row.share else None,
        **_advice(row.advice),
        "why": row.why,
        "citation": cited(outcome.rules if outcome else ()),
        "working": [plain(" = ".join(filter(None, step))) for step in row.working],
    }


def _group(group: Group) -> Json:
    return {
        "radios": list(group.radios),
        "kind": group.kind,
        "modes": [term.transmitter.name for term in group.terms],
        "sum": group.sum,
        "verdict": group.verdict.value,
        "min_distance_cm": group.min_distance_cm,
        **_advice(group.advice),
        "why": group.why,
        "citation": cited(group.rules),
    }


def _advice(advice: Advice | None) -> Json:
    return {"passes_at_cm": advice and advice.distance_cm, "passes_reduced_by_db": advice and advice.reduction_db}


def _finding(finding: Finding) -> Json:
    return {"code": finding.code, "message": finding.text, "location": finding.location, "remedy": finding.remedy}
