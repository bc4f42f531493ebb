"""A tree to a model, with pydantic's errors put in the user's terms."""

from collections.abc import Mapping
from typing import Any, TypeVar, get_args

from pydantic import ValidationError

from rfreport.model.base import Locale, Model
from rfreport.problems import KeyPath, Problem, UnreadableError, suggestion
from rfreport.reading.tree import Tree

M = TypeVar("M", bound=Model)

_KEYS = ("Keys and values belong here.", "Write each as key: value, indented under it.")
_NUMBER = ("This is not a plain number.", "Write digits, with a decimal point if needed.")
_EXPLANATIONS = {
    "missing": ("{key} is missing.", "Add it."),
    "string_type": ("{key} needs one piece of text.", 'Fill it in, with "quotes" around brackets or colons.'),
    "string_too_long": ("The text is over {max_length} characters.", "Shorten it."),
    "tuple_type": ("A list belongs here.", "Write it as [a, b], or start each item's line with a dash."),
    "too_short": ("{key} is empty.", "Give at least one entry."),
    "model_type": _KEYS,
    "dict_type": _KEYS,
    "literal_error": ("{key} has no such choice.", "Use {expected}."),
    "bool_parsing": ("This is neither true nor false.", "Write true or false."),
    "int_parsing": ("This is not a whole number.", "Write digits only."),
    "float_parsing": _NUMBER,
    "finite_number": _NUMBER,
    "greater_than_equal": ("{key} is too small.", "It must be at least {ge}."),
    "less_than_equal": ("{key} is too large.", "It must be at most {le}."),
}


def validated(model: type[M], tree: Tree, locale: Locale) -> M | None:
    """The model, or None with the reasons added to the tree's problems."""
    try:
        return model.model_validate(tree.data, context=locale)
    except ValidationError as failure:
        errors = failure.errors(include_url=False)
        # A list whose only entry is bad is reported as empty too.
        real = (error for error in errors if not (error["type"] == "too_short" and error["input"]))
        tree.problems.extend(_problem(error, model, tree) for error in real if error["loc"] not in tree.incomplete)
        return None


def _problem(error: Mapping[str, Any], model: type[Model], tree: Tree) -> Problem:
    path: KeyPath = tuple(step for step in error["loc"] if step != "[key]")
    key = next((str(step) for step in reversed(path) if isinstance(step, str)), "The file")
    context = error.get("ctx", {})
    value = error["input"] if isinstance(error["input"], str) else None
    if isinstance(context.get("error"), UnreadableError):
        problem: Problem = context["error"].at(tree.locate(path), value)
        return problem
    if error["type"] == "extra_forbidden":
        place = tree.key_places.get(path) or tree.locate(path)
        return Problem(place, "This key is not known here.", suggestion(key, _keys_at(model, path[:-1])), key)
    cause, remedy = _EXPLANATIONS.get(error["type"], ("{key} has the wrong kind of value.", "Correct it."))
    return Problem(tree.locate(path), cause.format(key=key, **context), remedy.format(**context), value)


def _keys_at(model: type[Model], path: KeyPath) -> list[str]:
    for step in path:
        if isinstance(step, str):
            model = _model_in(model.model_fields[step].annotation) or model
    return list(model.model_fields)


def _model_in(annotation: object) -> type[Model] | None:
    if isinstance(annotation, type) and issubclass(annotation, Model):
        return annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)
