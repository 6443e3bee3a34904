"""Best-first search through the goals that tactics leave.

Following each goal's first suggestion is nearly free, and every further suggestion costs more, so the search
dives, but comes back. Priorities depend only on the goals, never on the clock.

Equal goals share one node. A node gets its `proof` only once every hole of one of its plans has one, so a
proof is always complete, and never circular. A node's priority is infinite until a plan first waits for it.
"""

from __future__ import annotations

import heapq
import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count

from proofcheck.kernel.errors import Rejected, allowance
from proofcheck.kernel.scalars.goals import Goal
from proofcheck.prover.algebra.structure import size, variables_of
from proofcheck.prover.numeric.samples import seems_false, seems_to_vanish
from proofcheck.prover.steps.closing import closed, enclosed
from proofcheck.prover.steps.partial_proofs import Moves, ProofStep, Tactic

DEPTH_COST, RIVAL_COST, REPEAT_COST, SURE_COST = 0.12, 0.5, 0.5, 3.0
DOUBT_COST = 2.0
WORK_OF_A_TURN = 250_000
LAST_CHANCE = 150
MOST_BULK = 250_000  # Of all goals together, which keeps memory to a few hundred megabytes.


@dataclass(eq=False)
class GoalNode:
    goal: Goal
    priority: float = math.inf
    proof: ProofStep | None = None
    gone: frozenset[str] = frozenset()  # Variables that were taken out of the goal on the way here.
    tactics: list[tuple[float, int, Moves]] = field(default_factory=list)
    plans: list[Plan] = field(default_factory=list)
    waiting: list[Plan] = field(default_factory=list)


@dataclass(eq=False)
class Plan:
    """A step for `owner`, and the places in it that wait for other nodes, the hardest first."""

    owner: GoalNode
    step: ProofStep
    holes: list[tuple[ProofStep, int, GoalNode]]
    priority: float


def _key(goal: Goal) -> object:
    context, names = goal.context, variables_of(goal)
    box = str([(context.box.get(name), name in context.integers) for name in names])
    return goal.form, goal.op, context.facts, box, context.empty


def _difficulty(goal: Goal) -> float:
    return math.log2(8 + size(goal.form)) + 0.3 * len(goal.form.variables)


def _bulk(goal: Goal) -> int:
    return 8 + size(goal.form) + sum(size(fact.form) for fact in goal.context.facts) // 2


def _toll(plan: Plan, goal: Goal) -> float:
    """The price of going a step deeper: little if it is plainly progress, more if the goal swells."""
    before = plan.owner.goal
    if plan.step.sure:
        return DEPTH_COST / 8
    growth = max(0.0, math.log2(_bulk(goal) / _bulk(before)))
    if (goal.form.variables - before.form.variables) & plan.owner.gone & {*variables_of(before)}:
        return RIVAL_COST + growth
    is_progress = before.form.variables - goal.form.variables and goal.form.variables <= {
        *variables_of(before)
    }
    return DEPTH_COST / 2 + growth / 4 if is_progress else DEPTH_COST + 0.8 * growth


class Agenda:
    def __init__(self, tactics: Sequence[tuple[Tactic, float]], deadline: float, effort: float) -> None:
        self._tactics, self._deadline, self._effort = tactics, deadline, effort
        self._nodes: dict[object, GoalNode] = {}
        self._queue: list[tuple[float, int, GoalNode]] = []
        self._parked: list[GoalNode] = []
        self._advised: set[GoalNode] = set()
        self._order, self._bulk = count(), 0

    def resume(self, deadline: float, effort: float) -> None:
        """Lets `prove` go on from where it stopped."""
        self._deadline, self._effort = deadline, effort

    def prove(self, goal: Goal, first: Tactic | None = None) -> GoalNode:
        """Searches until the goal has a proof, or nothing is left to try, or time or effort runs out."""
        self._root = root = self._node(goal)
        root.proof = root.proof or closed(goal)
        if root.proof is None:
            if seems_false(goal):  # Rounding can mislead the samples, so a short search is still worth while.
                self._effort = min(self._effort, LAST_CHANCE)
            self._wake(root, 0.0)
            if first and root not in self._advised:
                self._advised.add(root)
                heapq.heappush(root.tactics, (-1.0, -1, first(goal)))
        while root.proof is None and self._queue and self._may_go_on():
            node = heapq.heappop(self._queue)[2]
            if node.proof is None and node.tactics:
                if self._is_needed(node):
                    self._turn(node)
                    self._schedule(node)
                else:
                    self._parked.append(node)
        return root

    def _may_go_on(self) -> bool:
        return self._effort > 0 and self._bulk < MOST_BULK and time.monotonic() < self._deadline

    def _node(self, goal: Goal) -> GoalNode:
        return self._nodes.setdefault(_key(goal), GoalNode(goal))

    def _schedule(self, node: GoalNode) -> None:
        if node.proof is None and node.tactics:
            heapq.heappush(self._queue, (node.priority + node.tactics[0][0], next(self._order), node))

    def _wake(self, node: GoalNode, priority: float) -> None:
        if node.priority == math.inf:
            node.priority = priority
            self._bulk += 50 + _bulk(node.goal)
            node.tactics = [(delay, i, tactic(node.goal)) for i, (tactic, delay) in enumerate(self._tactics)]
            heapq.heapify(node.tactics)
            self._schedule(node)
        else:
            parked, self._parked = self._parked, []
            for other in parked:
                self._schedule(other)

    def _is_needed(self, node: GoalNode) -> bool:
        pending, seen = [node], {node}
        while pending:
            if (node := pending.pop()) is self._root:
                return True
            owners = [
                plan.owner for plan in node.waiting if plan.owner.proof is None and plan.owner not in seen
            ]
            seen.update(owners)
            pending += owners
        return False

    def _turn(self, node: GoalNode) -> None:
        """Lets the node's most promising tactic make its next suggestion."""
        delay, index, moves = heapq.heappop(node.tactics)
        self._effort -= 1 + size(node.goal.form) / 50
        try:
            with allowance(WORK_OF_A_TURN):
                move = next(moves)
                holes = self._open_holes(move, node) if isinstance(move, ProofStep) else None
        except (StopIteration, Rejected, RecursionError, ArithmeticError):
            return
        if isinstance(move, float):
            self._effort -= 20 * move
            delay += move
        heapq.heappush(node.tactics, (delay + REPEAT_COST * (holes is not None), index, moves))
        if isinstance(move, ProofStep) and holes is not None:
            plan = Plan(node, move, holes, node.priority + max(delay, 0) + move.cost)
            node.priority += SURE_COST if move.sure else RIVAL_COST * (move.cost < DOUBT_COST)
            node.plans.append(plan)
            self._advance(plan)

    def _open_holes(self, step: ProofStep, owner: GoalNode) -> list[tuple[ProofStep, int, GoalNode]] | None:
        """Closes what is easy. None if a goal is left that seems false, or that the step began with."""
        left = []
        for parent, index, goal in list(step.holes()):
            if leaf := enclosed(goal):
                parent.children[index] = leaf
            elif not step.sure and seems_false(goal):
                return None
            else:
                if (
                    not step.sure
                    and goal.op in (">", "!=")
                    and goal.form.terms
                    and seems_to_vanish(goal.context, goal.form)
                ):
                    step.cost = DOUBT_COST
                left.append((parent, index, goal))
        holes = []
        for parent, index, goal in left:
            if (node := self._node(goal)) is owner:
                return None
            if node.priority == math.inf and node.proof is None:
                self._effort -= 2 + size(goal.form) / 20
                node.proof = closed(goal)
            holes.append((parent, index, node))
        return sorted(holes, key=lambda hole: -_difficulty(hole[2].goal))

    def _advance(self, first: Plan) -> None:
        pending = [first]
        while pending:
            plan = pending.pop()
            if plan.owner.proof is not None:
                continue
            while plan.holes and (proof := plan.holes[0][2].proof):
                parent, index, _ = plan.holes.pop(0)
                parent.children[index] = proof
            if plan.holes:
                node = plan.holes[0][2]
                node.waiting.append(plan)
                if node.priority == math.inf:
                    node.gone = plan.owner.gone | plan.owner.goal.form.variables - node.goal.form.variables
                self._wake(node, plan.priority + _toll(plan, node.goal))
            else:
                plan.owner.proof, plan.owner.tactics = plan.step, []
                pending += plan.owner.waiting


def obstacle(node: GoalNode) -> Goal:
    """What is left after the first steps that lose nothing, or that only get rid of variables."""
    for _ in range(50):
        plan = next((plan for plan in node.plans if plan.holes), None)
        if plan is None:
            break
        left = plan.holes[0][2]
        if not (plan.step.sure or left.goal.form.variables < node.goal.form.variables):
            break
        node = left
    return node.goal
