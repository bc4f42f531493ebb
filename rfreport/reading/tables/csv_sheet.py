"""Comma, semicolon or tab separated text to a sheet."""

import csv
import io
import re
from itertools import islice

from rfreport.problems import refusal
from rfreport.reading import limits
from rfreport.reading.tables.grid import Cell, Row, Sheet
from rfreport.reading.tables.headers import HEADER_SEARCH_ROWS, heading

_DELIMITERS = ",;\t|"


def read_csv(text: str, file: str) -> Sheet:
    if len(re.findall(r"^[,;\t ]*[^,;\s]", text, re.MULTILINE)) > limits.ROWS:
        raise refusal(file, f"The table is over the limit of {limits.ROWS} rows.", "Split the report.")
    # Excel writes and obeys a first line such as "sep=;".
    declared = re.match(r'"?sep=(.)"?\n', text)
    delimiter = declared[1] if declared else max(_DELIMITERS, key=lambda mark: _known_headers(text, mark))
    body = "\n" + text[declared.end() :] if declared else text
    reader = csv.reader(io.StringIO(body), delimiter=delimiter, strict=True, skipinitialspace=True)
    lines = []
    try:
        for fields in reader:
            while fields and not fields[-1].strip():
                fields.pop()
            if len(fields) > limits.COLUMNS:
                raise csv.Error(f"the row is over the limit of {limits.COLUMNS} columns")
            if fields:
                lines.append((reader.line_num, fields))
    except (csv.Error, ValueError) as error:
        place = f"{file}:{reader.line_num}:1"
        raise refusal(place, f"This is not CSV: {error}.", "Check its quotes, or export it again.") from None
    width = max((len(fields) for _, fields in lines), default=0)
    if width * len(lines) > limits.CELLS:
        raise refusal(file, f"The table is over the limit of {limits.CELLS} cells.", "Remove unused columns.")
    return Sheet("", file, [_row(f"{file}:{line}", fields, width) for line, fields in lines])


def _row(line: str, fields: list[str], width: int) -> Row:
    padded = fields + [""] * (width - len(fields))
    return Row([Cell(f"{line}:{column}", text.strip()) for column, text in enumerate(padded, 1)])


def _known_headers(text: str, delimiter: str) -> int:
    """The right delimiter is the one that reveals a header; decimal commas mislead a sniffer."""
    lines = islice((line for line in io.StringIO(text) if line.strip(f"{_DELIMITERS} \n")), HEADER_SEARCH_ROWS)
    rows = (line[:5000].split(delimiter)[: limits.COLUMNS] for line in lines)
    return max((sum(heading(name.strip('"\n ')).role is not None for name in row) for row in rows), default=0)
