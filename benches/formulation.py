"""A plan as an integer program: the compact three-index model, with slot symmetry broken."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise

from check import Section
from plan import Course, Number, Person, Plan

Terms = list[tuple[int, int]]  # (variable, coefficient)
BIG = 10**9


@dataclass
class Model:
    """Maximise over integer variables that range from 0 to their upper bound."""

    upper: list[int] = field(default_factory=list)
    gain: list[Number] = field(default_factory=list)
    rows: list[tuple[Terms, int, int]] = field(default_factory=list)

    def var(self, gain: Number = 0, upper: int = 1) -> int:
        self.upper.append(upper)
        self.gain.append(gain)
        return len(self.gain) - 1

    def row(self, terms: Terms, low: int = -BIG, high: int = BIG) -> None:
        merged: dict[int, int] = defaultdict(int)
        for variable, coefficient in terms:
            merged[variable] += coefficient
        self.rows.append((list(merged.items()), low, high))


def times(coefficient: int, variables: Iterable[int]) -> Terms:
    return [(v, coefficient) for v in variables]


class Formulation:
    """run[class, slot], and take and teach as [person][class, slot]."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.model = plan, Model()
        weights, var, never = plan.weights, self.model.var, set(plan.pairs("never"))
        self.run = {(c, t): var() for c, course in plan.classes.items() for t in course.slots}
        self.take = {
            name: {
                (c, t): var(s.ratings[c] or -weights["Unwanted classes"])
                for c, t in self.run
                if t in s.slots and (name, c) not in never
            }
            for name, s in plan.students.items()
        }
        self.teach = {
            name: {
                (c, t): var(weights["Teacher ratings"] * h.ratings[c])
                for c, t in self.run
                if t in h.slots and h.ratings[c] > 0
            }
            for name, h in plan.teachers.items()
        }
        self.add_sections()
        self.add_people()
        self.add_pins()
        self.break_symmetry()
        for goal, add in [
            ("Even load", self.add_even_load),
            ("Meet teachers", self.add_meetings),
            ("Group mix", self.add_group_mix),
            ("Fairness", self.add_fairness),
        ]:
            if weights[goal]:
                add(weights[goal])

    def seats(self, key: tuple[str, str], who: Iterable[str]) -> list[int]:
        return [self.take[name][key] for name in who if key in self.take[name]]

    def add_sections(self) -> None:
        plan, row = self.plan, self.model.row
        for c, course in plan.classes.items():
            row(times(1, (self.run[c, t] for t in course.slots)), course.min_runs, course.max_runs)
        for slot in plan.slots:
            row(times(1, (v for (_, t), v in self.run.items() if t == slot)), *plan.per_slot)
        for key, runs in self.run.items():
            course, seats = plan.classes[key[0]], self.seats(key, plan.students)
            row([*times(1, seats), (runs, -course.min_size)], low=0)
            row([*times(1, seats), (runs, -course.max_size)], high=0)
            for seat in seats:
                row([(seat, 1), (runs, -1)], high=0)
            if plan.teachers:
                staff = (week[key] for week in self.teach.values() if key in week)
                row([*times(1, staff), (runs, -course.teachers)], 0, 0)

    def add_people(self) -> None:
        plan, row, must = self.plan, self.model.row, set(self.plan.pairs("must"))
        for name, week in self.take.items():
            for slot in plan.students[name].slots:
                row(times(1, (v for (_, t), v in week.items() if t == slot)), 1, 1)
            for c, course in plan.classes.items():
                if course.max_runs > 1 or (name, c) in must:
                    sittings = (week[c, t] for t in course.slots if (c, t) in week)
                    row(times(1, sittings), int((name, c) in must), 1)
        for name, week in self.teach.items():
            row(times(1, week.values()), high=plan.teachers[name].max_classes)
            for slot in plan.slots:
                row(times(1, (v for (_, t), v in week.items() if t == slot)), high=1)
        for key in self.run:
            for pair in plan.pairs("apart"):
                row(times(1, self.seats(key, pair)), high=1)
            for a, b in plan.pairs("together"):
                if all(key[1] in plan.students[s].slots for s in (a, b)):
                    row(times(1, self.seats(key, [a])) + times(-1, self.seats(key, [b])), 0, 0)

    def add_pins(self) -> None:
        def chosen(week: dict[tuple[str, str], int], course: str, slot: str = "") -> Terms:
            return times(1, (v for (c, t), v in week.items() if c == course and slot in ("", t)))

        row = self.model.row
        for kind, who, what, slot in self.plan.rules:
            if kind == "pin class":
                row(chosen(self.run, who, what), low=1)
            elif kind == "pin student":
                row(chosen(self.take[who], what, slot), low=1)
            elif kind == "pin teacher":
                row(chosen(self.run, what), low=1)
                for t in self.plan.classes[what].slots:
                    row([*chosen(self.teach[who], what, t), (self.run[what, t], -1)], low=0)

    def break_symmetry(self) -> None:
        """Order interchangeable slots by the first single-run class that each holds."""
        plan = self.plan
        owners: list[Course | Person] = [
            *plan.classes.values(),
            *plan.students.values(),
            *plan.teachers.values(),
        ]
        pinned = any(rule.slot or rule.kind == "pin class" for rule in plan.rules)
        if pinned or any(owner.slots != plan.slots for owner in owners):
            return
        single = [c for c, course in plan.classes.items() if course.max_runs == 1]
        for n, c in enumerate(single):
            for before, slot in pairwise(plan.slots):
                earlier = (self.run[e, before] for e in single[:n])
                self.model.row([(self.run[c, slot], 1), *times(-1, earlier)], high=0)

    def add_even_load(self, weight: Number) -> None:
        if not self.teach:
            return
        most, least = (self.model.var(g, len(self.plan.slots)) for g in (-weight, weight))
        for week in self.teach.values():
            self.model.row([*times(1, week.values()), (most, -1)], high=0)
            self.model.row([*times(1, week.values()), (least, -1)], low=0)

    def add_meetings(self, weight: Number) -> None:
        for takes in self.take.values():
            for teaches in self.teach.values():
                chances = [self.model.var(-weight)]  # the pair never meets
                for key in (key for key in teaches if key in takes):
                    chances.append(self.model.var())
                    self.model.row([(chances[-1], 1), (takes[key], -1)], high=0)
                    self.model.row([(chances[-1], 1), (teaches[key], -1)], high=0)
                self.model.row(times(1, chances), low=1)

    def add_group_mix(self, weight: Number) -> None:
        total = len(self.plan.students)
        for members in self.plan.groups().values():
            for key in self.run:
                off = self.model.var(-weight, total)
                excess = times(total, self.seats(key, members))
                excess += times(-len(members), self.seats(key, self.plan.students))
                self.model.row([*excess, (off, total)], low=1 - total)
                self.model.row([*excess, (off, -total)], high=total - 1)

    def add_fairness(self, weight: Number) -> None:
        for name, week in self.take.items():
            student, ideal = self.plan.students[name], self.plan.ideal(name)
            # The shortfall rises in steps of 1 / parts, each dearer than the last.
            parts = math.lcm(*(rating.denominator for rating in student.ratings.values()))
            worst = len(student.slots) * min(0, *student.ratings.values())
            costs = (Fraction(2 * k + 1, parts**2) for k in range(int((ideal - worst) * parts)))
            steps = [self.model.var(-weight * cost) for cost in costs]
            got = [(v, int(student.ratings[c] * parts)) for (c, _), v in week.items()]
            self.model.row(got + times(1, steps), low=int(ideal * parts))

    def sections(self, values: list[float]) -> list[Section]:
        def present(weeks: dict[str, dict[tuple[str, str], int]], key: tuple[str, str]) -> list[str]:
            return [name for name, week in weeks.items() if key in week and values[week[key]] > 0.5]

        return [
            {
                "class": key[0],
                "slot": key[1],
                "teachers": present(self.teach, key),
                "students": present(self.take, key),
            }
            for key, v in self.run.items()
            if values[v] > 0.5
        ]
