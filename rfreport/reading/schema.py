"""JSON Schemas of the input, for editors that complete and check YAML."""

from typing import Any

from rfreport.model.lab import Lab
from rfreport.model.report import Report
from rfreport.reading.profile import style_names
from rfreport.reading.tables.reference import TableReference
from rfreport.reading.vocabulary import Vocabulary

_DIALECT = {"$schema": "https://json-schema.org/draft/2020-12/schema"}


def report_schema(vocabulary: Vocabulary) -> dict[str, Any]:
    schema = _with_numbers_as_text(Report.model_json_schema())
    keys = schema["properties"]
    keys["standards"] = {
        "type": "object",
        "minProperties": 1,
        "additionalProperties": False,
        "properties": {key: {"enum": ["auto", *offer.methods]} for key, offer in vocabulary.standards.items()},
    }
    keys["radios"] = {"anyOf": [keys["radios"], {"type": "string"}, TableReference.model_json_schema()]}
    return _DIALECT | dict(schema)


def lab_schema() -> dict[str, Any]:
    schema = _with_numbers_as_text(Lab.model_json_schema())
    schema["properties"]["style"] = {"enum": style_names()}
    return _DIALECT | dict(schema)


def _with_numbers_as_text(node: Any) -> Any:
    """An editor takes an unquoted 0012 for a number, where rfreport keeps its text."""
    if isinstance(node, list):
        return [_with_numbers_as_text(item) for item in node]
    if not isinstance(node, dict):
        return node
    is_text = node.get("type") == "string" and "maxLength" in node
    return {key: _with_numbers_as_text(value) for key, value in node.items()} | (
        {"type": ["string", "number"]} if is_text else {}
    )
