"""Made-up reports to time. Each seed gives another device of the same size."""

import base64
import random
import re
import shutil
from pathlib import Path

LAB = Path(__file__).parent.parent / "samples/labs/fir"
_BANDS = {"Radio A": "2412-2462", "Radio B": "5180-5825", "Radio C": "902-928"}


def write_reports(folder: Path, count: int, modes: int = 6) -> list[Path]:
    shutil.copytree(LAB, folder / "lab")
    paths = [folder / f"{seed:04}.yaml" for seed in range(count)]
    for seed, path in enumerate(paths):
        path.write_text(_report(seed, modes), encoding="utf-8")
    return paths


def _report(seed: int, modes: int) -> str:
    chance = random.Random(seed)
    lines = [
        "lab: lab/lab.yaml",
        f"report: {{number: B-{seed:04}, tested: 2024-09-02, approved_by: {{name: B. Sample}}}}",
        f"client: {{name: Example Client {seed}, address: {seed} Example Road}}",
        f"eut: {{model: EX-{chance.randrange(10**6)}, description: Wireless gateway, fcc_id: 2AXXX-{seed}}}",
        "standards: {fcc: mpe, eu: reference-levels}",
        f"exposure: {{distance: {chance.randint(20, 40)} cm}}",
        f"simultaneous: [[{', '.join(_BANDS)}]]",
        "radios:",
    ]
    for index, (name, band) in enumerate(_BANDS.items()):
        lines += [
            f"  - name: {name}",
            f"    frequency: {band} MHz",
            f"    gain: {chance.uniform(0, 4):.1f} dBi",
            "    modes:",
        ]
        lines += [
            f"      - {{name: Mode {n}, tune_up: {chance.uniform(5, 20):.1f} ± 1 dBm}}"
            for n in range(index, modes, len(_BANDS))
        ]
    return "\n".join(lines)


def unpack_html(path: Path) -> None:
    """Put the fonts and pictures of a self-contained page beside it. Decoding them would slow the baseline."""
    names: dict[str, str] = {}

    def saved(link: re.Match[str]) -> str:
        name = names.setdefault(link[2], f"part{len(names)}.{link[1].removesuffix('+xml')}")
        path.with_name(name).write_bytes(base64.b64decode(link[2]))
        return name

    path.write_text(re.sub(r"data:\w+/([\w+-]+);base64,([\w+/=]+)", saved, path.read_text("utf-8")), "utf-8")
