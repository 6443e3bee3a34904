"""A bounded store of JSON on disk, shared by all processes. Whatever goes wrong with it is only a miss."""

from __future__ import annotations

import json
import sqlite3
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from proofcheck.kernel.json_values import Json

FILE = "certificates-1.sqlite"
MOST_BYTES = 100 * 2**20
_MOST_IN_AN_ENTRY = 8 * 2**20
_SECONDS_TO_WAIT = 0.2
_TABLE = "CREATE TABLE IF NOT EXISTS entries (key BLOB PRIMARY KEY, hour INTEGER, content BLOB)"
_DAMAGE = ("SQLITE_CORRUPT", "SQLITE_NOTADB", "SQLITE_ERROR")


def _hour() -> int:
    return int(time.time() // 3600)


class Store:
    """Once it is full, the entries that were used longest ago make room."""

    def __init__(self, folder: Path, most_bytes: int = MOST_BYTES) -> None:
        self._file, self._most_bytes = folder / FILE, most_bytes
        self._database: sqlite3.Connection | None = None

    def _connected(self) -> sqlite3.Connection:
        if self._database is not None and not self._file.exists():
            self.close()  # The user has emptied the cache.
        if self._database is None:
            self._file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._database = sqlite3.connect(self._file, timeout=_SECONDS_TO_WAIT, isolation_level=None)
            # A power cut may then damage the file, which costs no more than its entries.
            self._database.execute("PRAGMA synchronous = OFF")
            self._database.execute("PRAGMA journal_mode = TRUNCATE")
        self._database.execute(_TABLE)
        return self._database

    @contextmanager
    def _harmlessly(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError, ValueError, TypeError, RecursionError, zlib.error) as error:
            if getattr(error, "sqlite_errorname", "").startswith(_DAMAGE):
                self.close()
                with suppress(OSError):
                    self._file.unlink()

    def close(self) -> None:
        if self._database is not None:
            self._database.close()
        self._database = None

    def get(self, key: bytes) -> Json:
        """None if there is no such entry."""
        entry = None
        with self._harmlessly():
            database = self._connected()
            rows = database.execute("SELECT hour, content FROM entries WHERE key = ?", [key]).fetchall()
            for hour, content in rows[:1]:
                entry = json.loads(zlib.decompressobj().decompress(content, _MOST_IN_AN_ENTRY))
                if hour != _hour():
                    database.execute("UPDATE entries SET hour = ? WHERE key = ?", [_hour(), key])
        return entry

    def put(self, key: bytes, entry: Json) -> None:
        with self._harmlessly():
            text = json.dumps(entry, separators=(",", ":")).encode()
            content = zlib.compress(text, 1)
            if len(text) <= _MOST_IN_AN_ENTRY and len(content) <= self._most_bytes // 4:
                database = self._connected()
                self._make_room(database, len(content))
                database.execute("INSERT OR REPLACE INTO entries VALUES (?, ?, ?)", [key, _hour(), content])

    def _make_room(self, database: sqlite3.Connection, size: int) -> None:
        """SQLite uses freed pages again, so the file stops growing."""

        def used() -> int:
            pages, free, page_size = (
                database.execute(f"PRAGMA {name}").fetchall()[0][0]
                for name in ("page_count", "freelist_count", "page_size")
            )
            return (pages - free) * page_size

        oldest = "SELECT rowid FROM entries ORDER BY hour, rowid LIMIT (SELECT count(*) / 4 + 1 FROM entries)"
        while used() + size > self._most_bytes:
            if not database.execute(f"DELETE FROM entries WHERE rowid IN ({oldest})").rowcount:
                break
