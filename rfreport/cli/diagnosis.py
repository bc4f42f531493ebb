"""What this computer has of the things that rfreport needs."""

import platform
import sys
from typing import NamedTuple

from rfreport.document.html import Page
from rfreport.document.pdf import engine, write_pdf
from rfreport.document.styling import styling
from rfreport.model.lab import Lab
from rfreport.problems import InputError
from rfreport.version import __version__

_PANGO = {
    "darwin": "Run: brew install pango. If it is installed, set DYLD_FALLBACK_LIBRARY_PATH=/opt/homebrew/lib.",
    "win32": "Install MSYS2, run pacman -S mingw-w64-ucrt-x86_64-pango in its shell, and set "
    r"WEASYPRINT_DLL_DIRECTORIES=C:\msys64\ucrt64\bin.",
}
_DEBIAN = "On Debian or Ubuntu, run: sudo apt install "


class Part(NamedTuple):
    name: str
    found: str | None
    purpose: str
    remedy: str = ""
    required: bool = False


def diagnose() -> list[Part]:
    pango = _PANGO.get(sys.platform, _DEBIAN + "libpango-1.0-0 libpangoft2-1.0-0")
    subset = _PANGO.get(sys.platform, _DEBIAN + "libharfbuzz-subset0")
    cjk = f"Install Noto Sans CJK. {_DEBIAN}fonts-noto-cjk"
    version, has_subset = _libraries()
    return [
        Part("rfreport", f"{__version__} on Python {platform.python_version()}", "everything"),
        Part("Pango", version, "PDFs; check works without it", pango, required=True),
        Part(
            "Trial PDF", _prints("≤ ± µ λ"), "build and issue", "Install Pango, or reinstall rfreport.", required=True
        ),
        Part("HarfBuzz-Subset", "found" if has_subset else None, "faster PDFs (optional)", subset),
        Part("CJK font", _prints("中あ한"), "Chinese, Japanese and Korean names (optional)", cjk),
    ]


def _libraries() -> tuple[str | None, bool]:
    try:
        ffi = engine().text.ffi
    except InputError:
        return None, False
    number = ffi.pango.pango_version()
    return f"{number // 10_000}.{number // 100 % 100}.{number % 100}", bool(ffi.harfbuzz_subset)


def _prints(text: str) -> str | None:
    try:
        write_pdf(Page(f'<html lang="en"><p>{text}</p></html>', styling(Lab(), {}), {}, "doctor"))
    except InputError:
        return None
    return "works"
