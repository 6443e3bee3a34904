"""Batches and tables read the same however they were saved."""

import contextlib
import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofcheck.claims.input_files import ClaimLine, read_claim_lines, read_table, read_text
from proofcheck.claims.input_limits import MAX_LINE_LENGTH
from proofcheck.errors import InputError


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("files") / "input"

    def save(content):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


def rows_of(path, only=None):
    return [row.values for row in read_table(path, only).rows]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(saved, encoding, line_end):
    text = "µ·x² – ½\nsecond line\n"
    assert read_text(saved(text.replace("\n", line_end).encode(encoding))) == text


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"a\nPK\x03\x04\x00 and so on", "line 2: this is not a text"), (b"a\x81", "save the file as UTF-8")],
)
def test_files_that_are_not_text(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read_text(saved(content))


def test_a_stray_byte_leaves_the_mathematics_alone(saved):
    assert read_text(saved("κ ≤ 1 ".encode() + b"\xe9")) == "κ ≤ 1 é"


def test_an_empty_batch_is_an_error(saved):
    with pytest.raises(InputError, match="holds no claims"):
        list(read_claim_lines(saved("# nothing yet\n")))


def test_missing_files_and_folders(tmp_path):
    for path in (tmp_path, tmp_path / "absent"):
        with pytest.raises(InputError, match="cannot be read"):
            read_text(path)


def test_a_batch(saved):
    path = saved(
        '# a comment\n\n{"id": 7, "claim": "κ > 0", "given": ["κ > 1"], "truth": true}\n'
        '  // another\n{"Claim": "n > 0", "GIVEN": "n > 1", "Integers": ["n"]}'
    )
    assert [line[:6] for line in read_claim_lines(path)] == [
        (7, f"{path}, line 3", "κ > 0", ("κ > 1",), (), None),
        ("line 5", f"{path}, line 5", "n > 0", ("n > 1",), ("n",), None),
    ]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"claim": "x > 0"', "not JSON"),
        (r'{"claim": "\alpha > 0"}', "double each backslash"),
        ('["x > 0"]', "one JSON object a line"),
        ('{"claim": 1}', '"claim" must'),
        ('{"claim": "x > 0", "given": [1]}', '"given" must'),
        ('{"claim": "x > 0", "given": {"x": "1"}}', '"given" must'),
        ('{"claim": "x > 0", "given": ["x > 1"], "Given": []}', "twice"),
        ('{"claim": "x > 0", "id": {}}', '"id" must'),
        ('{"a":' * 100_000, "JSON"),
        (json.dumps({"claim": "x" * MAX_LINE_LENGTH}), "longer than the limit"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_line_does_not_stop_the_batch(saved, line, cause):
    path = saved(line + '\n{"id": "b", "claim": "x > 0"}\n')
    bad, good = read_claim_lines(path)
    assert bad.error.startswith(f"{path}, line 1: ")
    assert cause in bad.error
    assert (good.id, good.place, good.error) == ("b", f"{path}, line 2", None)


@pytest.mark.parametrize(
    "text",
    [
        "k,mu\n1,0.5\n2,1.25e-100\n",
        "k, mu\n1, 5.0D-01\n2, 1.25-100",
        "k;mu\n1;0,5\n2;1,25E-100\n",
        "sep=;\nk;mu;\n1;0,5;\n;;\n2;1,25E−100;\n",
        "k;mu\n1;0,5\n2;1.25e-100\n",
        "k\tmu\n1\t0,5\n2\t1,25e-100\n",
        "  k    mu\n  ---  ---\n  1   .5\n  2   0.125d-99\n",
        '"k","mu"\n"1","0,5"\n"2","1,25e-100"\n',
        "Run 3, second try\nof 2026\n\nk,mu\n# start\n1,0.5\nk,mu\n2,1.25e-100\n",
        "# written by savetxt\n# k mu\n1 0.5\n2 1.25e-100\n",
        "k,mu\n# first, second\n1,0.5\n2,1.25e-100\n",
        ",k,mu\n0,1,0.5\n1,2,1.25e-100\n",
    ],
)
def test_tables(saved, text):
    assert read_table(saved(text)).columns == ("k", "mu")
    assert rows_of(saved(text)) == [{"k": 1, "mu": Decimal("0.5")}, {"k": 2, "mu": Decimal("1.25e-100")}]


def test_numbers_keep_every_digit(saved):
    digits = "0." + "123456789" * 10
    assert rows_of(saved(f"mu\n{digits}\n")) == [{"mu": Decimal(digits)}]


def test_empty_cells_and_unwanted_columns(saved):
    path = saved("phase,note,k,mu\nstart,a,1,\nend,b,2,3\n")
    assert rows_of(path, lambda name: name in ("k", "mu")) == [{"k": 1}, {"k": 2, "mu": 3}]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no header"),
        ("1,2\n3,4\n", "no header"),
        ("1,2\nk,mu\n3,4\n", "no header"),
        ("k,k\n1,2\n", "line 1: two columns are named `k`"),
        ("k,mu\n1,2\n2,nan\n", "line 3, column mu: `nan` is not a finite number"),
        ("k,mu\nnan,nan\n1,2\n", "line 2, column k: `nan` is not a finite number"),
        ("k,mu\n1,2\n2,2020-100\n", "not a finite number"),
        ("k,mu\n1,2\n2,1e999999999\n", "not a finite number"),
        ("k,mu\n1,0,5\n", "line 2: expected 2 cells, as in the header, not 3"),
        ("k,mu\n1,2\n3\n", "line 3: expected 2 cells"),
        ("k;mu\n1.000;0,5\n", "`1.000` is ambiguous"),
        ("k\tmu\n1,000\t2\n", "`1,000` is ambiguous"),
    ],
)
def test_bad_tables(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        rows_of(saved(text))


def test_a_spreadsheets_error_value_is_no_comment(saved):
    with pytest.raises(InputError, match="line 3"):
        list(read_table(saved("a,b\n1,2\n#N/A,3\n")).rows)


def test_a_table_is_read_as_it_is_consumed(saved):
    rows = read_table(saved("k,mu\n" + "1,2\n" * 5000 + "1,x\n")).rows
    assert next(rows).line == 2
    with pytest.raises(InputError, match="line 5002"):
        list(rows)


PIECES = [
    *(bytes([b]) for b in b'\n\n\r\0\t,,;; "#{}[]:1e-.\xff\x81'),
    b"\xff\xfe",
    b"k,mu\n",
    b'"claim"',
    b"1,2\n",
]


@given(st.lists(st.sampled_from(PIECES), max_size=30).map(b"".join))
def test_any_bytes_raise_only_input_error(saved, content):
    for reader in (read_text, read_claim_lines, rows_of):
        with contextlib.suppress(InputError):
            list(reader(saved(content)))


def test_a_line_unpacks_into_its_released_fields_and_keeps_the_later_ones():
    line = ClaimLine("a", "here", "x > 0", (), (), None, ("f(x) = x",), vectors=("x",))._replace(id="b")
    assert tuple(line) == ("b", "here", "x > 0", (), (), None)
    assert (line.definitions, line.vectors) == (("f(x) = x",), ("x",))
