"""What each PDF was built from, by content, so that a rerun skips it only if all of that is unchanged."""

import json
import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cache
from importlib import metadata
from pathlib import Path

from rfreport.files import PACKAGE, STYLES, TEMPLATES, digest, file_digest, releases, write_whole
from rfreport.problems import InputError

_FOLDER = ".rfreport"
_LIBRARIES = (
    "weasyprint", "pydyf", "fonttools", "pillow", "jinja2", "pint", "pydantic", "openpyxl", "ruamel.yaml",
    "charset-normalizer", "font-source-sans-pro", "font-source-serif-pro",
)  # fmt: skip


@dataclass(frozen=True)
class Stamp:
    """`files` holds the digest of all that was read, and of the output. None stands for a missing file."""

    number: str
    revision: str
    verdict: str
    worst_ratio: float | None
    findings: int
    releases: list[str]
    files: dict[str, str | None]
    output: str = ""
    setting: str = ""


class Stamps:
    """One pass's view. Stamps of files named one by one stay in `memory`, which only a watch keeps."""

    def __init__(self, memory: dict[Path, Stamp], options: str) -> None:
        self.memory = memory
        self.setting = digest(
            f"{_code()} {_digest_of(TEMPLATES.rglob('*'))} {_digest_of(STYLES.rglob('*'))} {options}".encode()
        )
        self._digest = cache(lambda name: file_digest(Path(name)))

    def fresh(self, source: Path, folder: Path | None) -> Stamp | None:
        stamp = self.memory.get(source) if folder is None else _load(_place(source, folder))
        if stamp is None or stamp.setting != self.setting:
            return None
        try:
            same = all(self._digest(name) == known for name, known in stamp.files.items())
            return stamp if same and releases(source, stamp.number) == stamp.releases else None
        except (InputError, AttributeError, TypeError):  # A damaged stamp only costs a rebuild.
            return None

    def keep(self, source: Path, folder: Path | None, stamp: Stamp) -> None:
        if folder is None:
            self.memory[source] = stamp
            return
        with suppress(InputError):
            write_whole(_place(source, folder), json.dumps(asdict(stamp)).encode())


def _place(source: Path, folder: Path) -> Path:
    return folder / _FOLDER / f"{digest(os.fsencode(f'{source.absolute()} {folder.absolute()}'))[:24]}.json"


def _load(path: Path) -> Stamp | None:
    try:
        return Stamp(**json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return None


@cache
def _code() -> str:
    """Taken once: a running watch keeps the code that it started with."""
    versions = " ".join(map(metadata.version, _LIBRARIES))
    return f"{_digest_of(PACKAGE.rglob('*.py'))} {versions}"


def _digest_of(paths: Iterable[Path]) -> str:
    return digest(" ".join(f"{path.name} {file_digest(path)}" for path in sorted(paths)).encode())
