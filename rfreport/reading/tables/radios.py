"""A table with one row per mode or channel, to the `radios` of a tree. No row is dropped."""

import re
from collections.abc import Mapping
from typing import Any

from rfreport.problems import KeyPath, Problem, UnreadableError, refusal
from rfreport.reading.tables.columns import Column, Table, read_table
from rfreport.reading.tables.grid import Cell, Row, Sheet
from rfreport.reading.tables.headers import IGNORE
from rfreport.reading.tables.modes import TEXTS, ModeRow, read_mode
from rfreport.reading.tree import Notice, Tree
from rfreport.units.numbers import DecimalMark, read_number

_MEASURED = ("sar", "e_field", "h_field", "body_part")
_NOTE = re.compile(r"(notes?|remarks?|comments?|source)\b|[*#※注]", re.IGNORECASE)


def add_radios(tree: Tree, sheet: Sheet, column_map: Mapping[str, str], mark: DecimalMark | None) -> None:
    table = read_table(sheet, column_map)
    naming = _naming_column(table)
    tree.understood += map(str, table.columns)
    rows = _data_rows(tree, table)
    radios: dict[str, tuple[int, list[dict[str, Any]]]] = {}
    name = None
    tree.places["radios",] = table.header[0].place
    for row in rows:
        mode = read_mode(row, table.columns, mark)
        cell = row.cells[naming.index]
        name = name if cell.blank else None if cell.absent else cell.shown or cell.text
        if name is None:
            mode.complain(cell, "The row names no radio.", "Fill in the radio's name.")
        tree.problems += mode.problems
        index, modes = radios.setdefault(name or row.place, (len(radios), []))
        tree.places.setdefault(("radios", index), cell.place)
        if not mode.problems:
            modes.append(_keys(tree, ("radios", index, "modes", len(modes)), row, mode, naming))
    tree.data["radios"] = [{"name": name, "modes": modes} for name, (_, modes) in radios.items()]
    tree.incomplete |= {("radios", index, "modes") for index, modes in radios.values() if not modes}
    if mark is None:
        tree.problems += _thousands_in_doubt(rows, table.columns)
    tree.notices += _doubts(rows, table.columns, naming)


def _naming_column(table: Table) -> Column:
    by_role = {column.role: column for column in table.columns}
    for role in ("radio", "technology", "band", "mode", "modulation"):
        if role in by_role:
            return by_role[role]
    cause = "No row names a radio." if table.body else "The table has no rows."
    raise refusal(table.header[0].place, cause, "Give each mode a row, with its radio in a Radio column.")


def _data_rows(tree: Tree, table: Table) -> list[Row]:
    headers = [[cell.text for cell in row.cells] for row in table.header]
    last = max((index for index, row in enumerate(table.body) if not _is_remark(row, True)), default=-1)
    for row in table.titles:
        if sum(bool(re.match(r"[-+]?\d[\d.,]*( ?(dBm|mW|MHz|GHz))?$", c.text)) for c in row.filled) > 1:
            tree.problems.append(Problem(row.place, "Figures stand above the header.", "Move the row below."))
        tree.understood.append(f"{row.place}: title “{row.filled[0].text}” passed over")
    rows = []
    for index, row in enumerate(table.body):
        if _is_remark(row, index > last):
            tree.understood.append(f"{row.place}: note “{row.filled[0].text}” passed over")
        elif [cell.text for cell in row.cells] not in headers and not all(c.absent for c in row.cells):
            rows.append(row)
    return rows


def _is_remark(row: Row, at_the_end: bool) -> bool:
    """Under the table, a lone sentence; between its rows, only what is marked as a note."""
    first, *others = row.filled
    if any(cell.kind != "text" or re.match(r"[-+−±]?\d", cell.text) for cell in others) or len(others) > 1:
        return False
    sentence = len(re.findall(r"[^\W\d]{2,}", first.text)) > 3 or first.text.endswith(".")
    return bool(_NOTE.match(first.text)) or (at_the_end and not others and sentence)


def _keys(tree: Tree, at: KeyPath, row: Row, mode: ModeRow, naming: Column) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    tree.places[at] = row.place
    for role, cell in mode.cells.items():
        key = "name" if role == "mode" else role
        if role in _MEASURED:
            keys.setdefault("measured", {})[key] = cell.text
            tree.places[*at, "measured", key] = tree.places[*at, "measured"] = cell.place
        elif role != naming.role or role == "mode":
            keys[key] = [part.strip() for part in cell.text.split(";")] if role in ("gain", "antenna") else cell.text
            tree.places[*at, key] = cell.place
    return keys


def _thousands_in_doubt(rows: list[Row], columns: list[Column]) -> list[Problem]:
    """In a table with decimal commas, 2.412 may be two thousand four hundred and twelve."""
    figures = [column for column in columns if column.role not in (*TEXTS, IGNORE)]
    cells = [row.cells[c.index] for row in rows for c in figures if row.cells[c.index].kind == "text"]
    if not any(re.search(r"\d,(\d{1,2}|\d{4,})(?![\d.,])", cell.text) for cell in cells):
        return []
    problems = []
    for cell in cells:
        for digits in re.findall(r"(?<![\d.,])\d+\.\d{3}(?![\d.,])", cell.text):
            try:
                read_number(digits, "comma")
            except UnreadableError as error:
                problems.append(error.at(cell.place, cell.text))
    return problems


def _doubts(rows: list[Row], columns: list[Column], naming: Column) -> list[Notice]:
    notices = [Notice("hidden-row", row.place, "This hidden row was read.") for row in rows if row.hidden]
    for column in columns:
        above: Cell | None = None
        for row in rows:
            cell, radio = row.cells[column.index], row.cells[naming.index]
            if column.role in ("distance", "body") and cell.blank and radio.blank and above:
                message = f"The blank {column.role} was taken from exposure, not from “{above.text}” above it."
                notices.append(Notice("doubtful-cell", cell.place, message))
            if column.role == "duty_cycle" and column.unit == "%" and re.fullmatch(r"0[.,]\d+", cell.text):
                message = f"{cell.text} was read as {cell.text} %, not as a fraction of 1."
                notices.append(Notice("doubtful-cell", cell.place, message))
            above = above if cell.blank and radio.blank else None if cell.absent else cell
    return notices
