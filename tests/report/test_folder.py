"""A report replaces only its own files, and all of them or none."""

import os
import signal
from pathlib import Path

import pytest
from cli.commands import proofcheck

from proofcheck import InputError
from proofcheck.report.folder import MANIFEST, Folder

OLD = {"index.html": "old", "report.md": "old", "certificates/old.json": "old", "plots/a.svg": "old"}
NEW = {"index.html": "new", "report.md": "new", "certificates/new.json": "new", "plots/a.svg": "new"}


def files_in(folder):
    paths = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in paths}


@pytest.fixture
def folder(tmp_path):
    Folder(tmp_path).write(OLD)
    return tmp_path


def test_its_own_stale_files_go_and_others_stay(folder):
    others = {"notes.txt": "mine", "certificates/mine.json": "mine", "plots/mine.svg": "mine"}
    for name, text in others.items():
        (folder / name).write_text(text)
    Folder(folder).write(NEW)
    assert files_in(folder) == NEW | others


def test_a_stale_file_that_was_edited_stays(folder):
    (folder / "certificates/old.json").write_text("edited")
    Folder(folder).write(NEW)
    assert files_in(folder) == NEW | {"certificates/old.json": "edited"}


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("report.md", "has changed since"),
        ("errata.tex", "was not written by a report"),
        ("certificates/new.json", "was not written by a report"),
        (MANIFEST, "not a list of a report's files"),
    ],
)
def test_it_refuses_to_overwrite_what_it_did_not_write(folder, name, message):
    (folder / name).write_text("mine")
    before = files_in(folder)
    with pytest.raises(InputError, match=message):
        Folder(folder).write(NEW)
    assert files_in(folder) == before


def test_a_manifest_cannot_name_other_files(folder):
    manifest = folder / MANIFEST
    manifest.write_text(manifest.read_text().replace("plots/a.svg", "../notes.txt"))
    with pytest.raises(InputError, match="not a list"):
        Folder(folder)


@pytest.mark.parametrize(("out", "message"), [(".", "was not written"), ("index.html/a", "is not a folder")])
def test_the_command_refuses_before_it_computes(tmp_path, out, message):
    (tmp_path / "index.html").write_text("mine")
    outcome = proofcheck("report", "--out", tmp_path / out)
    assert outcome.status == 2 and message in outcome.err and files_in(tmp_path) == {"index.html": "mine"}


def on_third_call(monkeypatch, method, act):
    calls, original = [], getattr(Path, method)

    def counted(*arguments):
        calls.append(arguments)
        if len(calls) == 3:
            act()
        return original(*arguments)

    monkeypatch.setattr(Path, method, counted)


@pytest.mark.parametrize(("method", "left"), [("write_bytes", OLD), ("replace", NEW)])
def test_an_interrupt_leaves_one_whole_report(folder, monkeypatch, method, left):
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    on_third_call(monkeypatch, method, lambda: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        Folder(folder).write(NEW)
    signal.signal(signal.SIGINT, former)
    assert files_in(folder) == left


def test_a_failure_halfway_is_mended_by_the_next_report(folder, monkeypatch):
    on_third_call(monkeypatch, "replace", lambda: os.stat(folder / "absent"))
    with pytest.raises(InputError, match="cannot write the report"):
        Folder(folder).write(NEW)
    Folder(folder).write(OLD)
    assert files_in(folder) == OLD
