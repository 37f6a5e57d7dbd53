"""How commands read and write the files that they are given."""

from pathlib import Path

from django.core.management import CommandError

from exposure.engine import Declaration, DeclarationError, load
from exposure.engine.files import MAX_BYTES

REFUSED = 2


def refusal(path: Path, problem: object) -> CommandError:
    lines = (f"{path}: {line}" for line in str(problem).splitlines())
    return CommandError("\n".join(lines), returncode=REFUSED)


def read(path: Path, most_bytes: int) -> bytes:
    """Reads one byte too many at the most, which is enough for the reader to refuse it."""
    try:
        with path.open("rb") as file:
            return file.read(most_bytes + 1)
    except OSError as error:
        raise refusal(path, f"{error.strerror}.") from None


def write(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise refusal(path, f"{error.strerror}.") from None


def read_declaration(path: Path) -> Declaration:
    try:
        return load(read(path, MAX_BYTES))
    except DeclarationError as error:
        raise refusal(path, error) from None
