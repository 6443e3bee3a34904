"""What the formats say alike about one paper: its verdict, and its statements in a reader's order."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from proofcheck.papers.model.errata import GRAVEST_FIRST
from proofcheck.report.formulas import EQUALS, Formula, joined
from proofcheck.report.graph import MARKS, head_of, nodes_of
from proofcheck.report.sentences import is_tried, number_text
from proofcheck.report.statement_entries import Entry
from proofcheck.report.wording import counted

# Text, with an entry wherever it links to a statement or an erratum.
Phrase = list[str | Entry]

_VERDICTS = {
    "proved": "Stands",
    "refuted": "False as stated",
    "gap": "Not proved as printed",
    "undecided": "Undecided",
    "tested": "Tested, not proved",
    "cited": "Cited, not proved here",
    "assumed": "Assumed, not proved",
}
_STATES = {"gap": "not proved", "tested": "only tested", "cited": "only cited", "assumed": "only assumed"}
_STEP_TEXT = ("purpose", "goals", "premises", "moves", "verdict", "certified")
_MOST_NAMED, _LONGEST_SYMBOL = 3, 12


def listed(items: Iterable[str | Entry], most: int | None = None) -> Phrase:
    """Labels hold commas, so semicolons part them."""
    entries = [*items]
    phrase = [part for entry in entries[:most] for part in ("; ", entry)][1:]
    return [*phrase, f"; and {len(entries) - most} more"] if most and len(entries) > most else phrase


def label_of(entry: Entry) -> str:
    return entry.get("label") or entry["place"]


def plain(phrase: Phrase) -> str:
    return "".join(part if isinstance(part, str) else label_of(part) for part in phrase)


class PaperView:
    def __init__(self, entry: Entry) -> None:
        self._entry = entry
        self.by_label: dict[str, Entry] = {statement["label"]: statement for statement in entry["statements"]}

    def __getitem__(self, key: str) -> Any:
        return self._entry[key]

    def named(self, labels: Iterable[str], most: int | None = None) -> Phrase:
        return listed((self.by_label[label] for label in labels), most)

    def parts(self, statement: Entry) -> list[Entry]:
        """The statements that hold its formulas."""
        if statement["kind"] != "whole":
            return [statement]
        return [part for label in statement["uses"] for part in self.parts(self.by_label[label])]

    def first_with_formula(self, statement: Entry) -> Entry:
        """The first statement that says the same, as the original of a restated one does."""
        formula = statement["states"], statement["given"]
        return next(s for s in self["statements"] if (s["states"], s["given"]) == formula)

    def first_with_steps(self, statement: Entry) -> Entry:
        """The first statement whose proof reads the same. A step's certificate is no part of its text."""

        def text(each: Entry) -> list[object]:
            return [[step[field] for field in _STEP_TEXT] for step in each["steps"]]

        same = (
            s for s in self["statements"] if s["states"] == statement["states"] and text(s) == text(statement)
        )
        return next(same) if statement["status"] == "proved" else statement

    @cached_property
    def printed(self) -> Entry | None:
        return self["main"] and self.by_label[self["main"]["printed"]]

    @cached_property
    def stands(self) -> Entry | None:
        return self["main"] and self.by_label[self["main"]["stands"]]

    @property
    def newly_attacked(self) -> list[Entry]:
        return [s for s in self["statements"] if s["attack"] and s["attack"]["witness"]]

    @cached_property
    def newly_broken(self) -> list[str]:
        """What a run or the attack breaks, though no erratum says so."""
        labels = [each["label"] for run in self["runs"] for each in run["violated"] if each["is_new"]]
        labels += [statement["label"] for statement in self.newly_attacked]
        return [*dict.fromkeys(labels)]

    @cached_property
    def _is_doubted(self) -> bool:
        support = {self["main"]["stands"], *self["main"]["rests_on"]}
        return any(label in support or label not in self.by_label for label in self.newly_broken)

    @cached_property
    def _is_mendable(self) -> bool:
        """Whether the file has weighed its faults, none fells a result, and it offers a form that stands."""
        grave = [fault for fault in self["faults"] if fault["severity"] != "E"]
        is_weighed = bool(grave) and all(fault["is_declared"] and fault["severity"] != "A" for fault in grave)
        return is_weighed and self.stands is not self.printed and not (self.printed or {}).get("complaint")

    @cached_property
    def verdict(self) -> tuple[str, str]:
        """The status to show, and the words for it."""
        if self.printed is None:
            return "assumed", "No main theorem is named"
        status = self.printed["status"]
        is_mended = status in ("refuted", "gap") and self._is_mendable
        if is_mended and self.stands:
            status = "gap" if self.stands["status"] == "refuted" else self.stands["status"]
        if status == "proved" and self._is_doubted:
            return "gap", "In doubt"
        if status in ("proved", "gap") and self.changes:
            return status, f"{'Stands' if status == 'proved' else 'Not proved'} with these constants"
        return status, "Stands, once corrected" if is_mended and status == "proved" else _VERDICTS[status]

    @property
    def changes(self) -> list[Entry]:
        return [constant for constant in self["constants"] if constant["set"]]

    @property
    def repair(self) -> Phrase:
        if self.stands is None or self.stands is self.printed:
            return []
        status = self.stands["status"]
        state = "in doubt" if status == "proved" and self._is_doubted else _STATES.get(status, status)
        form = "conditional" if self._is_conditional else "repaired"
        return [f"A {form} form is {state}: ", self.stands, "."]

    @property
    def _is_conditional(self) -> bool:
        return bool(
            self.printed and self.stands and set(self.stands["assumes"]) - set(self.printed["assumes"])
        )

    @property
    def upshot(self) -> str:
        """What the main theorem's gravest erratum comes to, or else what it says. `--set` outdates both."""
        if self.printed is None or self.changes or self["is_headline_written"]:
            return ""
        errata = self.errata_about(self.printed)
        return errata[0]["consequence"] if errata else self.printed["summary"]

    @property
    def standing(self) -> str:
        """How far the main result's bound is established."""
        if self.stands is None or self.stands["status"] != "proved" or self._is_doubted:
            return "Not proved"
        return "Proved conditionally" if self._is_conditional else "Proved"

    @cached_property
    def trusted_elsewhere(self) -> dict[str, list[str]]:
        """By paper, the labels that checked citations bring in without proof."""
        labels: dict[str, list[str]] = {}
        statements = [self.stands] if self.stands else self["statements"]
        for paper, label in dict.fromkeys((t["paper"], t["label"]) for s in statements for t in s["trusts"]):
            labels.setdefault(paper, []).append(label)
        return labels

    @property
    def trusted(self) -> Iterator[Phrase]:
        """What the form that stands takes without proof, or with no main theorem the whole paper."""
        labels = self["main"]["rests_on"] if self["main"] else self.by_label
        premises = [self.by_label[label] for label in labels]
        if assumed := [s for s in premises if s["kind"] == "assumption"]:
            yield [f"The assumption{'s' * (len(assumed) > 1)} ", *listed(assumed), "."]
        if tested := [s for s in premises if s["kind"] == "tested"]:
            yield ["Only tested: ", *listed(tested, _MOST_NAMED), "."]
        nouns = {"cited": "cited result", "definition": "definition"}
        counts = Counter(s["kind"] for s in premises)
        if words := [counted(counts[kind], noun) for kind, noun in nouns.items() if counts[kind]]:
            yield [" and ".join(words) + "."]
        for paper, borrowed in self.trusted_elsewhere.items():
            yield [
                f"{counted(len(borrowed), 'axiom or cited result', 'axioms or cited results')} of {paper}."
            ]
        if not (assumed or tested or words or self.trusted_elsewhere):
            yield ["No other statement."]

    support = trusted  # its released name

    @cached_property
    def complaints(self) -> list[Entry]:
        """The statements that are worse than recorded, where the trouble starts."""
        worse = [statement for statement in self["statements"] if statement["complaint"]]
        causes = [statement for statement in worse if statement["is_at_fault"]] or worse
        return sorted(causes, key=lambda statement: statement["status"] == statement["expected"])

    @property
    def alarms(self) -> Iterator[Phrase]:
        """What is wrong that no erratum records."""
        if self.complaints:
            lead = "With these constants, not proved: " if self.changes else "Worse than recorded: "
            yield [lead, *listed(self.complaints, _MOST_NAMED), "."]
        if self.newly_broken:
            broken = (self.by_label.get(label, label) for label in self.newly_broken)
            yield ["Broken by an instance, with no erratum: ", *listed(broken, _MOST_NAMED), "."]
        if stopped := sum(not run["converged"] for run in self["runs"]):
            yield [f"{counted(stopped, 'run')} broke down."]

    def errata_in(self, fault: Entry, most: int | None = None) -> Phrase:
        """A fault's errata, one for each place."""
        firsts: dict[str, Entry] = {}
        for erratum in self["errata"]:
            if erratum["fault"] == fault["id"]:
                firsts.setdefault(erratum["place"], erratum)
        return listed(firsts.values(), most)

    @property
    def in_brief(self) -> Iterator[Phrase]:
        """The faults that change a result by place, and the others by count."""
        for fault in self["faults"]:
            if fault["severity"] not in "DE":
                yield [f"Severity {fault['severity']}: ", *self.errata_in(fault, _MOST_NAMED), "."]
        counts = {
            "local slip": sum(fault["severity"] == "D" for fault in self["faults"]),
            "typo": sum(erratum["severity"] == "E" for erratum in self["errata"]),
        }
        if minor := [counted(count, noun) for noun, count in counts.items() if count]:
            yield [" and ".join(minor) + "."]
        if not self["errata"] and not [*self.alarms]:
            yield ["No fault was found."]

    @property
    def typos(self) -> list[Entry]:
        return [erratum for erratum in self["errata"] if erratum["severity"] == "E"]

    def errata_of(self, kind: str) -> list[Entry]:
        return [erratum for erratum in self["errata"] if erratum["kind"] == kind]

    def index_of(self, kind: str) -> Phrase:
        """The errata of one kind by place. A further one at the same place is numbered."""
        seen: Counter[str] = Counter()
        entries = []
        for erratum in self.errata_of(kind):
            seen[place := erratum["place"]] += 1
            entries.append({**erratum, "label": f"{place}, no. {seen[place]}" if seen[place] > 1 else place})
        return listed(entries)

    def errata_about(self, statement: Entry) -> list[Entry]:
        return [erratum for erratum in self["errata"] if erratum["statement"] == statement["label"]]

    @property
    def counts(self) -> list[tuple[str, int]]:
        found = Counter(statement["status"] for statement in self["statements"])
        return [(status, found[status]) for status in MARKS if found[status]]

    @property
    def certified_steps(self) -> tuple[int, int]:
        steps = [step for s in self["statements"] for step in s["steps"] if step["verdict"] == "proved"]
        return sum(step["certified"] for step in steps), len(steps)

    def grouped(self, *, given: bool) -> list[list[Entry]]:
        """The definitions and assumptions, or the rest. Each numbered statement leads its extensions."""
        groups: dict[str, list[Entry]] = {}
        for statement in self["statements"]:
            if (statement["kind"] in ("definition", "assumption")) == given:
                groups.setdefault(head_of(statement["label"]), []).append(statement)
        return [sorted(group, key=lambda s: s["label"] != head) for head, group in groups.items()]

    @cached_property
    def sections(self) -> dict[str, str]:
        """The headings of the paper's page, by the end of their anchors."""
        candidates = (
            ("theorem", "Main theorem", self["main"]),
            ("faults", "Faults", self["errata"] or self.complaints),
            ("graph", "Dependencies", nodes_of(self["statements"])),
            ("constants", "Constants", self["constants"]),
            ("plots", "Plots", self["figures"]),
            ("tables", "Tables", self["tables"]),
            ("statements", "Statements", self.grouped(given=False)),
            ("definitions", "Definitions and assumptions", self.grouped(given=True)),
            ("runs", "Runs", self["runs"]),
            ("notation", "Notation", self["notation"]),
        )
        return {key: heading for key, heading, content in candidates if content}

    def symbols_in(self, statement: Entry) -> list[tuple[int, Entry]]:
        """Each with its place in the notation, counted from 1."""
        return [
            (n, each) for n, each in enumerate(self["notation"], 1) if each["name"] in statement["symbols"]
        ]

    @property
    def main_symbols(self) -> list[Formula]:
        symbols = (symbol for symbol in self["notation"] if symbol["name"] in self["main"]["symbols"])
        # A symbol that is drawn as its own formula needs no definition beside it.
        short = (symbol for symbol in symbols if len(symbol["symbol"]["text"]) <= _LONGEST_SYMBOL)
        return [joined(symbol["symbol"], EQUALS, symbol["value"]) for symbol in short]

    def resting_on(self, kind: str) -> list[str]:
        """One label for each numbered statement, since a result is cited once for each use."""
        labels: dict[str, str] = {}
        for label in sorted(self["main"]["rests_on"], key=lambda label: label != head_of(label)):
            if self.by_label[label]["kind"] == kind:
                labels.setdefault(head_of(label), label)
        return [label for label in self.by_label if label in labels.values()]

    def search(self, constant: Entry) -> Phrase:
        """What the search for the constant's best multiple reached."""
        best = constant["best"]
        if best is None:
            return ["No proof depends on it." if constant["is_searched"] else "There was no time to search."]
        doubt = "" if best["certified"] else ", but not certified"
        phrase: Phrase = [
            f"× {number_text(best['holds_at'])} is proved{doubt}" if best["holds_at"] else "None was proved"
        ]
        if best["fails_at"] and best["binding"]:
            phrase += [
                f"; × {number_text(best['fails_at'])} breaks the proof of ",
                self.by_label[best["binding"]],
            ]
        if best["holds_at"] and not best["is_tight"]:
            phrase.append(
                "; the values between are not settled" if best["fails_at"] else "; none was refuted"
            )
        if best["unchecked"]:
            phrase += [". Also affected, but only cited or tested: ", *self.named(best["unchecked"], 1)]
        return [*phrase, "."]

    def broken_by(self, run: Entry) -> Phrase:
        labels = [each["label"] for each in run["violated"]]
        return listed(self.by_label.get(label, label) for label in labels) or ["nothing"]

    @property
    def runs_note(self) -> Phrase:
        idle = [
            s for s in self["statements"] if s["kind"] != "whole" and not s["is_limit"] and not is_tried(s)
        ]
        notes = Counter(note for run in self["runs"] for note in run["notes"])
        phrase = [
            "The bound is the main theorem's, on a run that meets its hypotheses. " * bool(self["main"])
        ]
        phrase += [f"{note} " for note, count in notes.items() if count == len(self["runs"])]
        if idle:
            return [*phrase, "No instance exercised ", *listed(idle), "."]
        return [*phrase, "Some instance exercised every statement that a run can."]


def all_errata(papers: Iterable[PaperView]) -> list[tuple[PaperView, Entry]]:
    """Gravest first, and within each kind the main theorems first."""

    def gravity(pair: tuple[PaperView, Entry]) -> tuple[int, bool]:
        paper, erratum = pair
        is_main = paper.printed is not None and erratum["statement"] == paper.printed["label"]
        return GRAVEST_FIRST.index(erratum["kind"]), not is_main

    return sorted(((paper, erratum) for paper in papers for erratum in paper["errata"]), key=gravity)
