"""What a sentence does with each of its formulas: suppose it, define by it, claim it, or only speak of it.

English is read by cue words alone. Where they leave a doubt, a formula is given the weaker role.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import takewhile

from proofcheck.manuscripts.source.items import Chain, Item, Reference, Word
from proofcheck.manuscripts.source.tokens import text_of


class Role(Enum):
    LET = auto()  # Let x = …, where …
    SUPPOSE = auto()
    CASE = auto()  # If …
    EVERY = auto()  # For all …
    PICK = auto()  # Taking α = 1 gives …
    GIVEN = auto()  # The direction solves …
    CLAIM = auto()
    AIM = auto()  # It remains to show …
    MENTION = auto()
    NONE = auto()


CONDITIONS = (Role.CASE, Role.EVERY, Role.PICK)
HYPOTHESES = (Role.LET, Role.SUPPOSE, *CONDITIONS)


def _cues(role: Role, words: str) -> dict[str, Role]:
    return {word.replace("-", " "): role for word in words.split()}


# These hold until the next cue of their kind.
_LASTING = {
    **_cues(Role.LET, "let letting put putting set setting define defining defined write writing abbreviate"),
    **_cues(
        Role.LET, "denote denoted denotes denoting call introduce introducing fix given consider throughout"
    ),
    **_cues(Role.LET, "here-on now-on"),
    **_cues(Role.SUPPOSE, "suppose supposing assume assuming assumed"),
    **_cues(
        Role.GIVEN,
        "determined-by solves solve solving given-by measured-by namely other-words generates system",
    ),
    **_cues(
        Role.CLAIM, "then hence thus therefore so consequently whence implies imply gives give yields yield"
    ),
    **_cues(
        Role.CLAIM, "follows since because shows observe note notice recall means becomes into arrive indeed"
    ),
    **_cues(
        Role.CLAIM, "tells says proves leads deduce conclude in-particular moreover furthermore forces know"
    ),
    **_cues(Role.CLAIM, "left-with up-with"),
    **_cues(Role.AIM, "show prove we-claim want need suffices enough remains goal aim wish verify whether"),
    **_cues(Role.AIM, "equivalent amounts require requires ensure guarantee must iff only-if"),
    **_cues(
        Role.MENTION, "subject-to s.t constraints replace replaced replacing minimize maximize minimizing"
    ),
    **_cues(Role.MENTION, "maximizing we-say is-called equality"),
}
# These reach so many words ahead, and no further than a comma, unless a list goes on after it.
_BRIEF = {
    **dict.fromkeys(
        ("if", "when", "whenever", "provided", "while", "once", "soon as", "long as"), (Role.CASE, 99)
    ),
    **dict.fromkeys(("case", "given that"), (Role.CASE, 2)),
    **dict.fromkeys(("for", "every", "any", "each"), (Role.EVERY, 4)),
    **dict.fromkeys(("where", "with", "satisfying"), (Role.LET, 3)),
    **dict.fromkeys(
        ("take", "taking", "choose", "choosing", "choice", "pick", "substituting"), (Role.PICK, 3)
    ),
    **dict.fromkeys(
        ("not", "cannot", "never", "unless", "until", "would", "either", "neither"), (Role.MENTION, 99)
    ),
}
_ENDS_A_HYPOTHESIS = ("we", "one has", "one gets", "one obtains", "holds", "satisfies", "satisfy")
_MAKES_A_NOUN = (
    "to",
    "of",
    "in",
    "at",
    "than",
    "on",
    "equation",
    "condition",
    "constraint",
    "test",
)
_ASSERTS_A_NOUN = ("arrive", "leads", "due", "view", "equivalent", "solution", "root")
_DENIES = ("not", "fails", "false", "impossible", "cannot", "violated", "wrong")
_STARTS_A_CLAUSE = (
    ",",
    ";",
    ":",
    "and",
    "then",
    "hence",
    "thus",
    "now",
    "that",
    "so",
    "next",
    "but",
    "therefore",
)
_FILLERS = (",", "and", "all")


@dataclass(eq=False)
class Clause:
    """A condition `trails` the clauses that it qualifies, or `leads` those after it, or is loose.

    `position` is the chain's among the sentence's items.
    """

    chain: Chain
    role: Role
    position: int
    trails: Sequence[Clause] = ()
    leads: bool = False
    cue: str = ""
    follows_cue: bool = True


def words_in(items: Sequence[Item]) -> list[str]:
    return [
        item.text if isinstance(item, Word) else "$" if isinstance(item, Chain) else "@" for item in items
    ]


@dataclass
class _Cue:
    """A cue in force. `distance` counts the words since it, or since the last formula that it `has_taken`."""

    role: Role
    word: str
    position: int
    reach: int = 0
    distance: int = 0
    has_taken: bool = False
    is_past_comma: bool = False
    trails: Sequence[Clause] = ()
    leads: bool = False


class _Reader:
    def __init__(self, items: Sequence[Item]) -> None:
        self._items, self._words = items, words_in(items)
        self._clauses: list[Clause] = []
        self._lasting = _Cue(Role.NONE, "", 0)
        self._brief: _Cue | None = None

    def _word(self, k: int) -> str:
        return self._words[k] if 0 <= k < len(self._words) else ""

    def _qualified_by_cue_at(self, k: int) -> list[Clause]:
        """Nothing, if it starts a clause of its own, as in "…, and for t > 0 we define"."""
        before, rest = self._word(k - 1), self._words[k : k + 8]
        goes_on = before in _STARTS_A_CLAUSE and "$" in rest and ("then" in rest or "we" in rest)
        if goes_on or before in ("and", "but", "while", ";"):
            return []
        earlier = [clause for clause in self._clauses if clause.role not in CONDITIONS and clause.chain.signs]
        return [clause for clause in earlier if clause.position >= self._lasting.position] or earlier[-1:]

    def _begin_brief(self, k: int, word: str) -> None:
        (role, reach), former = _BRIEF[word], self._brief
        is_part_of_an_aim = word in ("with", "satisfying") and self._lasting.role in (Role.AIM, Role.MENTION)
        if is_part_of_an_aim or self._words[k : k + 2] == ["for", "which"]:
            return
        if former and role is Role.LET and former.role in CONDITIONS and not former.is_past_comma:
            former.distance = 0  # "For x with x > 0" is one condition.
        elif not (former and former.role is role is Role.EVERY and former.position == k - 1):
            trails = self._qualified_by_cue_at(k)
            leads = not trails and (k < 2 or self._word(k - 1) in (*_STARTS_A_CLAUSE, *_LASTING, "while"))
            self._brief = _Cue(role, word, k, reach, trails=trails, leads=leads)

    def _is_no_cue_here(self, k: int, word: str) -> bool:
        brief, lasting = self._brief, self._lasting.role
        if brief and brief.role is Role.CASE and not brief.is_past_comma:
            return word != "then"
        if word == "need" and {"following", "estimate", "inequality", "bound", "fact"} & {
            *self._words[k : k + 5]
        }:
            return True
        if word in ("into", "set", "given", "need", "call") and lasting is Role.SUPPOSE:
            return True
        if word in ("set", "given", "throughout"):  # As in "the set", and "is given".
            return self._word(k - 1) not in (*_STARTS_A_CLAUSE, "", "we", "us", "$")
        return _LASTING[word] is Role.GIVEN and lasting in (Role.LET, Role.SUPPOSE, Role.MENTION)

    def _begin_lasting(self, k: int, word: str) -> None:
        # What is equivalent to a numbered formula is as true as that is.
        role = Role.CLAIM if word == "equivalent" and "@" in self._words[:k] else _LASTING[word]
        if not self._is_no_cue_here(k, word):
            self._lasting, self._brief = _Cue(role, word, k), None

    def _such_that(self, k: int) -> None:
        if self._brief:
            self._brief.distance = 0
        elif self._lasting.role not in (Role.LET, Role.SUPPOSE, Role.GIVEN):
            exists = {"there", "exists", "some"} & {*self._words[:k]}
            self._lasting.role = Role.CLAIM if exists else Role.MENTION

    def _end_hypothesis(self, word: str) -> None:
        brief, lasting = self._brief, self._lasting
        if brief and word == "we":
            self._brief = None if brief.is_past_comma or brief.has_taken else brief
        elif brief and (
            brief.is_past_comma
            or brief.role is Role.EVERY
            or (brief.has_taken and brief.role is not Role.CASE)
        ):
            self._brief = None
        if lasting.role in (Role.LET, Role.SUPPOSE) and lasting.has_taken and word == "we":
            lasting.role = Role.CLAIM
        if lasting.role is Role.NONE and self._brief is None and word.startswith("satisf"):
            lasting.role = Role.GIVEN

    def _read_word(self, k: int) -> None:
        word, pair = self._word(k), f"{self._word(k - 1)} {self._word(k)}"
        if cue := next((each for each in (pair, word) if each in _LASTING), None):
            self._begin_lasting(k, cue)
        elif cue := next((each for each in (pair, word) if each in _BRIEF), None):
            self._begin_brief(k, cue)
        elif pair in ("such that", "for which"):
            self._such_that(k)
        elif word in _ENDS_A_HYPOTHESIS or pair in _ENDS_A_HYPOTHESIS:
            self._end_hypothesis(word)
        elif self._brief and word in (",", ";", ":"):
            self._brief.is_past_comma = (
                self._brief.has_taken or self._brief.word != "case"
            )  # As in "Case 1:".
        elif self._brief and word not in _FILLERS:
            self._brief.distance += 1
            self._brief = None if self._brief.is_past_comma else self._brief

    def _reaches(self, cue: _Cue, k: int, chain: Chain) -> bool:
        if not cue.has_taken:
            return cue.distance <= cue.reach and not cue.is_past_comma
        is_next_choice = cue.role is Role.PICK and "and" in self._words[max(k - 6, cue.position) : k]
        if cue.distance > 0 and cue.role is not Role.CASE and not is_next_choice:
            return False
        if cue.trails:
            return True
        # A leading condition goes on only while its conclusion is still to come.
        rest = [word for word in self._words[k + 1 :] if word not in _FILLERS]
        if chain.is_displayed and "then" not in rest:
            return False
        is_in_a_list = bool(rest) and rest[0] in ("$", "then", *_ENDS_A_HYPOTHESIS)
        return not cue.is_past_comma or cue.role is Role.LET or is_in_a_list

    def _is_only_spoken_of(self, k: int, chain: Chain, cue: _Cue) -> bool:
        """As in "applied to xs = μe", or "t ≤ 1 fails"."""
        is_noun = self._word(k - 1) in _MAKES_A_NOUN and self._word(k - 2) not in _ASSERTS_A_NOUN
        after = [*takewhile(lambda word: word != ",", self._words[k + 1 : k + 4])]
        is_object = is_noun and cue is self._lasting and cue.position != k - 1 and not chain.is_displayed
        return is_object or any(word in _DENIES for word in after)

    def _is_an_alternative(self, k: int) -> bool:
        has_or = "or" in (self._word(k - 1), self._word(k + 1)) or self._words[k + 1 : k + 3] == [",", "or"]
        return has_or and not {"equivalently", "equivalent"} & {*self._words}

    def _names_what_precedes(self, k: int, chain: Chain) -> bool:
        """As in "a minimiser x*, at which ∇f(x*) = 0"."""
        named = [
            text_of(c.chain.sides[0]) for c in self._clauses if c.position >= k - 4 and not c.chain.signs
        ]
        return self._words[k - 2 : k] == ["at", "which"] and any(n in text_of(chain.sides[0]) for n in named)

    def _read_chain(self, k: int, chain: Chain) -> None:
        if self._brief and not self._reaches(self._brief, k, chain):
            self._brief = None
        cue = self._brief or self._lasting
        distance = cue.distance if self._brief else k - cue.position
        clause = Clause(chain, cue.role, k, cue.trails, cue.leads, cue.word, follows_cue=distance < 4)
        cue.has_taken, cue.is_past_comma, cue.distance = True, False, 0
        if self._is_an_alternative(k):
            clause.role, clause.cue = Role.MENTION, "or"
        elif self._is_only_spoken_of(k, chain, cue):
            clause.role = Role.MENTION
        elif self._names_what_precedes(k, chain):
            clause.role = Role.GIVEN
        elif clause.role is Role.NONE and self._word(k - 1) in ("as", "have", "has", "get", "obtain", "find"):
            clause.role = Role.CLAIM
        self._clauses.append(clause)

    def read(self) -> list[Clause]:
        for k, item in enumerate(self._items):
            if isinstance(item, Chain):
                self._read_chain(k, item)
            elif isinstance(item, Word):
                self._read_word(k)
        return self._clauses


def clauses_of(items: Sequence[Item]) -> list[Clause]:
    return _Reader(items).read()


def references_in(items: Sequence[Item]) -> list[str]:
    return [item.label for item in items if isinstance(item, Reference)]
