"""RF exposure reports. The names in `__all__` are the public API; everything else is private."""

from rfreport.api import Checked, build, check
from rfreport.problems import InputError, Problem
from rfreport.version import __version__

__all__ = ["Checked", "InputError", "Problem", "__version__", "build", "check"]
