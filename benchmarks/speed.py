"""The ratios that rfreport holds itself to."""

import statistics
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import BIN, REPEATS, RFREPORT, Run, medians, timed, watched
from benchmarks.reports import unpack_html, write_reports

JOBS = "2"


class Ratio(NamedTuple):
    name: str
    seconds: float
    against: float
    target: float | None = None

    @property
    def cells(self) -> tuple[str, ...]:
        ratio = self.seconds / self.against
        goal = "none" if self.target is None else f"{self.target:g}, {'met' if ratio <= self.target else 'MISSED'}"
        return self.name, f"{self.seconds:.2f} s", f"{self.against:.2f} s", f"{ratio:.3g}", goal


def single(folder: Path) -> tuple[Ratio, Ratio]:
    (report,) = write_reports(folder, 1)
    html = folder / "page.html"
    timed([RFREPORT, "build", report, "-o", html])
    unpack_html(html)
    build, bare, check = medians(
        [RFREPORT, "build", report],
        [BIN / "weasyprint", "--pdf-variant", "pdf/a-3b", html, folder / "bare.pdf"],
        [RFREPORT, "check", report],
    )
    return Ratio("Cold `build`, against bare `weasyprint`", build, bare, 1.25), Ratio(
        "`check`, against that build", check, build, 0.4
    )


def batch(folder: Path, count: int) -> tuple[Run, float]:
    """The first run, and the time of a second with nothing changed."""
    write_reports(folder / "in", count)
    command: list[str | Path] = [RFREPORT, "build", folder / "in", "-o", folder / "out", "--jobs", JOBS]
    return watched(command), timed(command)


def save_to_pdf(folder: Path) -> Ratio:
    report, twin = (write_reports(folder / name, 1)[0] for name in ("watched", "cold"))
    with subprocess.Popen(
        [RFREPORT, "build", report, "--watch"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as process:
        assert process.stdout
        built = (line for line in process.stdout if ".pdf" in line)
        next(built)
        try:
            # In turns, as in `medians`.
            rounds = [(timed([RFREPORT, "build", twin]), _save(report, built)) for _ in range(REPEATS)]
        finally:
            process.terminate()
    cold, warm = (statistics.median(times) for times in zip(*rounds, strict=True))
    return Ratio("Save to PDF in watch mode, against a cold build", warm, cold, 0.5)


def _save(report: Path, built: Iterator[str]) -> float:
    start = time.perf_counter()
    report.write_text(report.read_text("utf-8").replace("EX-", "EX-1"), "utf-8")
    next(built)
    return time.perf_counter() - start


def many_modes(folder: Path) -> Ratio:
    large, small = (write_reports(folder / str(modes), 1, modes)[0] for modes in (500, 50))
    slow, fast = medians([RFREPORT, "build", large], [RFREPORT, "build", small], repeats=3)
    return Ratio("500 modes, against 50", slow, fast, 11)
