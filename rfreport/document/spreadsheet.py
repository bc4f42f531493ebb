"""The result tables as a workbook, with real numbers for a reviewer."""

import io
from collections.abc import Iterable, Sequence

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from rfreport.assessment.export import as_json
from rfreport.assessment.result import Result
from rfreport.model.report import Report

_ROWS = {
    "radio": "Radio", "mode": "Mode", "method": "Method", "frequency_mhz": "Frequency (MHz)",
    "distance_cm": "Distance (cm)", "value": "Value", "rounded_value": "Rounded value", "limit": "Limit",
    "unit": "Unit", "ratio": "Ratio", "verdict": "Verdict", "min_distance_cm": "Minimum distance (cm)",
    "max_gain_dbi": "Maximum gain (dBi)", "sum_term": "Term in a sum", "citation": "Citation", "why": "Remark",
}  # fmt: skip
_GROUPS = {
    "radios": "Radios", "modes": "Worst modes", "kind": "Kind", "sum": "Sum", "verdict": "Verdict",
    "min_distance_cm": "Minimum distance (cm)", "citation": "Citation", "why": "Remark",
}  # fmt: skip
_WIDEST_COLUMN = 60


def results_workbook(report: Report, result: Result, identifier: str) -> bytes:
    data = as_json(result)
    book = Workbook()
    book.remove(book.worksheets[0])
    for title, part, columns in (("Results", "rows", _ROWS), ("Groups", "groups", _GROUPS)):
        rows = ([a["standard"], *map(item.get, columns)] for a in data["assessments"] for item in a[part])
        add_sheet(book, title, ["Standard", *columns.values()], rows)
    add_sheet(
        book,
        "Findings",
        ["Code", "Message", "Remedy"],
        ([f["code"], f["message"], f["remedy"]] for f in data["findings"]),
    )
    add_sheet(book, "Summary", ["Report", "Model", "Verdict"], [[identifier, report.eut.model, data["verdict"]]])
    return saved(book)


def add_sheet(book: Workbook, title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> Worksheet:
    sheet: Worksheet = book.create_sheet(title)
    for row in (header, *rows):
        sheet.append([" + ".join(value) if isinstance(value, list) else value for value in row])
    for number, column in enumerate(sheet.iter_cols(), 1):
        column[0].font = Font("Calibri", 11, bold=True)
        texts = [cell for cell in column if isinstance(cell.value, str)]
        for cell in texts:
            cell.data_type = "s"  # openpyxl takes text that starts with = for a formula.
        longest = max(len(str(cell.value)) for cell in texts)
        sheet.column_dimensions[get_column_letter(number)].width = min(max(longest + 3, 12), _WIDEST_COLUMN)
    sheet.freeze_panes = "A2"
    return sheet


def saved(book: Workbook) -> bytes:
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
