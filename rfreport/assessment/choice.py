"""Choose one method for each transmitter, so that the device passes if any choice lets it.

A row only ever moves to a smaller term, which cannot hurt another group. So one pass is enough.
"""

from collections.abc import Sequence
from dataclasses import replace

from rfreport.assessment import sums
from rfreport.assessment.options import Request, demanded, options
from rfreport.assessment.result import Assessment, Group, Row, Transmitter, Verdict
from rfreport.rules.outcome import within_limit

_FOR_THE_SUM = "It gives the lowest term in the simultaneous sum."
_FOR_THE_GROUP = "The group that it belongs to is exempt on this basis."


def assess_standard(
    request: Request, transmitters: Sequence[Transmitter], groups: Sequence[Sequence[str]]
) -> Assessment:
    choice = _Choice(request, transmitters)
    members = [[choice.by_radio[name] for name in group] for group in groups]
    exempt = [choice.settle(radios) for radios in members]
    summing = {t for radios, apart in zip(members, exempt, strict=True) if not apart for radio in radios for t in radio}
    for radios, apart in zip(members, exempt, strict=True):
        if apart:
            choice.align([t for radio in radios for t in radio if t not in summing])
    extra = {t: row for t in transmitters if (row := demanded(t, request.standard))}
    found = []
    for index, (radios, apart) in enumerate(zip(members, exempt, strict=True)):
        found.append((apart and choice.exemption(index, radios)) or choice.summed(index, radios))
        demanding = [rows for radio in radios if (rows := [extra[t] for t in radio if t in extra])]
        if request.standard.demand and len(demanding) > 1:
            demand = request.standard.demand
            found.append(sums.summed(index, demand.method.key, demanding, demand.rule))
    ordered = tuple(row for t in transmitters for row in (choice.rows[t], extra.get(t)) if row)
    return Assessment(request.standard, ordered, tuple(found))


Members = Sequence[Sequence[Transmitter]]


class _Choice:
    def __init__(self, request: Request, transmitters: Sequence[Transmitter]) -> None:
        self.request = request
        self.options = {t: options(t, request) for t in transmitters}
        self.rows = {t: rows[0] for t, rows in self.options.items()}
        self.by_radio: dict[str, list[Transmitter]] = {}
        for transmitter in transmitters:
            self.by_radio.setdefault(transmitter.radio, []).append(transmitter)

    def settle(self, radios: Members) -> bool:
        """Try exemptions, the group's own exemption, then evaluations. True for the second."""
        if self._lower(radios, evaluations=False):
            return False
        apart = self.exemption(0, radios)
        if apart and apart.verdict is Verdict.PASS:
            return True
        self._lower(radios, evaluations=True)
        rule = self.request.standard.group_exemption
        # Where it is the only method in use, its figure says more than a sum that cannot be formed.
        return bool(apart and rule and all(self.rows[t].method.key == rule.method for r in radios for t in r))

    def align(self, transmitters: Sequence[Transmitter]) -> None:
        for t in transmitters:
            row = self._exemption_row(t)
            if row and row.method is not self.rows[t].method:
                self.rows[t] = replace(row, why=_FOR_THE_GROUP)

    def summed(self, index: int, radios: Members) -> Group:
        standard = self.request.standard
        return sums.summed(index, "sum", self._rows_of(radios), standard.sum_rule, standard.mixed_sum_rule)

    def exemption(self, index: int, radios: Members) -> Group | None:
        rule = self.request.standard.group_exemption
        rows = [[row for t in radio if (row := self._exemption_row(t))] for radio in radios]
        if rule is None or list(map(len, rows)) != list(map(len, radios)):
            return None
        terms = tuple(max(radio, key=lambda row: row.ratio or 0) for radio in rows)
        value, passes, why = rule.apply([term.ratio or 0 for term in terms], self.request.antenna_spacing_cm)
        verdict = Verdict.PASS if passes else Verdict.EVALUATION_REQUIRED
        return Group(index, rule.method, terms, value, verdict, (rule.rule,), why)

    def _exemption_row(self, transmitter: Transmitter) -> Row | None:
        rule = self.request.standard.group_exemption
        rows = (row for row in self.options[transmitter] if rule and row.outcome and row.method.key == rule.method)
        return next(rows, None)

    def _rows_of(self, radios: Members) -> list[list[Row]]:
        return [[self.rows[t] for t in radio] for radio in radios]

    def _lowest(self, transmitter: Transmitter, evaluations: bool) -> Row:
        current = self.rows[transmitter]
        allowed = (
            row
            for row in self.options[transmitter]
            if row.outcome and row.outcome.passes and (evaluations or not row.outcome.evaluation)
        )
        return min((current, *allowed), key=sums.fraction)

    def _lower(self, radios: Members, *, evaluations: bool) -> bool:
        """Move radios to their lowest terms, the largest first, until the sum passes."""
        for radio in sorted(radios, key=lambda radio: -sums.total(self._rows_of([radio]))):
            if within_limit(sums.total(self._rows_of(radios))):
                return True
            lowest = {t: self._lowest(t, evaluations) for t in radio}
            floor = max(map(sums.fraction, lowest.values()))
            for t, row in lowest.items():
                if sums.fraction(self.rows[t]) > floor:
                    self.rows[t] = replace(row, why=_FOR_THE_SUM)
        return within_limit(sums.total(self._rows_of(radios)))
