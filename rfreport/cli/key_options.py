"""The options that choose a key, shared by `issue` and `sign`."""

import getpass
import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rfreport.problems import refusal

if TYPE_CHECKING:
    from rfreport.issuing.signing import Signing

PASSWORD_VARIABLE = "RFREPORT_KEY_PASSWORD"


class Role(StrEnum):
    PREPARER = "preparer"
    REVIEWER = "reviewer"
    APPROVER = "approver"


KeyFile = Annotated[
    Path | None, typer.Option("--key", help=f"A PKCS#12 file. Its password comes from {PASSWORD_VARIABLE} or a prompt.")
]
Token = Annotated[
    Path | None, typer.Option("--token", help="A token's PKCS#11 library. Its PIN comes as a password does.")
]
TokenLabel = Annotated[str | None, typer.Option(help="The token, if several are connected.")]
KeyLabel = Annotated[str | None, typer.Option(help="The key, if the token holds several.")]
Block = Annotated[
    Role | None, typer.Option("--role", help="The block to sign. Default: the approver's, then the next empty one.")
]
Timestamp = Annotated[str | None, typer.Option("--timestamp", metavar="URL", help="An RFC 3161 timestamp server.")]


def require_one(command: str, **given: object) -> None:
    if sum(map(bool, given.values())) != 1:
        options = ", ".join(f"--{name}" for name in given)
        raise refusal(f"rfreport {command}", "It is not clear how to sign.", f"Give exactly one of {options}.")


def signing(
    key: Path | None,
    token: Path | None,
    labels: tuple[str | None, str | None],
    role: Role | None,
    timestamp: str | None,
) -> "Signing":
    from rfreport.issuing.keys import Key
    from rfreport.issuing.signing import Signing

    path = key or token
    assert path
    return Signing(Key(path, _password(path, bool(token)), bool(token), *labels), role and role.value, timestamp)


def _password(path: Path, on_token: bool) -> str:
    if PASSWORD_VARIABLE in os.environ:
        return os.environ[PASSWORD_VARIABLE]
    if sys.stdin.isatty():
        return getpass.getpass("PIN of the token: " if on_token else f"Password for {path.name}: ")
    raise refusal(path, "No password was given, and there is no terminal to ask on.", f"Set {PASSWORD_VARIABLE}.")
