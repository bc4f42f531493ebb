"""SAR limits, which the FCC and ISED share, and measured SAR against them."""

from rfreport.rules.exemptions import require_band
from rfreport.rules.outcome import NotApplicableError, Outcome, Share, Step
from rfreport.rules.rule import PrintedTable, Rule
from rfreport.rules.source import Source
from rfreport.rules.standard import Method
from rfreport.units.printing import figure, ratio_figure, short
from rfreport.units.registry import number_in, quantity

# W/kg over 1 g, and over 10 g of a limb.
SAR_LIMITS = {"general": (1.6, 4.0), "occupational": (8.0, 20.0)}
SAR_TABLE = PrintedTable(
    "Peak spatial-average SAR limits",
    ("Population", "Head and trunk, 1 g (W/kg)", "Limbs, 10 g (W/kg)"),
    tuple((population.title(), *map(short, limits)) for population, limits in SAR_LIMITS.items()),
)
SAR_TEXT = "From 100 kHz to 6 GHz, a measured SAR is compared with the limit for the exposed part of the body."


def sar_limit(source: Source) -> float:
    return SAR_LIMITS[source.population][source.body == "limb"]


def measured_sar(rule: Rule) -> Method:
    def apply(source: Source) -> Outcome:
        if source.readings.sar is None:
            raise NotApplicableError("no SAR is given")
        require_band(source, 0.1, 6000)
        sar, limit = number_in(source.readings.sar, "W/kg"), sar_limit(source)
        ratio = number_in(source.readings.sar / quantity(limit, "W/kg"), "")
        return Outcome(
            frequency_mhz=source.band.low_mhz,
            distance_cm=source.distance_cm,
            symbol="SAR",
            value=sar,
            limit=limit,
            unit="W/kg",
            ratio=ratio,
            evaluation=True,
            rules=(rule,),
            steps=(Step("SAR / limit", f"{figure(sar)} W/kg / {short(limit)} W/kg", ratio_figure(ratio)),),
            share=Share(ratio, sar),
        )

    return Method("measured-sar", "Measured SAR", apply)
