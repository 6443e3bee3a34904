"""All that a paper's file records besides its symbols and its proofs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from proofcheck.errors import InputError
from proofcheck.papers.errors import PaperError, suggestion
from proofcheck.papers.model.errata import GRAVEST_FIRST, SEVERITIES, ErratumKind, Fault, Severity
from proofcheck.papers.model.exhibits import Exhibits
from proofcheck.papers.model.runs import Family, Instance, Iterate, Options, Resume, Solver
from proofcheck.papers.model.statement import Erratum, Statement
from proofcheck.papers.symbols.atoms import Expr
from proofcheck.papers.symbols.declaring import Symbols
from proofcheck.papers.symbols.facts import ExprLike
from proofcheck.papers.symbols.measuring import Measure
from proofcheck.papers.symbols.validation import (
    checked_fixed,
)


@dataclass(frozen=True)
class MainResult:
    """The theorem as `printed`, the form of it that `stands`, and that form's iteration `bound`."""

    printed: Statement
    stands: Statement
    bound: Expr | None
    order: str = ""


class Record(Symbols):
    """A paper's statements by label, its errata, its main result and its algorithm."""

    def __init__(self, name: str, title: str = "", *, reference: str = "") -> None:
        super().__init__()
        self.name, self.title, self.reference = name, title or name, reference
        self._labels: set[str] = set()
        self.statements: list[Statement] = []
        self.errata: list[Erratum] = []
        self.faults: list[Fault] = []
        self.written_headline: str | None = None
        self.aliases: dict[str, Statement] = {}
        self.main: MainResult | None = None
        self.algorithm: Solver | None = None
        self.families: list[Family] = []
        self.exhibits = Exhibits(self.notation)
        self.location: str | None = None

    def __getitem__(self, label: str) -> Statement:
        by_label = {statement.label: statement for statement in self.statements}
        if label in self.aliases:
            return self.aliases[label]
        if label not in by_label:
            raise PaperError(f"{self.name} has no statement {label!r}. {suggestion(label, by_label)}")
        return by_label[label]

    def select(self, label: str | None) -> list[Statement]:
        """The statement with this label and its extensions, or all of them."""
        renamed = {s for old, s in self.aliases.items() if label and replace(s, label=old).extends(label)}
        chosen = [s for s in self.statements if label is None or s.extends(label) or s in renamed]
        if label is not None and not chosen:
            labels = (statement.label for statement in self.statements)
            raise InputError(f"{self.name} has no statement {label!r}. {suggestion(label, labels)}")
        return chosen

    def _check_new(self, label: str) -> None:
        if not isinstance(label, str) or not label.strip():
            raise PaperError(f"a label is text, such as 'Lemma 2', not {label!r}")
        if label in self.aliases or label in self._labels:
            raise PaperError(f"the label {label!r} is used twice")

    def alias(self, label: str, statement: Statement) -> None:
        """Let another label, such as a former one, find the statement too."""
        self._check_new(label)
        if statement not in self.statements:
            raise PaperError(f"the alias {label!r} must stand for a statement of this paper")
        self.aliases[label] = statement

    def fault(self, id: str, severity: Severity, summary: str) -> Fault:
        """Name a root cause, for its errata to share. The severities run from A, the worst, to E."""
        if not all(isinstance(text, str) and text.strip() for text in (id, summary)):
            raise PaperError("a fault's id and its summary are text, and not empty")
        if severity not in tuple(SEVERITIES):
            raise PaperError(f"{severity!r} is not a severity. There are: {', '.join(SEVERITIES)}.")
        if any(id == other.id for other in self.faults):
            raise PaperError(f"the fault {id!r} is declared twice")
        self.faults.append(Fault(id, severity, summary))
        return self.faults[-1]

    def headline(self, sentence: str) -> None:
        """Give the verdict on the paper. It is shown only while a check finds all as recorded."""
        if not isinstance(sentence, str) or not sentence.strip():
            raise PaperError(f"a headline is one sentence, not {sentence!r}")
        self.written_headline = sentence

    def erratum(
        self,
        about: Statement | str,
        kind: ErratumKind,
        explanation: str,
        *,
        witness: Instance | Mapping[str, ExprLike | str] | None = None,
        consequence: str = "",
        repair: Statement | None = None,
        fault: Fault | None = None,
    ) -> None:
        """Record an error. A statement is then expected to be refuted by its witness, or else a gap."""
        if fault is not None and fault not in self.faults:
            raise PaperError(f"{fault!r} is not a fault of this paper: pass what paper.fault returns")
        if kind not in GRAVEST_FIRST:
            raise PaperError(f"{kind!r} is not a kind of erratum. {suggestion(kind, GRAVEST_FIRST)}")
        statement = about if isinstance(about, Statement) else None
        if any(s is not None and s not in self.statements for s in (statement, repair)):
            raise PaperError("an erratum's statement and its repair must be statements of this paper")
        if witness is not None and (statement is None or statement.kind in ("whole", "assumption")):
            raise PaperError("a witness needs one statement to break")
        if statement and isinstance(witness, Mapping) and not statement.is_about_numbers:
            raise PaperError(
                f"numbers alone cannot refute {statement.label}: its witness must be an Instance"
            )
        place = about.label if isinstance(about, Statement) else about
        self.errata.append(
            Erratum(self, place, kind, explanation, statement, witness, consequence, repair, fault)
        )
        if statement:
            statement.errata.append(self.errata[-1])

    def main_result(
        self,
        printed: Statement,
        *,
        stands: Statement | None = None,
        bound: ExprLike | None = None,
        order: str = "",
    ) -> None:
        """Name the main theorem, the form of it that is proved if that differs, and its iteration bound.

        `order` is the bound that the paper prints, as text.
        """
        limit = None if bound is None else checked_fixed(self.notation, bound, "an iteration bound")
        self.main = MainResult(printed, stands or printed, limit, order)

    def solver(
        self,
        iterate: Iterate,
        *,
        suite: Sequence[str | Instance],
        options: Options | None = None,
        variants: Sequence[Options] = ({},),
        resume: Resume | None = None,
        footprint: Measure | None = None,
    ) -> None:
        """Attach the algorithm, its default problems, its options' defaults and the variants to run."""
        cases = tuple(case if isinstance(case, Instance) else Instance(case) for case in suite)
        self.algorithm = Solver(
            iterate, cases, {"kappa": None, **(options or {})}, tuple(variants), resume, footprint
        )

    def family(self, build: Family) -> Family:
        """Offer `attack` a family of legal instances. Use it as a decorator."""
        self.families.append(build)
        return build
