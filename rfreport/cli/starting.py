"""The commands that a newcomer runs first."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from rfreport.cli.console import finish, say, say_table
from rfreport.files import TEMPLATES, write_new


def new(
    folder: Annotated[Path, typer.Argument(help="The new report's folder.")],
    workbook: Annotated[bool, typer.Option("--workbook", help="Hold the report in Excel, not in YAML.")] = False,
) -> None:
    """Start a report and a lab profile, ready to build and issue."""
    lab, report = ((TEMPLATES / "new" / name).read_text(encoding="utf-8") for name in ("lab.yaml", "report.yaml"))
    report = report.replace("TODAY", str(date.today()))
    name, content = "report.yaml", report.encode()
    if workbook:
        from rfreport.document.starter_workbook import starter_workbook

        name, content = "report.xlsx", starter_workbook(report)
    write_new(folder, {"lab.yaml": lab.encode(), name: content})
    say(f"Wrote {folder / name} and {folder / 'lab.yaml'}. Edit them, then run: rfreport build {folder}")


def doctor() -> None:
    """Say what is missing on this computer, and how to install it."""
    from rfreport.cli.diagnosis import diagnose

    parts = diagnose()
    say_table(("Part", "State", "Needed for"), ((part.name, part.found or "MISSING", part.purpose) for part in parts))
    for part in parts:
        if not part.found:
            say(f"\n{part.name}: {part.remedy}")
    finish(all(part.found for part in parts if part.required))
