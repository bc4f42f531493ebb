"""The stylesheet of a lab's reports: fonts, profile values, the style, and the lab's own rules."""

import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from rfreport.files import STYLES
from rfreport.model.lab import Lab
from rfreport.reading.assets import Asset

_SANS = "Source Sans Pro"
_BUNDLED = {_SANS: "font_source_sans_pro", "Source Serif Pro": "font_source_serif_pro"}
_FACES = (("Regular", 400, "normal"), ("Semibold", 700, "normal"), ("It", 400, "italic"))


@dataclass(frozen=True)
class Styling:
    """`installed_families` are those that the computer has to provide."""

    css: str
    fonts: Mapping[str, bytes]
    installed_families: frozenset[str]


def styling(lab: Lab, assets: Mapping[str, Asset]) -> Styling:
    own = [(name, assets[name].content, *_described(assets[name].content)) for name in lab.fonts.files]
    named = {lab.fonts.body, lab.fonts.headings}
    faces = [face for family in sorted((named | {_SANS}) & _BUNDLED.keys()) for face in _bundled(family)] + own
    fallbacks = "".join(f', "{family}"' for family in dict.fromkeys([_SANS, *(face[2] for face in own)]))
    parts = [
        *(
            f'@font-face {{ font-family: "{family}"; font-weight: {weight}; font-style: {slant};'
            f' src: url("asset:{name}") }}'
            for name, _, family, weight, slant in faces
        ),
        f"@page {{ size: {lab.paper} }}",
        f":root {{ --primary: {lab.colours.primary}; --tint: {lab.colours.tint};"
        f' --body: "{lab.fonts.body}"{fallbacks}; --headings: "{lab.fonts.headings}"{fallbacks} }}',
        (STYLES / "base.css").read_text(encoding="utf-8"),
        (STYLES / lab.style / "style.css").read_text(encoding="utf-8"),
        assets[lab.stylesheet].content.decode() if lab.stylesheet else "",
    ]
    provided = {face[2] for face in faces}
    return Styling("\n".join(parts), {face[0]: face[1] for face in faces}, frozenset(named - provided))


def _bundled(family: str) -> Iterator[tuple[str, bytes, str, int, str]]:
    for face, weight, slant in _FACES:
        name = f"{family.replace(' ', '')}-{face}.ttf"
        yield name, _bundled_file(_BUNDLED[family], name), family, weight, slant


@cache
def _bundled_file(package: str, name: str) -> bytes:
    spec = find_spec(package)
    assert spec and spec.origin
    return (Path(spec.origin).parent / "files" / name).read_bytes()


def _described(content: bytes) -> tuple[str, int, str]:
    from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

    font = TTFont(io.BytesIO(content), fontNumber=0, lazy=True)
    family = "".join(c for c in str(font["name"].getBestFamilyName()) if c.isalnum() or c in " -_.")
    bold, italic = font["head"].macStyle & 1, font["head"].macStyle & 2
    return family, 700 if bold else 400, "italic" if italic else "normal"
