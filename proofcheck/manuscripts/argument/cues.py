"""What a sentence does with each of its formulas: suppose it, define by it, claim it, or only speak of it.

English is read by cue words alone. Where they leave a doubt, a formula is given the weaker role.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from proofcheck.manuscripts.source.items import Chain, Item, Reference, Word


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
    **_cues(Role.GIVEN, "solves solve solving given-by measured-by namely other-words generates system"),
    **_cues(
        Role.CLAIM, "then hence thus therefore so consequently whence implies imply gives give yields yield"
    ),
    **_cues(
        Role.CLAIM, "follows since because shows observe note notice recall means becomes into arrive indeed"
    ),
    **_cues(
        Role.CLAIM, "tells says proves leads deduce conclude in-particular moreover furthermore forces know"
    ),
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
    "from to",
)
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


class _Reader:
    def __init__(self, items: Sequence[Item]) -> None:
        self._items, self._words = items, words_in(items)
        self.clauses: list[Clause] = []
        self._lasting, self._lasting_cue, self._has_used_lasting = Role.NONE, "", False
        self._brief: Role | None = None
        self._cue, self._reach, self._distance, self._has_used_brief, self._is_past_comma = (
            "",
            0,
            0,
            False,
            False,
        )
        self._trails: list[Clause] = []
        self._leads, self._clause_start = False, 0

    def _word(self, k: int) -> str:
        return self._words[k] if 0 <= k < len(self._words) else ""

    def _begin_brief(self, k: int, cue: str) -> None:
        role, reach = _BRIEF[cue]
        if cue in ("with", "satisfying") and self._lasting in (Role.AIM, Role.MENTION):
            return
        is_second_word = self._brief is role is Role.EVERY and self._distance == 0
        if role is Role.LET and self._brief in CONDITIONS and not self._is_past_comma:
            self._distance = 0  # "For x with x > 0" is one condition.
        elif not is_second_word:
            earlier = [
                clause for clause in self.clauses if clause.role not in CONDITIONS and clause.chain.signs
            ]
            is_next_clause = self._word(k - 1) in ("and", "but", "while", ";") or self._is_followed_by_claim(
                k
            )
            trails = [clause for clause in earlier if clause.position >= self._clause_start] or earlier[-1:]
            self._trails = [] if is_next_clause else trails
            self._leads = not self._trails and (
                k < 2 or self._word(k - 1) in (*_STARTS_A_CLAUSE, *_LASTING) or is_next_clause
            )
            self._brief, self._cue, self._reach, self._distance = role, cue, reach, 0
            self._has_used_brief = self._is_past_comma = False

    def _is_followed_by_claim(self, k: int) -> bool:
        """As the "for" is in "…, and for t > 0 we define", after a comma."""
        rest = self._words[k : k + 8]
        return self._word(k - 1) in _STARTS_A_CLAUSE and ("then" in rest or "we" in rest) and "$" in rest

    def _begin_lasting(self, k: int, cue: str) -> None:
        role = _LASTING[cue]
        is_inside_case = self._brief is Role.CASE and not self._is_past_comma and cue != "then"
        if is_inside_case or (role is Role.GIVEN and self._lasting in (Role.LET, Role.SUPPOSE, Role.MENTION)):
            return
        if cue == "equivalent" and "@" in self._words[:k]:
            role = Role.CLAIM
        if cue in ("into", "set", "given", "need", "call") and self._lasting is Role.SUPPOSE:
            return
        if (
            cue in ("set", "given", "throughout")
            and k
            and self._word(k - 1) not in (*_STARTS_A_CLAUSE, "we", "$", "us")
        ):
            return
        self._lasting, self._lasting_cue, self._has_used_lasting, self._brief = role, cue, False, None
        self._clause_start = k

    def _read_word(self, k: int) -> None:
        word, pair = self._word(k), f"{self._word(k - 1)} {self._word(k)}"
        if cue := next((each for each in (pair, word) if each in _LASTING), None):
            self._begin_lasting(k, cue)
        elif cue := next((each for each in (pair, word) if each in _BRIEF), None):
            self._begin_brief(k, cue)
        elif pair in ("such that", "for which"):
            exists = {"there", "exists", "some"} & {*self._words[:k]}
            if self._brief is not None:
                self._distance = 0
            elif self._lasting not in (Role.LET, Role.SUPPOSE):
                self._lasting = Role.CLAIM if exists else Role.MENTION
        elif word in _ENDS_A_HYPOTHESIS or pair in _ENDS_A_HYPOTHESIS:
            self._end_hypothesis(word)
        elif word in ",;:":
            self._is_past_comma = True
        elif word not in _FILLERS:
            self._distance += 1 if not self._is_past_comma else 100

    def _end_hypothesis(self, word: str) -> None:
        is_over = self._is_past_comma or (
            self._has_used_brief and (word == "we" or self._brief is not Role.CASE)
        )
        if is_over or (self._brief is Role.EVERY and word != "we"):
            self._brief = None
        if self._lasting in (Role.LET, Role.SUPPOSE) and self._has_used_lasting and word == "we":
            self._lasting = Role.CLAIM
        if self._lasting is Role.NONE and self._brief is None and word.startswith("satisf"):
            self._lasting = Role.GIVEN

    def _list_goes_on(self, k: int, chain: Chain) -> bool:
        """After a comma, a leading condition goes on only if its conclusion is still to come."""
        if self._trails or self._brief is Role.LET:
            return True
        rest = [word for word in self._words[k + 1 :] if word not in _FILLERS]
        return (
            bool(rest)
            and (rest[0] in ("$", "then", "we") or rest[0] in _ENDS_A_HYPOTHESIS)
            and (not chain.is_displayed or "then" in rest)
        )

    def _brief_role(self, k: int, chain: Chain) -> Role | None:
        if self._brief is None or self._distance > (
            0 if self._has_used_brief and self._brief is not Role.CASE else self._reach
        ):
            return None
        is_conclusion = (
            chain.is_displayed and self._has_used_brief and not self._trails and "then" not in self._words[k:]
        )
        if is_conclusion or (
            self._is_past_comma and not (self._has_used_brief and self._list_goes_on(k, chain))
        ):
            return None
        return self._brief

    def _read_chain(self, k: int, chain: Chain) -> None:
        before, brief = self._word(k - 1), self._brief_role(k, chain)
        clause = Clause(chain, brief or self._lasting, k, cue=self._cue if brief else self._lasting_cue)
        clause.follows_cue = (self._distance if brief else k - self._clause_start) < 4
        if brief:
            clause.trails, clause.leads = self._trails, self._leads
            self._has_used_brief, self._is_past_comma, self._distance = True, False, 0
        else:
            self._brief, self._has_used_lasting = None, True
        if before in ("as", "have", "has", "get", "obtain", "find") and clause.role is Role.NONE:
            clause.role = Role.CLAIM
        if f"{self._word(k - 2)} {before}" == "at which" and self._names_what_precedes(k, chain):
            clause.role = Role.GIVEN
        is_noun = (
            before in _MAKES_A_NOUN
            and self._clause_start != k - 1
            and not chain.is_displayed
            and self._word(k - 2) not in ("arrive", "leads", "due", "view", "equivalent")
        )
        is_denied = any(
            word in _DENIES
            for word in self._words[k + 1 : k + 4][: (self._words[k + 1 :] + [","]).index(",")]
        )
        is_alternative = (
            "or" in (before, self._word(k + 1)) or self._words[k + 1 : k + 3] == [",", "or"]
        ) and not ({"equivalently", "equivalent"} & {*self._words})
        if (is_noun and not brief) or is_denied or is_alternative:
            clause.role, clause.cue = Role.MENTION, "or" if is_alternative else clause.cue
        self.clauses.append(clause)

    def _names_what_precedes(self, k: int, chain: Chain) -> bool:
        """As in "a minimiser x*, at which ∇f(x*) = 0"."""
        named = [
            item for item in self._items[max(k - 4, 0) : k] if isinstance(item, Chain) and not item.signs
        ]
        texts = ["".join(token.text for token in each.sides[0]) for each in (*named, chain)]
        return bool(named) and texts[-2] in texts[-1]

    def read(self) -> list[Clause]:
        for k, item in enumerate(self._items):
            if isinstance(item, Chain):
                self._read_chain(k, item)
            elif isinstance(item, Word):
                self._read_word(k)
        return self.clauses


def clauses_of(items: Sequence[Item]) -> list[Clause]:
    return _Reader(items).read()


def references_in(items: Sequence[Item]) -> list[str]:
    return [item.label for item in items if isinstance(item, Reference)]
