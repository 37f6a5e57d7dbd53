"""Every record of a database, read by plain SQL and so by none of the code under test."""

import json
import sqlite3
from datetime import UTC, datetime
from uuid import UUID

NOT_RECORDS = {"farfield_cache", "django_migrations", "django_session", "sqlite_sequence"}


def records_of(connection):
    """By table and id, from either engine's own connection, in a form that both share."""
    is_sqlite = isinstance(connection, sqlite3.Connection)
    listing = connection.execute(
        "SELECT name FROM sqlite_master WHERE type = 'table'"
        if is_sqlite
        else "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"
    )
    records = {}
    for table in sorted({name for (name,) in listing.fetchall()} - NOT_RECORDS):
        cursor = connection.execute(f'SELECT * FROM "{table}"')
        columns = [column[0] for column in cursor.description]
        for row in cursor.fetchall():
            record = dict(zip(columns, map(_common, row), strict=True))
            records[table, record["id"]] = record
    return records


def _common(value):
    """SQLite keeps times, UUIDs and JSON as text."""
    match value:
        case datetime():
            return str(value.astimezone(UTC).replace(tzinfo=None) if value.tzinfo else value)
        case UUID():
            return value.hex
        case str() if value.startswith(("[", "{")):
            return json.loads(value)
    return value
