"""Whatever the cache holds, and whatever happens to it, it can cost time but changes no verdict."""

import os
import pickle
import sqlite3
import subprocess
import sys
import zlib
from contextlib import closing
from dataclasses import replace

import pytest
from cli.commands import proofcheck
from papers.drafts import draft

from proofcheck import replay
from proofcheck.claims.reading import read
from proofcheck.papers.checking.checker import Checker
from proofcheck.prover.cache.claims import key_of
from proofcheck.prover.cache.store import FILE, Store
from proofcheck.prover.certificate import verify
from proofcheck.prover.search import find_proof
from proofcheck.prover.workers import Job, run_job

MARK = "This outline was in the cache."


def claim_of(text, *given, vectors=()):
    return read(text, given, (), vectors=vectors).claim


TRUE, FALSE = claim_of("log(1+t) <= t", "t > -1"), claim_of("log(1+t) < t", "t > -1")
VACUOUS = claim_of("x + 1 > x", "x^2 + y^2 < 1", "x*y > 1")
ON_A_CURVE = claim_of("x < 2", "x^2 == 2")
VECTORS = claim_of("norm(u) <= norm1(u)", "sum(u) > 1", vectors=["u"])
FALSE_VECTORS = claim_of("norm(u) >= norm1(u)", "sum(u) > 1", vectors=["u"])


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PROOFCHECK_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def store(folder):
    with closing(Store(folder)) as opened:
        yield opened


def decided(claim, **options):
    return run_job(Job(claim, **{"timeout": 120, "cache": True} | options))


def entry_for(claim, store):
    decided(claim)
    return store.get(key_of(claim, ()))


def sql(folder, *command):
    with closing(sqlite3.connect(folder / FILE, isolation_level=None)) as database:
        return database.execute(*command).fetchall()


@pytest.mark.parametrize("claim", [TRUE, FALSE, VACUOUS, ON_A_CURVE, VECTORS, FALSE_VECTORS])
def test_a_second_run_replays_the_first_one_s_evidence(claim, store):
    first = decided(claim)
    store.put(key_of(claim, ()), store.get(key_of(claim, ())) | {"steps": [MARK]})
    second = decided(claim)
    assert second.steps == (MARK,)
    assert replace(second, steps=first.steps, seconds=first.seconds) == first
    assert replay(second.certificate).verdict == first.verdict
    assert decided(claim, cache=False).steps == first.steps


def test_a_proof_answers_a_search_for_witnesses_as_that_search_would(folder):
    decided(TRUE)
    screened = decided(TRUE, only_witnesses=True)
    assert (screened.verdict, screened.satisfiable) == ("undecided", True)


def test_undecided_is_not_kept(store):
    assert decided(TRUE, only_witnesses=True).verdict == "undecided"
    assert store.get(key_of(TRUE, ())) is None
    assert decided(TRUE).verdict == "proved"


@pytest.mark.parametrize("pair", [(TRUE, FALSE), (VECTORS, FALSE_VECTORS), (TRUE, VACUOUS)])
def test_another_claim_s_entry_is_not_believed(pair, store):
    verdicts, entries = [decided(claim).verdict for claim in pair], [entry_for(c, store) for c in pair]
    for claim, entry in zip(pair, reversed(entries), strict=True):
        store.put(key_of(claim, ()), entry)
    assert [decided(claim).verdict for claim in pair] == verdicts
    assert [store.get(key_of(claim, ())) for claim in pair] == entries


@pytest.mark.parametrize("point", [None, {}, {"x": "0", "y": "0"}, {"x": "2", "y": "2"}, {"x": "1/0"}])
def test_a_valid_proof_cannot_hide_that_a_claim_is_vacuous(point, store):
    proof = find_proof(VACUOUS, deadline=float("inf")).proof
    stated = {"format": 1, "claim": "x + 1 > x", "given": ["x^2 + y^2 < 1", "x*y > 1"], "integers": []}
    assert verify(stated | {"verdict": "proved", "proof": proof})
    store.put(key_of(VACUOUS, ()), {"verdict": "proved", "proof": proof, "steps": [], "point": point})
    assert decided(VACUOUS).verdict == "vacuous"


def test_a_forged_field_is_not_believed(store):
    for claim, verdict in ((TRUE, "proved"), (FALSE, "refuted")):
        entry = entry_for(claim, store)
        for name in [*entry, "certified", "claim"]:
            for value in (None, [], "vacuous", "undefined", "undecided", {"t": "1"}):
                store.put(key_of(claim, ()), entry | {name: value})
                result = decided(claim)
                assert (result.verdict, verify(result.certificate).verdict) == (verdict, verdict)


def test_nothing_in_it_is_unpickled(folder, tmp_path):
    class Planted:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "ran"),)

    decided(TRUE)
    for content in (pickle.dumps(Planted()), zlib.compress(pickle.dumps(Planted())), "text", None):
        sql(folder, "UPDATE entries SET content = ?", [content])
        assert decided(TRUE).verdict == "proved"
    assert not (tmp_path / "ran").exists()


def test_an_entry_that_never_ends_does_not_use_the_search_s_time(folder):
    folder.mkdir()
    endless = "WITH RECURSIVE c(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM c) SELECT max(x) FROM c"
    sql(folder, f"CREATE VIEW entries AS SELECT ({endless}) AS key, 0 AS hour, 0 AS content")
    assert decided(claim_of("x^2 >= 0"), timeout=1).verdict == "proved"


@pytest.mark.parametrize("damage", [lambda data: data[: len(data) // 2], lambda data: b"?" * len(data)])
def test_a_damaged_file_is_begun_anew(damage, folder):
    for key in (b"a", b"b"):
        with closing(Store(folder)) as store:
            assert store.get(key) is None
            store.put(key, [1])
            assert store.get(key) == [1]
        (folder / FILE).write_bytes(damage((folder / FILE).read_bytes()))


def test_a_folder_that_cannot_be_made_does_no_harm(folder):
    folder.write_text("a file stands here")
    assert [decided(TRUE).verdict, decided(FALSE).verdict] == ["proved", "refuted"]


@pytest.mark.parametrize("limit", ["query_only = 1", "max_page_count = 3"], ids=["read-only", "full"])
def test_a_disk_that_takes_no_more_keeps_what_it_has(limit, store):
    store.put(b"old", [1])
    store._connected().execute(f"PRAGMA {limit}")
    store.put(b"new", os.urandom(50_000).hex())
    assert (store.get(b"old"), store.get(b"new")) == ([1], None)


def test_its_size_is_bounded_and_the_oldest_go_first(folder):
    with closing(Store(folder, most_bytes=200_000)) as store:
        for number in range(300):
            store.put(b"%d" % number, os.urandom(3000).hex())
        assert store.get(b"0") is None and store.get(b"299") is not None
    assert sum(file.stat().st_size for file in folder.iterdir()) < 220_000


def test_parallel_writers_may_be_killed(folder):
    program = (
        "import itertools, pathlib, sys; from proofcheck.prover.cache.store import Store\n"
        "store = Store(pathlib.Path(sys.argv[1]), 200_000)\n"
        "for n in itertools.count():\n"
        "    store.put(b'%d' % (n % 50), [n % 50] * 20_000)\n"
        "    if n == 60: print(flush=True)\n"
    )
    writers = [subprocess.Popen([sys.executable, "-c", program, folder], stdout=-1) for _ in range(3)]
    for writer in writers:
        with writer:
            assert writer.stdout.readline()
            writer.kill()
    with closing(Store(folder)) as store:
        found = {n: entry for n in range(50) if (entry := store.get(b"%d" % n))}
    assert found and all(entry == [n] * 20_000 for n, entry in found.items())
    assert decided(TRUE).verdict == "proved"


def test_a_step_s_proof_is_replayed_for_that_step_alone(folder, store):
    def checked(bound, premise=lambda d: d.i.sum(d.x**2) + d.i.sum(d.y**2)):
        d = draft()
        small = d.paper.assumption("small", "", states=premise(d) < bound)
        d.paper.lemma("positive", "", states=1 + d.x * d.y > 0, using=[small])
        return Checker(timeout=120, cache=True).check([d.paper])[0]

    def step_keys():
        return {key for (key,) in sql(folder, "SELECT key FROM entries") if "lines" in store.get(key)}

    assert checked(2)["positive"].status == "proved"
    (key,) = step_keys()
    entry = store.get(key) | {"steps": [MARK]}
    store.put(key, entry)
    again = checked(2)
    assert (MARK,) in [each.result.steps for each in again["positive"].evidence]
    assert [each.label for each in replay(again.certificate()).theorems] == ["positive"]

    assert checked(1)["positive"].status == "proved"
    (other,) = step_keys() - {key}
    for forged in (entry, entry | {"lines": entry["lines"][:-1]}, entry | {"proofs": [[]] * 50}):
        for place, bound in ((other, 1), (key, 2))[: 1 + (forged is not entry)]:
            store.put(place, forged)
            found = checked(bound)["positive"]
            assert found.certified and (MARK,) not in [each.result.steps for each in found.evidence]


def test_no_cache_leaves_the_folder_alone(folder, tmp_path):
    paper = tmp_path / "mine"
    assert proofcheck("new", paper).status == 0
    assert proofcheck("check", paper, "--no-cache").status == 0
    assert proofcheck("tighten", "c*x^2 >= x^2", "--minimize", "c", "--no-cache").status == 0
    (tmp_path / "note.tex").write_text("Let $x > 0$. Then \\[ x + 1/x \\ge 2. \\]")
    assert "1 proved" in proofcheck("referee", tmp_path / "note.tex", "--no-cache").out
    assert not folder.exists()
    assert proofcheck("referee", tmp_path / "note.tex").status == 0 and folder.exists()
    assert proofcheck("check", paper).out == proofcheck("check", paper).out
    assert sql(folder, "SELECT key FROM entries")
