"""RSS-102 Issue 6: Issue 5 with a new SAR table and two further exemptions."""

from collections import defaultdict
from dataclasses import replace

from rfreport.rules.exemptions import exemption, greater_of_power_and, require_known_distance, require_portable
from rfreport.rules.outcome import Outcome, Share, Step, require
from rfreport.rules.rss_102 import Issue
from rfreport.rules.rule import Rule, Status
from rfreport.rules.source import Source
from rfreport.units.printing import figure, ratio_figure, short
from rfreport.units.registry import exactly_in, number_in, quantity

TITLE = "RSS-102 Issue 6"
SAR_EXEMPTION_MW = {
    300: (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
    450: (32, 71, 87, 104, 124, 147, 175, 208, 248, 296),
    835: (21, 32, 41, 54, 72, 96, 129, 172, 228, 298),
    1900: (6, 10, 18, 33, 57, 92, 138, 194, 257, 323),
    2450: (3, 7, 16, 32, 56, 89, 128, 170, 209, 245),
    3500: (2, 6, 15, 29, 50, 72, 94, 114, 134, 158),
    5800: (1, 5, 13, 23, 32, 41, 54, 74, 102, 128),
}
MILLIMETRE_WAVE_SHARE = 0.1

ONE_MILLIWATT = Rule(
    "ised-6-one-milliwatt", "1 mW exemption from 6 to 30 GHz", TITLE, Status.RESTATED,
    "From 6 to 30 GHz, a portable source is exempt if neither P nor its EIRP exceeds 1 mW. It adds "
    f"{MILLIMETRE_WAVE_SHARE} times its ratio to a sum.",
)  # fmt: skip
COIL = Rule(
    "ised-6-coil", "Exemption of small coils from nerve stimulation", TITLE, Status.UNCONFIRMED,
    "A coil at most 100 mm across, at a distance x from 0.15 to 50 mm, needs no measurement if its turns n "
    "and RMS current I in amperes satisfy:",
    (r"n\,I \le \frac{24}{\frac{7.827}{(x + 0.2786)^{0.1557}} - 3.953}",),
)  # fmt: skip


class Issue6(Issue):
    def sar_exemption(self, source: Source) -> Outcome:
        if source.band.high_mhz <= 6000 or not source.band.within(6000, 30_000):
            return super().sar_exemption(source)
        level = greater_of_power_and("EIRP", source)
        require_portable(source)
        outcome = exemption(level, quantity(1, "mW"), source.band.low_mhz, source.distance_cm, (ONE_MILLIWATT,))
        return replace(outcome, share=Share(MILLIMETRE_WAVE_SHARE * outcome.ratio) if outcome.passes else None)

    def nerve_stimulation(self, source: Source) -> Outcome:
        coil = source.coil
        if coil is None or source.readings.e_field is not None or source.readings.h_field is not None:
            return super().nerve_stimulation(source)
        require_known_distance(source)
        x = exactly_in(source.distance, "mm")
        require(exactly_in(coil.size.quantity, "mm") <= 100, "the coil is over 100 mm across")
        require(0.15 <= x <= 50, "the coil exemption covers only 0.15 to 50 mm")
        amperes = number_in(coil.current.quantity, "A")
        value, limit = coil.turns * amperes, 24 / (7.827 / (x + 0.2786) ** 0.1557 - 3.953)
        return Outcome(
            frequency_mhz=source.band.low_mhz,
            distance_cm=source.distance_cm,
            symbol="n·I",
            value=value,
            limit=limit,
            unit="A",
            ratio=value / limit,
            evaluation=False,
            rules=(COIL,),
            steps=(
                Step("n I", f"{coil.turns} × {short(amperes)} A", f"{figure(value)} A"),
                Step("Threshold", f"24 / (7.827 / ({short(x)} + 0.2786)^{{0.1557}} − 3.953)", f"{figure(limit)} A"),
                Step("n I / threshold", f"{figure(value)} / {figure(limit)}", ratio_figure(value / limit)),
            ),
            share=Share(value / limit),
        )


# Its clause numbers could not be checked, so none is cited.
_ISSUE = Issue6.of("ised-6", SAR_EXEMPTION_MW, defaultdict(lambda: TITLE), Status.UNCONFIRMED)
STANDARD = _ISSUE.standard("ised-6", TITLE, ONE_MILLIWATT, COIL)
