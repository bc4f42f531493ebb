"""File names that are safe everywhere, and files that appear whole or not at all."""

import errno
import hashlib
import os
import re
import uuid
from pathlib import Path

from rfreport.problems import InputError, refusal

ISSUED = "issued"
WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
LONGEST_NAME_BYTES = 150

_PACKAGE = Path(__file__).parent
# A wheel holds these folders inside the package; a checkout holds them beside it.
_ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent
TEMPLATES = _ASSETS / "templates"
STYLES = _ASSETS / "styles"


def safe_name(text: str) -> str:
    """`text` as one file name that cannot leave its folder."""
    name = re.sub(r"[^\w.+()-]+", "_", text).strip("._-") or "report"
    if len(name.encode()) > LONGEST_NAME_BYTES:
        name = (
            f"{name.encode()[: LONGEST_NAME_BYTES - 9].decode(errors='ignore')}-{digest(text.encode())[:8]}"
        )
    return f"_{name}" if WINDOWS_DEVICES.match(name) else name


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def file_digest(path: Path) -> str | None:
    """None for a file that is missing or cannot be read."""
    try:
        if not path.is_file():
            return None
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return None


def scratch_in(folder: Path) -> Path:
    """A hidden, unused name from which a rename is atomic."""
    return folder / f".rfreport-{uuid.uuid4().hex}"


def write_durably(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def write_whole(path: Path, content: bytes, *, replacing: bytes | None = None) -> None:
    """Write by rename. With `replacing`, refuse if the file no longer holds those bytes."""
    scratch = scratch_in(path.parent)
    try:
        write_durably(scratch, content)
        if replacing is not None and path.read_bytes() != replacing:
            raise refusal(path, "Another program changed the file meanwhile.", "Run the command again.")
        scratch.replace(path)
    except OSError as error:
        raise write_refusal(path, error) from error
    finally:
        if scratch.exists():
            scratch.unlink()


def write_refusal(path: Path, error: OSError) -> InputError:
    if isinstance(error, PermissionError):
        cause = "The file is open in another program, or its folder is read-only."
        return refusal(path, cause, "Close it in your viewer and try again.")
    remedy = "Free some space and try again." if error.errno == errno.ENOSPC else "Choose another place."
    return refusal(path, f"It cannot be written: {error.strerror or error}.", remedy)
