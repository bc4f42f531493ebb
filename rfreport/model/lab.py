"""A lab's profile. A house style is a set of defaults for the same keys."""

import codecs
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field

from rfreport.model.base import FORMAT, Format, Locale, Model, Name, Paragraphs, Text
from rfreport.model.report import Acceptance, Role
from rfreport.problems import UnreadableError
from rfreport.units.dates import DATE_TOKENS, DateOrder
from rfreport.units.numbers import DecimalMark

Section = Literal[
    "cover", "contents", "lists", "summary", "history", "parties", "terms", "eut", "photos", "radios",
    "references", "criteria", "facility", "setup", "calculations", "rules", "results", "equipment",
    "uncertainty", "statement",
]  # fmt: skip
CoverPart = Literal["logo", "title", "device", "facts", "verdict", "signatures", "terms", "accreditations", "address"]
CoverFact = Literal[
    "number", "description", "model", "brand", "fcc_id", "ic", "client", "manufacturer", "standards",
    "received", "tested", "issued", "site", "order", "verdict", "template",
]  # fmt: skip
Mark = Literal["client-data", "status-boxes", "result-blocks", "validity"]
REQUIRED_SECTIONS: tuple[Section, ...] = ("cover", "results", "statement")


def _colour(text: str) -> str:
    if len(text) not in (4, 7) or text[0] != "#" or text[1:].strip("0123456789abcdefABCDEF"):
        raise UnreadableError("This is not a colour.", 'Write it in quotes, as in "#1f4e79".')
    return text


def _font_family(text: str) -> str:
    if not all(letter.isalnum() or letter in " -_." for letter in text):
        raise UnreadableError("This is not a font's name.", "Give one family, such as Noto Sans.")
    return text


def _date_format(pattern: str) -> str:
    letters = sorted(token[0] for token in DATE_TOKENS.findall(pattern))
    if letters != ["D", "M", "Y"]:
        remedy = "Use YYYY, one of M, MM, MMM, MON and MMMM, and D or DD, as in D MMMM YYYY."
        raise UnreadableError("A date needs its year, month and day once each.", remedy)
    return pattern


def _encoding(name: str) -> str:
    try:
        b"a".decode(name, errors="ignore")
    except (LookupError, ValueError):
        raise UnreadableError("This is not a text encoding.", "Name one such as cp1252 or gbk.") from None
    return codecs.lookup(name).name


def _numbered(label: str) -> str:
    if "{n}" not in label and "{nn}" not in label:
        raise UnreadableError("Every revision would get the same label.", 'Include {n} or {nn}, as in "A{n}".')
    return label


def _complete(sections: tuple[Section, ...]) -> tuple[Section, ...]:
    missing = [name for name in REQUIRED_SECTIONS if name not in sections]
    if missing or len(set(sections)) < len(sections) or sections[0] != "cover":
        remedy = f"Start with cover, include {' and '.join(REQUIRED_SECTIONS[1:])}, and name each once."
        raise UnreadableError("A report cannot be made from these sections.", remedy)
    return sections


Colour = Annotated[str, AfterValidator(_colour)]
FontFamily = Annotated[Name, AfterValidator(_font_family)]


class Site(Model):
    name: Name
    address: Text
    registration: Text | None = None


class Accreditation(Model):
    body: Name
    number: Name
    mark: Text | None = None
    note: Text | None = None


class Colours(Model):
    primary: Colour = "#1d3f66"
    tint: Colour = "#eaf0f7"


class Fonts(Model):
    body: FontFamily = "Source Sans Pro"
    headings: FontFamily = "Source Sans Pro"
    files: tuple[Text, ...] = ()


class Legal(Model):
    terms: Paragraphs = ("Reproduce this report only in full, unless the laboratory agrees in writing.",)
    client_data: Text = (
        "The client supplied the description of the device, its tune-up data, antenna gains, duty cycles and "
        "distances. The laboratory has not verified them, and the results depend on them."
    )
    certification: Paragraphs = ()
    decision_rule: Text = (
        "Simple acceptance: a result meets its limit if it does not exceed it. "
        "Measurement uncertainty is neither added nor subtracted."
    )


class RevisionLabels(Model):
    first: Annotated[str, Field(max_length=20)] = ""
    later: Annotated[Name, AfterValidator(_numbered)] = "A{n}"
    separator: Annotated[str, Field(max_length=20)] = ""

    def label(self, index: int) -> str:
        return self.later.replace("{nn}", f"{index:02}").replace("{n}", f"{index}") if index else self.first

    def identifier(self, number: str, label: str) -> str:
        return f"{number}{self.separator}{label}" if label else number


class Lab(Model):
    format: Format = FORMAT
    name: Name | None = None
    address: Paragraphs = ()
    phone: Name | None = None
    email: Name | None = None
    web: Name | None = None
    sites: tuple[Site, ...] = ()
    logo: Text | None = None
    accreditations: tuple[Accreditation, ...] = ()

    style: Name = "standard"
    title: Name = "RF Exposure Report"
    colours: Colours = Field(default_factory=Colours)
    fonts: Fonts = Field(default_factory=Fonts)
    paper: Literal["A4", "Letter"] = "A4"
    date_format: Annotated[Name, AfterValidator(_date_format)] = "D MMMM YYYY"
    template_number: Name | None = None
    legal: Legal = Field(default_factory=Legal)
    roles: dict[Role, Name] = Field(default_factory=dict)
    signature_images: dict[Name, Text] = Field(default_factory=dict)
    signatures_in: Literal["cover", "summary", "statement"] = "cover"
    revision_labels: RevisionLabels = Field(default_factory=RevisionLabels)
    sections: Annotated[tuple[Section, ...], AfterValidator(_complete)] = (
        "cover", "contents", "summary", "history", "parties", "eut", "photos", "radios", "references",
        "setup", "rules", "results", "equipment", "uncertainty", "statement",
    )  # fmt: skip
    appendices: tuple[Section, ...] = ()
    headings: dict[Section, Name] = Field(default_factory=dict)
    cover: tuple[CoverPart, ...] = (
        "logo", "title", "device", "verdict", "facts", "signatures", "accreditations", "address",
    )  # fmt: skip
    cover_facts: tuple[CoverFact, ...] = ("number", "client", "fcc_id", "ic", "standards", "tested", "issued")
    marks: tuple[Mark, ...] = ()
    stylesheet: Text | None = None
    blocks: dict[Name, Text] = Field(default_factory=dict)

    embed_record: bool = True
    confirmed_rules: tuple[Name, ...] = ()
    accept: tuple[Acceptance, ...] = ()
    decimal_mark: DecimalMark | None = None
    date_order: DateOrder | None = None
    encoding: Annotated[str, AfterValidator(_encoding)] | None = None

    @property
    def locale(self) -> Locale:
        return Locale(self.decimal_mark, self.date_order)

    def over(self, style: Self) -> Self:
        """This profile, with the style's value for every key that it leaves out."""
        merged = style.model_dump(exclude_unset=True)
        for key, value in self.model_dump(exclude_unset=True).items():
            merged[key] = merged.get(key, {}) | value if isinstance(value, dict) else value
        return self.model_validate(merged)
