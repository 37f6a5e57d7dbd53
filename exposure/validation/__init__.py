"""Validation of the installed engine on cases that ship with it (ISO/IEC 17025, 7.11)."""

from exposure.validation.outcomes import Comparison, Outcome, Validation, run

__all__ = ["Comparison", "Outcome", "Validation", "run"]
