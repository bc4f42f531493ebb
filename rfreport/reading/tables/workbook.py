"""A workbook that holds a whole report, to a tree."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rfreport.problems import InputError, KeyPath, Problem, refusal
from rfreport.reading import limits
from rfreport.reading.tables.grid import Cell, Sheet
from rfreport.reading.tables.radios import add_radios
from rfreport.reading.tables.xlsx_sheets import read_xlsx
from rfreport.reading.tree import Notice, Tree
from rfreport.units.numbers import DecimalMark

# Sheets with one record to a row, under a header of keys.
LISTS: dict[str, KeyPath] = {
    "History": ("history",),
    "Photos": ("eut", "photos"),
    "Setup photos": ("testing", "photos"),
    "Equipment": ("testing", "equipment"),
    "Support equipment": ("testing", "support_equipment"),
    "Uncertainty": ("testing", "uncertainty"),
    "Performed": ("testing", "performed"),
    "Accept": ("accept",),
}
_DATE_KEYS = ("date", "received", "tested", "calibrated", "calibration_due")


def read_workbook(content: bytes, file: str, mark: DecimalMark | None) -> Tree:
    sheets = {sheet.name.strip().capitalize(): sheet for sheet in read_xlsx(content, file, mark)}
    if "Report" not in sheets:
        remedy = "Start from rfreport new DIR --workbook, or name this file under radios in a report."
        raise refusal(file, "The workbook has no Report sheet.", remedy)
    tree = Tree(file, places={(): sheets["Report"].place})
    _add_fields(tree, sheets.pop("Report"))
    columns = tree.data.pop("columns", None)
    for name, sheet in sheets.items():
        if name == "Radios" and "radios" not in tree.data:
            _add_radios(tree, sheet, columns if isinstance(columns, dict) else {}, mark)
        elif name == "Simultaneous":
            _add_groups(tree, sheet)
        elif name == "Antennas":
            _add_antennas(tree, sheet)
        elif name in LISTS:
            for index, record in enumerate(_records(tree, sheet)):
                for key, cell in record.items():
                    _put(tree, (*LISTS[name], index, key), cell)
        elif sheet.rows:
            tree.notices.append(Notice("sheet-ignored", sheet.place, f"The sheet “{sheet.name}” was not read."))
    return tree


def holds_no_report(path: Path) -> bool:
    """True only for a sound workbook with none of the sheets that mark a report."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open("xl/workbook.xml") as part:
            names = re.findall(rb'<(?:\w+:)?sheet [^>]*?name="([^"]*)"', part.read(limits.TEXT_BYTES))
    except (OSError, KeyError, zipfile.BadZipFile, zlib.error):
        return False
    return bool(names) and not {name.strip().lower() for name in names} & {b"report", b"simultaneous"}


def _put(tree: Tree, path: KeyPath, cell: Cell) -> None:
    if fault := cell.fault(date_expected=path[-1] in _DATE_KEYS):
        tree.problems.append(fault)
        tree.incomplete.add(path)
        return
    node: Any = tree.data
    for depth, step in enumerate(path, 1):
        last = depth == len(path)
        fresh = (cell.shown or cell.text) if last else [] if isinstance(path[depth], int) else {}
        known = step in node if isinstance(node, dict) else step in range(len(node))
        if known and (last or type(node[step]) is not type(fresh)):
            tree.problems.append(Problem(cell.place, f"{step} is given twice.", "Keep one.", cell.text))
            return
        if not known:
            node.update({step: fresh}) if isinstance(node, dict) else node.append(fresh)
            tree.places[path[:depth]] = cell.place
        node = node[step] if isinstance(node, dict) else node[min(int(step), len(node) - 1)]


def _add_fields(tree: Tree, sheet: Sheet) -> None:
    """A dotted key under Key and its value under Value; without that header, in columns A and B."""
    texts = ([cell.text.lower() for cell in row.cells] for row in sheet.rows)
    header = next((row for row in texts if "key" in row and "value" in row), ["key", "value"])
    for row in sheet.rows:
        key, value = ([*row.cells, Cell(row.place)][header.index(title)] for title in ("key", "value"))
        if row.hidden:
            tree.notices.append(Notice("hidden-row", row.place, "This hidden row was read."))
        if key.text.lower() == "key" or value.merged:
            continue
        # Under these two, the rest is the user's own label and may hold dots.
        labelled = re.fullmatch(r"(eut\.details|columns)\.(.+)", key.text)
        path: KeyPath = (*labelled[1].split("."), labelled[2]) if labelled else tuple(key.text.lower().split("."))
        if value.blank:
            tree.places.setdefault(path, value.place)
        elif key.blank:
            tree.problems.append(Problem(value.place, "The value has no key.", "Type its key beside it.", value.text))
        else:
            _put(tree, path, value)
            tree.key_places[path] = key.place


def _add_radios(tree: Tree, sheet: Sheet, columns: dict[str, Any], mark: DecimalMark | None) -> None:
    try:
        add_radios(tree, sheet, {name: str(meaning) for name, meaning in columns.items()}, mark)
    except InputError as error:
        tree.problems += error.problems
        tree.incomplete.add(("radios",))


def _add_groups(tree: Tree, sheet: Sheet) -> None:
    """One group to a row, a radio to a cell; or the one word "none"."""
    rows = [row.filled for row in sheet.rows if not re.fullmatch(r"Radio 1", row.cells[0].text, re.IGNORECASE)]
    if [[cell.text.lower() for cell in cells] for cells in rows] == [["none"]]:
        tree.data["simultaneous"] = []
        return
    for g, cells in enumerate(rows):
        for n, cell in enumerate(cells):
            _put(tree, ("simultaneous", g, n), cell)


def _add_antennas(tree: Tree, sheet: Sheet) -> None:
    """One frequency range to a row. A blank or repeated name continues the antenna above."""
    antenna, gain, name = -1, 0, None
    for record in _records(tree, sheet):
        starts = antenna < 0 or ("name" in record and record["name"].text != name)
        if starts:
            antenna, gain, name = antenna + 1, 0, record["name"].text if "name" in record else None
        for key, cell in record.items():
            if key in ("frequency", "gain"):
                _put(tree, ("antennas", antenna, "gains", gain, key), cell)
            elif tree.text_at(("antennas", antenna, key)) != cell.text:
                _put(tree, ("antennas", antenna, key), cell)
        gain += bool(record.keys() & {"frequency", "gain"})


def _records(tree: Tree, sheet: Sheet) -> Iterator[dict[str, Cell]]:
    keys = [cell.text.lower().replace(" ", "_") for cell in sheet.rows[0].cells] if sheet.rows else []
    for row in sheet.rows[1:]:
        if row.hidden:
            tree.notices.append(Notice("hidden-row", row.place, "This hidden row was read."))
        filled = [(key, cell) for key, cell in zip(keys, row.cells, strict=True) if not cell.blank]
        if len(dict(filled)) < len(filled):
            tree.problems.append(Problem(row.place, "Two columns have the same header.", "Keep one."))
        yield dict(filled)
