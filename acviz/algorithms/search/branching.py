"""Chooses the variable to branch on, and its branches. The heuristics' own work is not counted."""

from collections.abc import Callable
from typing import NamedTuple

from acviz.algorithms.search.plan import Plan
from acviz.engine.bits import mask_of
from acviz.engine.network import Network
from acviz.engine.supports import unsupported


class Branch(NamedTuple):
    x: int
    kept: int
    assigns: bool


class Brancher:
    def __init__(self, net: Network, plan: Plan, assigned: set[int]) -> None:
        self._net = net
        self._plan = plan
        self._assigned = assigned
        self.weights = [1] * len(net.arcs_of)
        """For dom/wdeg: one more than the number of domains that each constraint has emptied."""
        self.linked = [x for x, arcs in enumerate(net.arcs_against) if arcs]
        """Variables that share no constraint with another are never branched on."""
        self._constraints = [sorted({arc.constraint for arc in arcs}) for arcs in net.arcs_against]
        self._scopes = [mask_of(arcs[0].scope) for arcs in net.arcs_of]

    def open_variables(self) -> list[int]:
        """Those still to be decided. With none left, the node is a solution."""
        domains, plan = self._net.domains, self._plan
        if plan.always_consistent and (plan.manual or plan.branching != "d-way"):
            return [x for x in self.linked if domains[x] & (domains[x] - 1)]
        return [x for x in self.linked if x not in self._assigned]

    def branches(self, open_variables: list[int]) -> list[Branch]:
        x = (
            open_variables[0]
            if self._plan.order == "lex"
            else min(open_variables, key=self._score(open_variables))
        )
        values = list(self._net.values(x))
        if self._plan.value_order == "lcv":
            values.sort(key=lambda a: self._ruled_out(x, a))
        if self._plan.branching == "d-way":
            return [Branch(x, 1 << a, True) for a in values]
        first = values[:1] if self._plan.branching == "binary" else values[: (len(values) + 1) // 2]
        return self.two_ways(x, mask_of(first))

    def two_ways(self, x: int, first: int) -> list[Branch]:
        domain = self._net.domains[x]
        sides = [side for side in (domain & first, domain & ~first) if side]
        refutes = self._plan.branching == "binary" and not self._plan.manual
        return [
            Branch(x, side, side.bit_count() == 1 and not (i and refutes)) for i, side in enumerate(sides)
        ]

    def _score(self, open_variables: list[int]) -> Callable[[int], float]:
        domains, constraints = self._net.domains, self._constraints
        if self._plan.order == "dom":
            return lambda x: domains[x].bit_count()
        if self._plan.order == "dom/deg":
            return lambda x: domains[x].bit_count() / len(constraints[x])
        future, scopes, weights = mask_of(open_variables), self._scopes, self.weights

        def dom_wdeg(x: int) -> float:
            """Boussemart et al. 2004: only constraints with another open variable count."""
            others = future ^ 1 << x
            degree = sum(weights[c] for c in constraints[x] if scopes[c] & others)
            return domains[x].bit_count() / degree if degree else float("inf")

        return dom_wdeg

    def _ruled_out(self, x: int, a: int) -> int:
        """How many of its neighbours' values x = a would leave with no support."""
        domains = self._net.domains.copy()
        domains[x] = 1 << a
        lost: dict[int, int] = {}
        for arc in self._net.arcs_against[x]:
            lost[arc.x] = lost.get(arc.x, 0) | unsupported(arc, domains)
        return sum(mask.bit_count() for mask in lost.values())
