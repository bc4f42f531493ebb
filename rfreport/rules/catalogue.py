"""Every standard and rule, by key."""

import importlib
import pkgutil

from rfreport.rules import standards
from rfreport.rules.rule import Rule
from rfreport.rules.standard import Standard

_MODULES = (f"{standards.__name__}.{module.name}" for module in pkgutil.iter_modules(standards.__path__))
STANDARDS: dict[str, Standard] = {
    standard.key: standard for standard in (importlib.import_module(name).STANDARD for name in _MODULES)
}
RULES: dict[str, Rule] = {rule.key: rule for standard in STANDARDS.values() for rule in standard.rules}
