"""Declarations as JSON files, with refusals that name the place."""

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from exposure.engine.declaration import Declaration, check_size

MAX_BYTES = 5_000_000
MAX_FAULTS_TOLD = 10

_WORDING = {
    "extra_forbidden": "This key is unknown. Check its spelling.",
    "missing": "This is required.",
    "finite_number": "Give a finite number.",
    "float_type": "Give a number.",
    "string_type": "Give text.",
    "tuple_type": "Give a list.",
    "model_type": "Give an object.",
    "greater_than": "This must be above {gt:g}.",
    "greater_than_equal": "This must be {ge:g} or more.",
    "less_than_equal": "This must be {le:g} or less.",
    "too_short": "This list needs at least {min_length}.",
    "too_long": "This list may hold at most {max_length}.",
    "string_too_long": "This may have at most {max_length} characters.",
    "enum": "This must be {expected}.",
    "literal_error": "This must be {expected}.",
    "value_error": "{error}",
}


@dataclass(frozen=True)
class Fault:
    path: tuple[str | int, ...]
    problem: str

    @property
    def place(self) -> str:
        """Such as `devices[0].radios[1].rows[4].power`."""
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.path)
        return "".join(steps).removeprefix(".")

    def __str__(self) -> str:
        return f"{self.place}: {self.problem}" if self.path else self.problem


class DeclarationError(ValueError):
    def __init__(self, *faults: Fault) -> None:
        self.faults = faults[:MAX_FAULTS_TOLD]
        super().__init__("\n".join(map(str, self.faults)))


def load(content: bytes) -> Declaration:
    """Read a declaration from JSON in UTF-8 or UTF-16, with or without a byte-order mark."""
    if len(content) > MAX_BYTES:
        raise _refusal(f"The file is larger than {MAX_BYTES // 1_000_000} MB.")
    try:
        data = json.loads(content, object_pairs_hook=_unique_keys, parse_int=_integer)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise _refusal(f"This is not valid JSON, at {place}: {error.msg}.") from None
    except UnicodeDecodeError as error:
        raise _refusal(f"Byte {error.start} is not UTF-8 or UTF-16. Save it as UTF-8.") from None
    except RecursionError:
        raise _refusal("The JSON is nested too deeply to be a declaration.") from None
    return declare(data)


def declare(data: Any) -> Declaration:
    """Validate data that is already parsed."""
    _refuse_oversize(data)
    try:
        return Declaration.model_validate(data)
    except ValidationError as error:
        raise DeclarationError(*faults_of(error)) from None


def dump(declaration: Declaration) -> str:
    stated = declaration.model_dump(mode="json", exclude_defaults=True)
    return json.dumps({"format": declaration.format} | stated, ensure_ascii=False, indent=2) + "\n"


def faults_of(error: ValidationError) -> Iterator[Fault]:
    for details in error.errors(include_url=False, include_input=False):
        # Pydantic puts the chosen branch of a union into the path; `values.py` brackets those.
        path = tuple(step for step in details["loc"] if step not in ("[one]", "[several]"))
        yield Fault(path, _in_plain_words(details))


def _in_plain_words(details: ErrorDetails) -> str:
    wording = _WORDING.get(details["type"])
    return wording.format(**details.get("ctx", {})) if wording else f"{details['msg']}."


def _refuse_oversize(data: Any) -> None:
    """Count first, so that an enormous table costs little. Validation tells the rest."""
    with suppress(TypeError, KeyError, AttributeError):
        radios = [radio for device in data["devices"] for radio in device.get("radios", ())]
        rows = sum(len(radio.get("rows", ())) for radio in radios)
        try:
            check_size(radios=len(radios), rows=rows)
        except ValueError as error:
            raise DeclarationError(Fault(("devices",), str(error))) from None


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise _refusal(f"The key “{key}” stands twice in one object. Keep one.")
    return data


def _integer(digits: str) -> float:
    """A float takes any number of digits, and is then refused where it stands."""
    return int(digits) if len(digits) < 20 else float(digits)


def _refusal(problem: str) -> DeclarationError:
    return DeclarationError(Fault((), problem))
