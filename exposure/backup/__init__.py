"""All the lab's records in one file, which any engine and any later release can restore."""

from exposure.backup.file import BackupError
from exposure.backup.restoring import restore
from exposure.backup.saving import save

__all__ = ["BackupError", "restore", "save"]
