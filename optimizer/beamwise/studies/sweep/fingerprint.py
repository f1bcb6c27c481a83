"""What tells one installation of beamwise from another: a hash of its code and bundled data."""

import hashlib
from collections.abc import Iterable
from importlib.resources import files
from pathlib import Path

from beamwise.version import VERSION

_SUFFIXES = (".py", ".toml", ".csv", ".json")


def fingerprint(folders: Iterable[Path]) -> str:
    """A SHA-256 of the folders' code and data, the same wherever and however they are installed."""
    digest = hashlib.sha256()
    for folder in folders:
        found = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
        for name, path in sorted(found.items()):
            hidden = any(part.startswith(".") for part in name.split("/"))  # an editor's copies
            if path.suffix in _SUFFIXES and not hidden and path.is_file():
                content = path.read_bytes().replace(b"\r\n", b"\n")  # as git gives it on Windows
                digest.update(f"{name}\0{len(content)}\0".encode() + content)
    return digest.hexdigest()


def label(version: str, code: object) -> str:
    """A version with the start of its hash, as in "0.1.0+3f2a9c01d4e7"."""
    return f"{version[:40]}+{code[:12]}" if isinstance(code, str) else version[:40]


# Taken on import, as the code is: a worker keeps its old code when the files are upgraded.
CODE_SHA256 = fingerprint(Path(str(files(name))) for name in ("beamwise", "beamwise_materials"))
BUILD = label(VERSION, CODE_SHA256)
