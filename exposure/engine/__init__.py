"""RF exposure arithmetic, in plain Python.

declaration = load(Path("product.json").read_bytes())
evaluation = evaluate(declaration)
"""

from exposure.engine.declaration import Declaration
from exposure.engine.evaluation import evaluate
from exposure.engine.files import DeclarationError, dump, load
from exposure.engine.remedies import Remedy, remedies
from exposure.engine.results import Evaluation, Verdict

__all__ = [
    "Declaration",
    "DeclarationError",
    "Evaluation",
    "Remedy",
    "Verdict",
    "dump",
    "evaluate",
    "load",
    "remedies",
]
