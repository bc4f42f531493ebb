"""The files that an input names. Each is renamed after its content, so no local path goes further."""

import io
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from rfreport.files import digest
from rfreport.problems import KeyPath, UnreadableError
from rfreport.reading import limits, pictures
from rfreport.reading.decoding import decode
from rfreport.reading.disk import Disk, beside, confined
from rfreport.reading.tree import Tree

ASSET_NAME = re.compile(r"files/[0-9a-f]{16}\.(jpg|png|svg|css|html|ttf)")


@dataclass(frozen=True)
class Asset:
    content: bytes
    origin: str


Loader = tuple[Callable[[bytes], tuple[bytes, str]], int]


def asset_name(content: bytes, suffix: str) -> str:
    return f"files/{digest(content)[:16]}{suffix}"


def _stylesheet(content: bytes) -> tuple[bytes, str]:
    return _without(r"/\*.*?\*/", content), ".css"


def _block(content: bytes) -> tuple[bytes, str]:
    return _without(r"\{#.*?#\}|<!--.*?-->", content), ".html"


def _without(comment: str, content: bytes) -> bytes:
    """Comments go, because the record publishes these files. Line numbers stay, for messages."""
    text, _ = decode(content, "")
    return re.sub(comment, lambda found: "\n" * found[0].count("\n"), text, flags=re.DOTALL).encode()


def _font(content: bytes) -> tuple[bytes, str]:
    from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

    try:
        TTFont(io.BytesIO(content), fontNumber=0, lazy=True)["name"].getBestFamilyName()
    except Exception:  # fontTools raises many kinds for a damaged file.
        raise UnreadableError("The file is damaged, or is not a font.", "Use a .ttf or .otf file.") from None
    return content, ".ttf"


_PICTURE: Loader = (pictures.prepared, limits.PICTURE_BYTES)
REPORT_FILES: dict[KeyPath, Loader] = {
    ("eut", "photos", "*", "file"): _PICTURE,
    ("testing", "photos", "*", "file"): _PICTURE,
}
LAB_FILES: dict[KeyPath, Loader] = {
    ("logo",): _PICTURE,
    ("accreditations", "*", "mark"): _PICTURE,
    ("signature_images", "*"): _PICTURE,
    ("fonts", "files", "*"): (_font, limits.FONT_BYTES),
    ("stylesheet",): (_stylesheet, limits.TEXT_BYTES),
    ("blocks", "*"): (_block, limits.TEXT_BYTES),
}


def load_assets(
    tree: Tree, loaders: Mapping[KeyPath, Loader], disk: Disk, file: Path, *other_folders: Path
) -> dict[str, Asset]:
    """Read what `tree` names, and put each asset's new name in its place."""
    assets = {}
    for pattern, (prepare, limit) in loaders.items():
        for path, container, name in tree.texts(pattern):
            source = beside(file, name)
            try:
                content, suffix = prepare(disk.read(confined(source, file.parent, *other_folders), limit))
            except UnreadableError as error:
                tree.problems.append(error.at(tree.locate(path), name))
                continue
            container[path[-1]] = asset_name(content, suffix)
            assets[container[path[-1]]] = Asset(content, str(source))
    return assets
