"""Compiling the templates takes longer than filling them, so their bytecode is kept where Python keeps its own."""

from contextlib import suppress
from importlib.util import cache_from_source
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket

from rfreport.files import file_digest


class CompiledTemplates(jinja2.FileSystemBytecodeCache):
    """Jinja notices a changed template, but not changed settings, so `module` names the file that holds those."""

    def __init__(self, module: str) -> None:
        pattern = f"template-{jinja2.__version__}-{file_digest(Path(module))!s:.16}-%s.cache"
        super().__init__(str(Path(cache_from_source(module)).parent), pattern)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):  # A read-only install compiles each time.
            super().dump_bytecode(bucket)
