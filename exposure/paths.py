"""Where the product's templates and static files are."""

from pathlib import Path

_TOP = Path(__file__).resolve().parent.parent
# A wheel cannot put folders with such general names at the top, so it carries them in `labsite`.
_ASSETS = _TOP / "labsite" if (_TOP / "labsite" / "templates").is_dir() else _TOP

TEMPLATES = _ASSETS / "templates"
STATIC = _ASSETS / "static"
