"""Text files, batches of claims and numeric tables, however an editor or a spreadsheet saved them."""

import codecs
import csv
import io
import json
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from decimal import Decimal
from itertools import chain, islice
from os import PathLike
from typing import NamedTuple

from proofcheck.claims.input_limits import MAX_DIGITS, MAX_LINE_LENGTH, MAX_TEXT_LENGTH
from proofcheck.claims.spans import shortened
from proofcheck.errors import InputError
from proofcheck.kernel.json_values import Json

_Path = str | PathLike[str]
_Line = tuple[int, str]

# A spreadsheet's error value, such as #N/A, is no comment.
_COMMENT = re.compile(r"\s*(#(?!DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)|//|%|!)")
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
# The second form of exponent is Fortran's for three digits, which leaves out the letter.
_NUMBER = re.compile(
    r"([+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+))(?:[deq]([+-]?[0-9]{1,4})|(?<=[0-9]{2})([+-][0-9]{3}))?",
    re.I,
)
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_MISSING = ("", "NA")
_NOT_FINITE = re.compile(r"[+-]?(?:nan|inf|infinity)", re.I)
_ONE_COLUMN = "\0"
_SEPARATORS = (";", "\t", ",", "|", " ", _ONE_COLUMN)
_RULE_OR_BLANK = re.compile(r'[\s,;"|]*(?:[-=]{2}[-=+\s|]*)?')
_LINES_TO_SNIFF = 200


class _ReleasedFields(NamedTuple):
    id: Json
    place: str
    claim: str = ""
    given: tuple[str, ...] = ()
    integers: tuple[str, ...] = ()
    error: str | None = None


class ClaimLine(_ReleasedFields):
    """A line of a batch. `place` names the file and the line; `error` is set if the line is bad input.

    It unpacks into the six fields that it was released with, so `definitions` and `vectors` go by name.
    """

    definitions: tuple[str, ...] = ()
    vectors: tuple[str, ...] = ()

    def __new__(
        cls,
        id: Json,
        place: str,
        claim: str = "",
        given: tuple[str, ...] = (),
        integers: tuple[str, ...] = (),
        error: str | None = None,
        definitions: tuple[str, ...] = (),
        vectors: tuple[str, ...] = (),
    ) -> "ClaimLine":
        line = super().__new__(cls, id, place, claim, given, integers, error)
        line.definitions, line.vectors = definitions, vectors
        return line

    def _replace(self, **changes: object) -> "ClaimLine":
        return ClaimLine(**self._asdict() | vars(self) | changes)  # type: ignore[arg-type]


class Row(NamedTuple):
    """A row's exact numbers by column. An empty cell has no entry."""

    line: int
    values: dict[str, Decimal]


class NumberTable(NamedTuple):
    """`rows` reads the file as it is consumed, once."""

    columns: tuple[str, ...]
    rows: Iterator[Row]


def _encoding(head: bytes) -> str:
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return "utf-8"


def _repaired(line: str) -> str:
    """A line that is not UTF-8 is Windows-1252, unless the rest of it is plainly mathematics in UTF-8."""
    suspect = _NOT_UTF8 if re.search("[Α-ω\u2000-\u22ff]", line) else re.compile(".+")
    return suspect.sub(lambda part: part[0].encode("utf-8", "surrogateescape").decode("cp1252"), line)


def _lines(path: _Path, longest: int = MAX_LINE_LENGTH) -> Iterator[_Line]:
    number = 1
    try:
        with open(path, "rb") as raw, io.TextIOWrapper(raw, _encoding(raw.peek()), "surrogateescape") as file:
            while line := file.readline(longest + 1):
                if len(line) > longest:
                    raise InputError(
                        f"{path}, line {number}: longer than the limit of {longest:,} characters"
                    )
                if "\0" in line:
                    raise InputError(f"{path}, line {number}: this is not a text file")
                line = _repaired(line) if _NOT_UTF8.search(line) else line
                # Files joined end to end have a byte-order mark inside, and DOS ends one with Ctrl-Z.
                yield number, line.lstrip("\ufeff").removesuffix("\x1a")
                number += 1
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    except UnicodeError:
        raise InputError(
            f"{path}, line {number} or later: unknown encoding; save the file as UTF-8"
        ) from None


def read_text(path: _Path) -> str:
    """A file in UTF-8, UTF-16, UTF-32 or Windows-1252, with its line ends as \\n."""
    text = io.StringIO()
    for _, line in _lines(path, MAX_TEXT_LENGTH):
        text.write(line)
        if text.tell() > MAX_TEXT_LENGTH:
            raise InputError(f"{path}: longer than the limit of {MAX_TEXT_LENGTH:,} characters")
    return text.getvalue()


def _fields(line: str) -> dict[str, Json]:
    if len(line) > MAX_LINE_LENGTH:
        raise InputError(f"longer than the limit of {MAX_LINE_LENGTH:,} characters")
    if not line.startswith("{"):
        raise InputError('expected one JSON object a line, such as {"id": "a", "claim": "x^2 >= 0"}')
    try:
        pairs = json.loads(
            line.removesuffix(","), object_pairs_hook=tuple, parse_constant=str, parse_float=str
        )
    except json.JSONDecodeError as error:
        advice = "; double each backslash of LaTeX" if "escape" in error.msg else ""
        raise InputError(f"not JSON at column {error.colno}: {error.msg}{advice}") from None
    except (RecursionError, ValueError):
        raise InputError("the JSON is nested too deeply, or has too long a number") from None
    fields: dict[str, Json] = {}
    for key, value in ((key.strip().lower(), value) for key, value in pairs):
        if key in fields and key in ("id", "claim", "given", "integers", "definitions", "vectors"):
            raise InputError(f'"{key}" is there twice')
        fields[key] = value
    return fields


def _texts(fields: dict[str, Json], key: str) -> tuple[str, ...]:
    value = fields.get(key)
    if value in (None, ""):
        return ()
    texts = [value] if isinstance(value, str) else value
    if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise InputError(f'"{key}" must be a list of texts')
    return tuple(texts)


def _claim_line(number: int, line: str, place: str) -> ClaimLine:
    identifier: Json = f"line {number}"
    try:
        fields = _fields(line)
        if isinstance(fields.get("id"), tuple | list):
            raise InputError('"id" must be text or a number')
        identifier = fields.get("id", identifier)
        if not isinstance(claim := fields.get("claim"), str):
            raise InputError('"claim" must be there, as text')
        return ClaimLine(
            identifier,
            place,
            claim,
            _texts(fields, "given"),
            _texts(fields, "integers"),
            definitions=_texts(fields, "definitions"),
            vectors=_texts(fields, "vectors"),
        )
    except InputError as error:
        return ClaimLine(identifier, place, error=f"{place}: {error}")


def read_claim_lines(path: _Path) -> Iterator[ClaimLine]:
    """The claims of a JSON Lines file, still as text. An unreadable or empty file raises InputError."""
    is_empty = True
    for number, line in _lines(path, MAX_TEXT_LENGTH):
        if (text := line.strip()) and not _COMMENT.match(text):
            is_empty = False
            yield _claim_line(number, text, f"{path}, line {number}")
    if is_empty:
        raise InputError(f"{path}: holds no claims")


def _cells(line: str, separator: str) -> list[str]:
    """A line's cells, without the empty ones at its end."""
    if separator == " ":
        line = " ".join(line.split())
    try:
        cells = [
            cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
        ]
    except csv.Error:
        cells = [line]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _number_in(cell: str) -> re.Match[str] | None:
    match = _NUMBER.fullmatch(cell.replace("−", "-")) if len(cell) <= MAX_DIGITS else None
    return None if match and match[3] and match[1].lstrip("+-").isdigit() else match


def _header_index(lines: Sequence[_Line], separator: str) -> int | None:
    """The line of words just above the first numbers; failing that, the comment just above them."""
    found, width, is_comment = None, 0, True
    for index, (_, line) in enumerate(lines):
        cells = _cells(line.lstrip("#/%!"), separator)
        numbers = sum(bool(_number_in(cell) or _NOT_FINITE.fullmatch(cell)) for cell in cells)
        is_header = not numbers and (len(cells) > 1 or separator == _ONE_COLUMN)
        if _COMMENT.match(line):
            if is_header and is_comment:
                found, width = index, len(cells)
        elif (
            numbers
            and found is not None
            and (2 * numbers >= len(cells) or line.count(separator) == width - 1)
        ):
            return found
        elif numbers and numbers == len(cells):
            break
        else:
            found, width, is_comment = index if is_header else None, len(cells), not is_header
    return None


def _header(path: _Path, lines: Sequence[_Line]) -> tuple[int, str]:
    for separator in _SEPARATORS:
        if (index := _header_index(lines, separator)) is not None:
            return index, separator
    raise InputError(f"{path}: found no header of column names with rows of numbers below it")


class _Numbers:
    """Reads cells. 1,000 and 1.000 are decimals only in a file that has no other decimal mark."""

    def __init__(self, separator: str, sample: Sequence[str]) -> None:
        self._marks: set[str] = set()
        self._doubtful: str | None = None
        self._has_decimal_comma = separator == ";" or any(
            "," in cell and _number_in(cell) and not _THOUSANDS.fullmatch(cell) for cell in sample
        )

    def read(self, cell: str) -> Decimal:
        match = _number_in(cell)
        if match is None:
            raise InputError(f"`{shortened(cell)}` is not a finite number")
        self._marks.update(mark for mark in ".," if mark in cell)
        if _THOUSANDS.fullmatch(cell):
            self._doubtful = cell
        if self._doubtful and (
            len(self._marks) > 1 or ("," in self._doubtful and not self._has_decimal_comma)
        ):
            raise InputError(
                f"`{self._doubtful}` is ambiguous: use one decimal mark, and no mark for thousands"
            )
        return Decimal(f"{match[1].replace(',', '.')}e{match[2] or match[3] or 0}")


def _rows(
    path: _Path,
    lines: Iterator[_Line],
    separator: str,
    header: list[str],
    wanted: Collection[str],
    numbers: _Numbers,
) -> Iterator[Row]:
    for number, line in lines:
        cells = [] if _COMMENT.match(line) else _cells(line, separator)
        if not cells or cells == header:
            continue
        written = len(cells) if separator == " " else max(len(cells), line.count(separator) + 1)
        if len(cells) > len(header) or written < len(header):
            raise InputError(
                f"{path}, line {number}: expected {len(header)} cells, as in the header, not {len(cells)}"
            )
        values = {}
        for column, cell in zip(header, cells, strict=False):
            try:
                if column in wanted and cell not in _MISSING:
                    values[column] = numbers.read(cell)
            except InputError as error:
                raise InputError(f"{path}, line {number}, column {shortened(column)}: {error}") from None
        yield Row(number, values)


def read_table(path: _Path, only: Callable[[str], bool] | None = None) -> NumberTable:
    """A table of numbers below a header. Columns whose name `only` rejects are left unread."""
    lines = (
        (number, line.rstrip("\n")) for number, line in _lines(path) if not _RULE_OR_BLANK.fullmatch(line)
    )
    head = list(islice(lines, _LINES_TO_SNIFF))
    index, separator = _header(path, head)
    number, line = head[index]
    header = _cells(line.lstrip("#/%!"), separator)
    columns = tuple(name for name in header if name and (only is None or only(name)))
    if len(wanted := set(columns)) < len(columns):
        repeated = Counter(columns).most_common(1)[0][0]
        raise InputError(f"{path}, line {number}: two columns are named `{shortened(repeated)}`")
    body = head[index + 1 :]
    numbers = _Numbers(separator, [cell for _, line in body for cell in _cells(line, separator)])
    return NumberTable(columns, _rows(path, chain(body, lines), separator, header, wanted, numbers))
