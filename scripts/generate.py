"""Write the files that are derived from the code: typeset formulas and JSON Schemas."""

import json
from pathlib import Path

from rfreport.assessment.assess import VOCABULARY
from rfreport.document.formulas import FOLDER, formula_name, typeset
from rfreport.reading.schema import lab_schema, report_schema
from rfreport.rules.catalogue import RULES

DOCS = Path(__file__).parent.parent / "docs"


def main() -> None:
    for old in FOLDER.glob("*.svg"):
        old.unlink()
    FOLDER.mkdir(exist_ok=True)
    for latex in {latex for rule in RULES.values() for latex in rule.formulas}:
        (FOLDER / formula_name(latex)).write_bytes(typeset(latex))
    for name, schema in (("report", report_schema(VOCABULARY)), ("lab", lab_schema())):
        (DOCS / f"{name}.schema.json").write_text(json.dumps(schema, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
