"""An Excel workbook to sheets, with formulas read by their saved values."""

import datetime
import io
import re
import warnings
import zipfile
from itertools import islice
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import get_column_letter, range_boundaries

from rfreport.problems import UnreadableError
from rfreport.reading import limits
from rfreport.reading.tables.grid import Cell, Row, Sheet
from rfreport.units.numbers import DecimalMark

_ROW_WITH_A_VALUE = rb"(?s)(?:v|is)>.*?(?:row>|\Z)"


def read_xlsx(content: bytes, file: str, mark: DecimalMark | None) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_size(archive)
            # Programs that cannot calculate store 0 for every formula, and set this flag.
            uncalculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (load_workbook(io.BytesIO(content), data_only=saved) for saved in (True, False))
    except UnreadableError:
        raise
    except Exception:  # openpyxl raises many kinds for a damaged file.
        cause = "The file is damaged, has a password, or is not an .xlsx workbook."
        raise UnreadableError(cause, "Save it from Excel as an Excel Workbook.") from None
    return [_sheet(sheet, formulas[sheet.title], file, mark, uncalculated) for sheet in values.worksheets]


def _over(what: str) -> UnreadableError:
    return UnreadableError(f"The workbook is over the limit of {what}.", "Copy the table into a new workbook.")


def _check_size(archive: zipfile.ZipFile) -> None:
    """Counted in the raw XML, because openpyxl builds every cell before it can be asked."""
    if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_UNPACKED_BYTES:
        raise _over(f"{limits.WORKBOOK_UNPACKED_BYTES // limits.MB} MB unpacked")
    cells = 0
    for member in archive.infolist():
        xml = archive.read(member)
        if b"sheetData" not in xml:
            continue
        cells += _count(rb"[<:]c[ >]", xml, limits.CELLS)
        if cells <= limits.CELLS:  # Past the limit, a second search would only delay the refusal.
            cells += _cells_in_ranges(xml)
        if cells > limits.CELLS:
            raise _over(f"{limits.CELLS} cells")
        if _count(_ROW_WITH_A_VALUE, xml, limits.ROWS) > limits.ROWS:
            raise _over(f"{limits.ROWS} rows")


def _cells_in_ranges(xml: bytes) -> int:
    ranges = re.finditer(rb"(?:mergeCell|hyperlink) [^>]*?ref=.([A-Z0-9:$]+)", xml)
    edges = ([edge or 0 for edge in range_boundaries(found[1].decode())] for found in ranges)
    return sum((right - left + 1) * (bottom - top + 1) for left, top, right, bottom in edges)


def _count(pattern: bytes, xml: bytes, limit: int) -> int:
    """Counting stops just past the limit, so that a refusal is quick."""
    return sum(1 for _ in islice(re.finditer(pattern, xml), limit + 1))


def _sheet(values: Any, formulas: Any, file: str, mark: DecimalMark | None, uncalculated: bool) -> Sheet:
    # iter_rows would create every cell up to the farthest formatted one.
    used = [at for at, cell in formulas._cells.items() if cell.value is not None]
    numbers = sorted({row for row, _ in used})
    width = max((column for _, column in used), default=0)
    if width > limits.COLUMNS or width * len(numbers) > limits.CELLS:
        raise _over(f"{limits.COLUMNS} columns or {limits.CELLS} cells")
    anchors = {at: (area.min_row, area.min_col) for area in values.merged_cells.ranges for at in area.cells}

    def cell_at(row: int, column: int) -> Cell:
        place = f"{file}:{values.title}!{get_column_letter(column)}{row}"
        source = anchors.get((row, column), (row, column))
        saved, typed = values.cell(*source), formulas.cell(*source)
        # A saved empty string has the type "str"; a missing value has not.
        missing = saved.value is None and saved.data_type != "str"
        if typed.data_type == "f" and (missing or (uncalculated and saved.value == 0)):
            return Cell(place, str(getattr(typed.value, "text", typed.value)), "unsaved")
        return _cell(place, saved, mark, merged=source != (row, column))

    columns = range(1, width + 1)
    rows = (Row([cell_at(n, c) for c in columns], bool(values.row_dimensions[n].hidden)) for n in numbers)
    return Sheet(values.title, f"{file}:{values.title}!A1", [row for row in rows if row.filled])


def _cell(place: str, saved: Any, mark: DecimalMark | None, *, merged: bool) -> Cell:
    value = saved.value
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(place, str(value).removesuffix(" 00:00:00"), "date", merged)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(place, "" if value is None else str(value).replace("\xa0", " ").strip(), "text", merged)
    percent = "%" in re.sub(r'"[^"]*"|\\.', "", saved.number_format)
    text = f"{value * 100:.15g} %" if percent else f"{value:.15g}"
    padded = re.fullmatch(r"(0+)(?:\.(0+))?", saved.number_format)
    shown = f"{value:0{len(padded[0])}.{len(padded[2] or '')}f}" if padded else text
    return Cell(place, text.replace(".", ",") if mark == "comma" else text, "number", merged, shown)
