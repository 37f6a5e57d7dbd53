"""The folder that holds the SQLite database and the secrets that are made on first start."""

import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path


def default() -> Path:
    top = Path(__file__).resolve().parent.parent
    return top / "data" if (top / "manage.py").is_file() else Path.home() / ".farfield"


def secret(path: Path, make: Callable[[], bytes]) -> bytes:
    """Read a secret, making it first if need be. Of processes that start together, one wins."""
    if not path.exists():
        with tempfile.NamedTemporaryFile(dir=path.parent) as file:
            file.write(make())
            file.flush()
            os.fsync(file.fileno())
            with suppress(FileExistsError):
                os.link(file.name, path)
    return path.read_bytes()
