"""Every kind of finding, by its stable code."""

from typing import NamedTuple

from rfreport.problems import KeyPath


class Kind(NamedTuple):
    meaning: str
    remedy: str
    assumption: bool = False


class Observation(NamedTuple):
    """A finding before it is given its place and remedy."""

    code: str
    path: KeyPath
    subject: str
    message: str
    radio: str | None = None


UNCONFIRMED = "rule-unconfirmed"
KINDS = {
    "power-above-tune-up": Kind(
        "The measured power is above the tune-up maximum.", "Have the client correct the tune-up data.", True
    ),
    "no-tolerance": Kind(
        "A level has no tolerance.", "Add tolerance or a ± to tune_up; write 0 dB if the level is the maximum.", True
    ),
    "available-power-unknown": Kind(
        "A radiated level stands in for the available power.", "Add the antenna gain.", True
    ),
    "near-field": Kind("A far-field formula is used inside λ/2π.", "Measure E and H at the use distance.", True),
    "duty-cycle-basis": Kind("A duty cycle below 100 % has no stated basis.", "Add duty_cycle_basis.", True),
    "simultaneous-assumed": Kind(
        "All radios are taken to transmit together.", "List the groups under simultaneous, or write [].", True
    ),
    "antenna-range-partial": Kind(
        "An antenna's table covers only part of a band.", "Add gains for the rest of the band.", True
    ),
    "threshold-supplied": Kind(
        "A threshold comes from the lab, not from the rule.", "Check it against the cited source.", True
    ),
    "limb-relaxation": Kind(
        "Nerve stimulation is shown for a limb only.", "Add a mode measured where the trunk would be.", True
    ),
    "rounding-decides": Kind(
        "The rounding that the rule orders decides the verdict.", "Check the power; the rounded result holds.", True
    ),
    "input-unused": Kind(
        "A measurement or threshold does not apply, and is not used.", "Check its mode's frequency and distance.", True
    ),
    "near-limit": Kind("A passing ratio is within 1 dB of its limit.", "Check the power, gain and tolerance."),
    "method-not-applicable": Kind(
        "No method that was asked for covers a mode.", "Use auto or another method, or add a measurement."
    ),
    "superseded-edition": Kind(
        "The edition is no longer accepted on the report's date.", "Use the current edition for a new filing."
    ),
    UNCONFIRMED: Kind(
        "A result rests on an unconfirmed rule.",
        "Hold rfreport rules against your copy of the standard, "
        "then list the rule under confirmed_rules in the lab profile.",
    ),
    "implausible-frequency": Kind(
        "The frequency does not suit the technology's name.", "Check the number and its unit."
    ),
    "malformed-fcc-id": Kind("The FCC ID has the wrong form.", "Check it against the grant or the label."),
    "malformed-ic-number": Kind("The IC number has the wrong form.", "Check it against the certificate or the label."),
    "out-of-calibration": Kind(
        "An instrument was not in calibration on the test date.", "Correct the dates, or repeat the measurement."
    ),
    "dates-out-of-order": Kind("Receipt, test, earlier releases and issue are out of order.", "Correct the dates."),
    "text-cut-at-hash": Kind("YAML read the end of a value as a comment.", 'Put the value in "quotes".'),
    "encoding-guessed": Kind(
        "The file's code page was guessed.", "Save it as UTF-8, or set encoding in the lab profile."
    ),
    "hidden-row": Kind("A hidden spreadsheet row was read.", "Show the row, or delete it."),
    "doubtful-cell": Kind("A cell may not mean what it was read as.", "Type its value in full, with the unit."),
    "sheet-ignored": Kind("A sheet of the report workbook was not read.", "Rename or remove the sheet."),
}
