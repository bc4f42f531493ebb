"""Draw the pictures of the README and the docs from the samples."""

import io
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageOps

import rfreport

ROOT = Path(__file__).parent.parent
PICTURES = ROOT / "docs/pictures"
GAP = 12


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        samples = Path(shutil.copytree(ROOT / "samples", Path(name) / "samples"))
        gateway = rfreport.build(samples / "gateway/report.yaml")
        save("report", [[page(gateway, "", 62), page(gateway, "Share of the limit", 62)]])
        styles = [rfreport.build(path) for path in sorted(samples.glob("reference-*/report.yaml"))]
        save("styles", [[page(pdf, words, 42) for pdf in styles] for words in ("", "Worked calculation")])
        revised = revise(samples / "reference-002/report.yaml")
        save("revision", [[page(revised, "cancels and replaces", 75, 1), page(revised, "Worked calculation", 75)]])


def revise(report: Path) -> Path:
    issue = [sys.executable, "-m", "rfreport", "issue", str(report), "--unsigned"]
    subprocess.run(issue, check=True)
    text = report.read_text("utf-8").replace("13.75 dBm", "14.5 dBm").replace("0.75 dBi", "2 dBi")
    report.write_text(text.replace("date: 2024-10-08", "date: 2024-11-05"), "utf-8")
    subprocess.run([*issue, "--reason", "The client raised the power and changed the antenna."], check=True)
    return max(report.parent.glob("issued/*/*.pdf"))


def page(pdf: Path, words: str, dpi: int, skip: int = 0) -> Image.Image:
    """The first page that holds the words, after `skip` pages."""
    texts = subprocess.check_output(["pdftotext", pdf, "-"], text=True).split("\f")
    number = next(str(n) for n, text in enumerate(texts, 1) if n > skip and words in " ".join(text.split()))
    drawn = subprocess.check_output(["pdftoppm", "-r", str(dpi * 2), "-f", number, "-l", number, pdf])
    return ImageOps.expand(Image.open(io.BytesIO(drawn)), 2, "#bbbbbb")


def save(name: str, rows: list[list[Image.Image]]) -> None:
    width, height = (max(image.size[side] for row in rows for image in row) + 2 * GAP for side in (0, 1))
    sheet = Image.new("RGB", (width * len(rows[0]), height * len(rows)), "white")
    for y, row in enumerate(rows):
        for x, image in enumerate(row):
            sheet.paste(image, (x * width + GAP, y * height + GAP))
    small = sheet.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    small.save(PICTURES / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
