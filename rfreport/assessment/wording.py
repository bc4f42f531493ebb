"""Words and figures that the console and the report must say alike."""

from collections.abc import Iterator

from rfreport.assessment.result import Advice, Assessment, Result, Verdict
from rfreport.rules.outcome import Outcome
from rfreport.units.printing import digits_apart, figure, fixed, short
from rfreport.units.registry import denoised

VERDICTS = {Verdict.PASS: "Pass", Verdict.FAIL: "Fail", Verdict.EVALUATION_REQUIRED: "Evaluation required"}


def value_and_limit(outcome: Outcome) -> tuple[str, str]:
    digits = digits_apart(denoised(outcome.value), denoised(outcome.limit))
    if outcome.rounded_value is not None:
        return f"{figure(outcome.value, digits)} ({fixed(outcome.rounded_value, 1)})", fixed(outcome.limit, 1)
    return figure(outcome.value, digits), figure(outcome.limit, digits)


def shortfalls(assessment: Assessment) -> Iterator[tuple[str, str]]:
    """Each row and group that does not pass, with why and what would pass."""
    for row in assessment.rows:
        if row.advice:
            state = "The limit is exceeded." if row.verdict is Verdict.FAIL else "The exemption is not met."
            yield row.transmitter.key, f"{state if row.outcome else row.why} {_advice(row.advice)}"
    for group in assessment.groups:
        if group.advice:
            yield group.label, f"{group.why or 'The sum is above 1.'} {_advice(group.advice)}"


def _advice(advice: Advice) -> str:
    changes = []
    if advice.distance_cm is not None:
        changes.append(f"at a distance of {short(advice.distance_cm)} cm")
    if advice.reduction_db is not None:
        changes.append(f"with {fixed(advice.reduction_db)} dB less power")
    if not changes:
        return "Neither distance nor power changes that; it needs a measurement or another method."
    return f"It would pass {', or '.join(changes)}."


def manual_sentence(result: Result) -> str | None:
    if result.separation_cm is None:
        return None
    distance = short(result.separation_cm)
    return f"Install and use this device so that its antennas stay at least {distance} cm from every person."
