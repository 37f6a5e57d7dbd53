"""The example lab as each release stored it: a folder with its database, and a backup of that."""

from pathlib import Path

FOLDER = Path(__file__).parent
DATABASE, BACKUP = "farfield.sqlite3.gz", "lab.backup"
RELEASES = sorted(path.parent for path in FOLDER.glob(f"*/{BACKUP}"))
