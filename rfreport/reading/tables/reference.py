"""`radios: powers.xlsx`: put the table's rows where its name stood."""

from pathlib import Path

from pydantic import Field

from rfreport.model.base import Locale, Model, Name, Text
from rfreport.model.lab import Lab
from rfreport.problems import InputError, UnreadableError, suggestion
from rfreport.reading import limits
from rfreport.reading.decoding import decode
from rfreport.reading.disk import Disk, beside, confined
from rfreport.reading.tables.columns import header_index
from rfreport.reading.tables.csv_sheet import read_csv
from rfreport.reading.tables.grid import Sheet
from rfreport.reading.tables.radios import add_radios
from rfreport.reading.tree import Tree
from rfreport.reading.validation import validated


class TableReference(Model):
    """A table that holds the radios, one row per mode or channel."""

    file: Text
    sheet: Name | None = None
    columns: dict[Name, Name] = Field(default_factory=dict)


class _Radios(Model):
    radios: TableReference


def table_name(tree: Tree) -> str | None:
    return tree.text_at(("radios",)) or tree.text_at(("radios", "file"))


def inline_radios(tree: Tree, path: Path, lab_folder: Path, disk: Disk, lab: Lab) -> None:
    if not isinstance(tree.data.get("radios"), str | dict):
        return
    given = tree.data.pop("radios")
    tree.incomplete.add(("radios",))
    data = {"radios": {"file": given} if isinstance(given, str) else given}
    parsed = validated(_Radios, Tree(tree.file, data, tree.places, tree.key_places, tree.problems), Locale())
    if parsed is None:
        return
    table = parsed.radios
    try:
        source = confined(beside(path, table.file), path.parent, lab_folder)
        sheets = _sheets(tree, source, disk.read(source, limits.TABLE_BYTES), lab)
        add_radios(tree, _chosen(sheets, table), table.columns, lab.decimal_mark)
    except UnreadableError as error:
        tree.problems.append(error.at(tree.locate(("radios", "file")), table.file))
    except InputError as error:
        tree.problems += error.problems


def _sheets(tree: Tree, source: Path, content: bytes, lab: Lab) -> list[Sheet]:
    if source.suffix.lower() in (".xlsx", ".xlsm"):
        from rfreport.reading.tables.xlsx_sheets import read_xlsx

        return read_xlsx(content, str(source), lab.decimal_mark)
    if source.suffix.lower() not in (".csv", ".tsv", ".txt"):
        raise UnreadableError("This kind of table is not read.", "Save it as .xlsx or .csv.")
    text, notices = decode(content, str(source), lab.encoding)
    tree.notices += notices
    return [read_csv(text, str(source))]


def _chosen(sheets: list[Sheet], table: TableReference) -> Sheet:
    names = [sheet.name for sheet in sheets]
    if table.sheet is not None:
        if table.sheet not in names:
            remedy = suggestion(table.sheet, names) if any(names) else "Remove the sheet key."
            raise UnreadableError(f"The file has no sheet “{table.sheet}”.", remedy)
        return sheets[names.index(table.sheet)]
    candidates = [sheet for sheet in sheets if header_index(sheet, table.columns) is not None] or sheets[:1]
    if len(candidates) != 1:
        cause = f"Several sheets could hold the radios: {', '.join(sheet.name for sheet in candidates)}."
        raise UnreadableError(cause, f"Name one, as in radios: {{file: {table.file}, sheet: {names[0]}}}.")
    return candidates[0]
