"""Compare status and score with CP-SAT on seeded plans of up to 10 students, 7 classes and 3 slots."""

from __future__ import annotations

import argparse
import math
import sys
import tempfile
from collections import Counter
from fractions import Fraction
from pathlib import Path
from random import Random

import peers
from generate import Family, make
from measure import solve
from plan import Number, Plan, Rule, save

SCALES: list[list[Number]] = [
    [0, 1, 2, 3],
    [0, 1, 2, 3],
    [0, 0, 1, 1],
    [-2, 0, 1, 5],
    [Fraction(-1, 2), 0, Fraction(5, 4), 2],
]
WEIGHTS: list[Number] = [1, 1, 2, 5, Fraction(1, 2), Fraction(1, 8)]


def small_plan(seed: int) -> Plan:
    """Mixes every rule, pin and goal."""
    random = Random(seed)
    slots, students = random.choice([1, 2, 3, 3, 3]), random.choice([3, 4, 5, 6, 7, 8, 9, 10, 10, 10])
    classes = random.randint(slots + 1, 7)
    most = min(math.ceil(classes / slots) + random.randrange(2), 4)
    typical = max(min(classes // slots, most), 1)
    family = Family(
        students,
        classes,
        teachers=random.choice([0, most, most, most + 1]),
        per_slot=(random.randint(0, typical), most),
        size=(
            random.randint(0, students // (most + 1)),
            math.ceil(students / typical) + random.randint(0, 2),
        ),
        slots=slots,
        runs=random.choice([(1, 1), (1, 1), (0, 1), (0, 2), (1, 2), (0, 3)]),
        messy=random.random() < 0.8,
    )
    plan = make(family, random)
    scale, groups = random.choice(SCALES), random.choice([["F", "M"], ["F", "M", "X", ""]])
    for student in plan.students.values():
        student.ratings = {c: scale[int(rating)] for c, rating in student.ratings.items()}
        student.group = random.choice(groups)
    for course in plan.classes.values():
        course.teachers = 0 if random.random() < 0.05 else course.teachers
    share_on = random.choice([0.3, 0.6, 1.0])
    plan.weights = {
        goal: random.choice(WEIGHTS) if random.random() < share_on else 0 for goal in plan.weights
    }
    plan.rules = [rule for rule in plan.rules if random.random() < 0.6]
    for _ in range(random.choice([0, 0, 1, 2])):
        who, what, slot = (random.choice(list(names)) for names in (plan.students, plan.classes, plan.slots))
        pins = [Rule("pin class", what, slot), Rule("pin student", who, what, slot)]
        pins += [Rule("pin teacher", name, what) for name, one in plan.teachers.items() if one.ratings[what]]
        plan.rules.append(random.choice(pins))
    return plan


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plans", type=int, default=500)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=30, help="for each solver and plan")
    parser.add_argument("--keep", type=Path, help="write each plan's tables to this folder")
    arguments = parser.parse_args()
    outcomes, times = Counter[str](), []
    for seed in range(arguments.first_seed, arguments.first_seed + arguments.plans):
        plan = small_plan(seed)
        with tempfile.TemporaryDirectory() as scratch:
            folder = (arguments.keep or Path(scratch)) / f"small.{seed}"
            save(plan, folder)
            ours = solve(plan, folder, ["--threads", "1", "--time-limit", str(arguments.seconds)])
        theirs = peers.solve(plan, "cpsat", arguments.seconds)
        expected = None if theirs["score"] is None else float(theirs["score"])
        times.append((ours.seconds, seed))
        if theirs["status"] not in ("optimal", "infeasible"):
            outcome = "not proven by CP-SAT"
        else:
            outcome = (
                ours.status if (ours.status, ours.score) == (theirs["status"], expected) else "different"
            )
        if expected is not None and any(p.bound is not None and p.bound < expected for p in ours.trace):
            outcome = "bound too low"
        outcomes[outcome] += 1
        if outcome not in ("optimal", "infeasible"):
            print(
                f"seed {seed}: {outcome}: {ours.status} {ours.score}, CP-SAT {theirs['status']} {expected}",
                flush=True,
            )
    times.sort(reverse=True)
    print(", ".join(f"{count} {outcome}" for outcome, count in outcomes.most_common()))
    print(
        f"median {times[len(times) // 2][0]:.4f} s; slowest:",
        ", ".join(f"{t:.2f} s (seed {n})" for t, n in times[:8]),
    )
    return int(bool(set(outcomes) - {"optimal", "infeasible"}))


if __name__ == "__main__":
    sys.exit(main())
