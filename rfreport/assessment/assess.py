"""A report to its result."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from rfreport.assessment import power_chain
from rfreport.assessment.advice import with_advice
from rfreport.assessment.choice import assess_standard
from rfreport.assessment.findings import of_paperwork, of_radios, of_results
from rfreport.assessment.findings.kinds import KINDS, UNCONFIRMED
from rfreport.assessment.options import Request
from rfreport.assessment.result import Assessment, Finding, Result, Transmitter, Verdict
from rfreport.model.consistency import Offer
from rfreport.model.report import Report
from rfreport.reading.inputs import Input
from rfreport.reading.vocabulary import Vocabulary
from rfreport.rules.catalogue import RULES, STANDARDS
from rfreport.units.printing import rounded_up
from rfreport.units.registry import exactly_in

VOCABULARY = Vocabulary(
    standards={key: Offer([m.key for m in standard.methods], standard.excludes) for key, standard in STANDARDS.items()},
    methods=sorted({method.key for standard in STANDARDS.values() for method in standard.all_methods}),
    rules=list(RULES),
    acceptable_findings=[code for code in KINDS if code != UNCONFIRMED],
)


def calculate(report: Report) -> Result:
    """The numbers and verdicts, without findings."""
    transmitters = power_chain.transmitters(report)
    spacing = report.exposure.antenna_spacing
    spacing_cm = exactly_in(spacing.quantity, "cm") if spacing else None
    requests = [Request(STANDARDS[key], method, spacing_cm) for key, method in report.standards.items()]
    assessments = tuple(
        with_advice(assess_standard(request, transmitters, report.groups), request) for request in requests
    )
    return Result(transmitters, assessments, (), _separation_cm(transmitters, assessments))


def with_findings(result: Result, given: Input, issued_on: date | None) -> Result:
    return replace(result, findings=tuple(dict.fromkeys(_findings(given, result, issued_on))))


def _separation_cm(transmitters: Sequence[Transmitter], assessments: Sequence[Assessment]) -> float | None:
    if all(t.source.mobile for t in transmitters) and all(a.verdict is Verdict.PASS for a in assessments):
        return rounded_up(max(t.source.distance_cm for t in transmitters), 0)
    return None


def _findings(given: Input, result: Result, issued_on: date | None) -> Iterator[Finding]:
    report, lab = given.report, given.lab

    def finding(code: str, subject: str, message: str, location: str, radio: str | None) -> Finding:
        reasons = (a.reason for a in (*report.accept, *lab.accept) if a.code == code and a.radio in (None, radio))
        return Finding(
            code, subject, message, location, KINDS[code].remedy, KINDS[code].assumption, next(reasons, None)
        )

    for notice in given.tree.notices:
        yield finding(notice.code, "", notice.message, notice.location, None)
    observations = [*of_paperwork.observe(report, issued_on), *of_radios.observe(report, result.transmitters)]
    for assessment in result.assessments:
        observations += of_results.observe(assessment, lab.confirmed_rules, issued_on or date.today())
    for code, path, subject, message, radio in observations:
        yield finding(code, subject, message, given.tree.locate(path), radio)
