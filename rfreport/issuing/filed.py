"""A PDF from anywhere, opened with limits."""

import io
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader

from rfreport.issuing.record import RECORD, Record, read_record
from rfreport.problems import InputError, UnreadableError, refusal
from rfreport.reading import limits
from rfreport.reading.assets import asset_name
from rfreport.reading.disk import Disk

_CHUNK = 65_536


@dataclass(frozen=True)
class Filed:
    path: Path
    content: bytes

    def reader(self) -> PdfFileReader:
        return PdfFileReader(io.BytesIO(self.content))

    def record(self) -> Record | None:
        content = self._attachments().get(RECORD)
        return None if content is None else read_record(content, self.path)

    def required_record(self) -> Record:
        record = self.record()
        if record is None:
            cause = "The PDF holds no record: it is a draft, or its lab profile turned embed_record off."
            raise refusal(self.path, cause, "Use an issued PDF, or the input that it was made from.")
        return record

    def assets(self, record: Record) -> dict[str, bytes]:
        """Each file's name comes from its content, so a swapped one is noticed."""
        attached = self._attachments()
        files = {name: attached.get(Path(name).name, b"") for name in record.state.files}
        if any(asset_name(content, Path(name).suffix) != name for name, content in files.items()):
            raise refusal(self.path, "A picture that the record names is missing or changed.", "Use a sound copy.")
        return files

    def _attachments(self) -> dict[str, bytes]:
        with refusing_damage(self.path):
            root: Any = self.reader().root
            if "/Names" not in root or "/EmbeddedFiles" not in root["/Names"]:
                return {}
            specs = (spec.get_object() for spec in list(root["/Names"]["/EmbeddedFiles"]["/Names"])[1::2])
            return {str(spec["/UF"] if "/UF" in spec else spec["/F"]): _unpacked(spec["/EF"]["/F"]) for spec in specs}


def open_filed(path: Path) -> Filed:
    try:
        content = Disk().read(path, limits.PDF_BYTES)
    except UnreadableError as error:
        raise InputError(error.at(path)) from None
    if not content.startswith(b"%PDF-"):
        raise refusal(path, "This is not a PDF.", "Give a report made by rfreport issue.")
    if _unpacks_too_far(content):
        cause = f"The PDF is over the limit of {limits.PDF_UNPACKED_BYTES // limits.MB} MB unpacked."
        raise refusal(path, cause, "Ask for a sound copy.")
    return Filed(path, content)


@contextmanager
def refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception:  # pyHanko raises many kinds for a damaged file.
        raise refusal(path, "The PDF is damaged or encrypted.", "Ask for a sound copy.") from None


def _unpacked(stream: Any) -> bytes:
    if "/Filter" not in stream:
        return bytes(stream.encoded_data)
    return zlib.decompressobj().decompress(stream.encoded_data, limits.RECORD_BYTES)


def _unpacks_too_far(content: bytes) -> bool:
    """pyHanko unpacks without a limit, so every stream is measured first. No report nests its filters."""
    if re.search(rb"/Filter\s*\[\s*/Fl\w*\s*/Fl", content):
        return True
    view, total = memoryview(content), 0
    for start in re.finditer(rb"(?<!end)stream\r?\n", content):
        inflater, at = zlib.decompressobj(), start.end()
        try:
            while not inflater.eof and at < len(content):
                total += len(inflater.decompress(view[at : at + _CHUNK])) + 1000
                at += _CHUNK
                if total > limits.PDF_UNPACKED_BYTES:
                    return True
        except zlib.error:
            continue
    return False
