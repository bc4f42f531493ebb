"""Imported by the fork server, so that its workers inherit a loaded WeasyPrint."""

import gc
from contextlib import suppress

from rfreport.document.pdf import engine
from rfreport.problems import InputError

with suppress(InputError):  # Each report then says that Pango is missing.
    engine()
gc.freeze()
