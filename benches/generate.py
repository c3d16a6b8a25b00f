"""Write seeded plans of each family, as folders of tables named FAMILY.SEED."""

from __future__ import annotations

import argparse
import math
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from plan import DEFAULT_WEIGHTS, Course, Number, Person, Plan, Rule, save

GOALS: dict[str, Number] = {"Even load": 4, "Group mix": 2, "Fairness": 1, "Unwanted classes": 2}


@dataclass(frozen=True)
class Family:
    students: int
    classes: int
    teachers: int
    per_slot: tuple[int, int]
    size: tuple[int, int]
    slots: int = 5
    runs: tuple[int, int] = (1, 1)
    # Students rank this many classes; with 0 they rate them all from 0 to 3.
    ranks: int = 0
    goals: bool = False
    # Absences, pairs of students, and optional, repeated, co-taught and slot-bound classes.
    messy: bool = False


CAMP = Family(24, 15, 5, per_slot=(3, 3), size=(5, 9))
SCHOOL = Family(300, 60, 20, per_slot=(11, 13), size=(15, 30))
FAMILIES = {
    "camp": CAMP,
    "camp-goals": replace(CAMP, goals=True),
    "camp-shortlist": replace(CAMP, classes=30, runs=(0, 1)),
    "camp-messy": Family(36, 22, 8, per_slot=(3, 5), size=(5, 11), messy=True),
    "camp-60": Family(60, 25, 8, per_slot=(5, 5), size=(8, 14)),
    "school-120": Family(120, 30, 10, per_slot=(6, 6), size=(14, 24)),
    "school-300": SCHOOL,
    "school-goals": replace(SCHOOL, goals=True, messy=True),
    "career-day": Family(400, 30, 30, per_slot=(14, 20), size=(10, 28), slots=4, runs=(0, 4), ranks=6),
    "conference": Family(200, 100, 0, per_slot=(6, 12), size=(3, 60), slots=10, runs=(0, 1), ranks=12),
    "school-1000": Family(1000, 200, 64, per_slot=(36, 44), size=(15, 30)),
    "school-3000": Family(3000, 600, 190, per_slot=(108, 132), size=(15, 30), ranks=20),
}


def student_ratings(
    family: Family, random: Random, appeal: dict[str, tuple[float, int]]
) -> dict[str, Number]:
    """A class's general appeal, plus a liking for one of four subjects, plus chance."""
    subject = random.randrange(4)
    liking = {c: popular + (topic == subject) + random.gauss(0, 1) for c, (popular, topic) in appeal.items()}
    if not family.ranks:
        return {c: max(0, min(3, round(value + 1))) for c, value in liking.items()}
    ranked = sorted(liking, key=lambda c: -liking[c])[: family.ranks]
    return {c: family.ranks - ranked.index(c) if c in ranked else 0 for c in liking}


def make(family: Family, random: Random) -> Plan:
    slots = [f"Slot {n + 1}" for n in range(family.slots)]
    classes = {f"Class {n + 1}": Course(*family.size, *family.runs, 1, slots) for n in range(family.classes)}
    appeal = {c: (random.gauss(0, 0.5), random.randrange(4)) for c in classes}
    students = {
        f"Student {n + 1}": Person(student_ratings(family, random, appeal), slots, random.choice("FM"), 0)
        for n in range(family.students)
    }
    load = math.ceil(family.per_slot[1] * family.slots / max(family.teachers, 1)) + 1
    teachers = {
        f"Teacher {n + 1}": Person(dict.fromkeys(classes, 0), slots, "", min(load, family.slots))
        for n in range(family.teachers)
    }
    staff = list(teachers.values())
    for n, c in enumerate(classes if staff else []):
        random.choice(staff).ratings[c] = random.choice([0, 4, 6, 8])
        staff[n % len(staff)].ratings[c] = 10
    weights = DEFAULT_WEIGHTS | (GOALS if family.goals else {})
    weights["Meet teachers"] = int(family.goals and family.teachers <= family.slots)
    ruled = random.sample(list(students), min(len(students), round(math.sqrt(len(students)) * 1.5)))
    rules = [Rule(random.choice(["must", "never"]), who, random.choice(list(classes))) for who in ruled]
    plan = Plan(slots, family.per_slot, classes, students, teachers, rules, weights)
    if family.messy:
        make_messy(plan, random)
    return plan


def make_messy(plan: Plan, random: Random) -> None:
    def fewer_slots(dropped: int) -> list[str]:
        return sorted(random.sample(plan.slots, max(len(plan.slots) - dropped, 1)), key=plan.slots.index)

    staff = list(plan.teachers.values())
    for name, course in plan.classes.items():
        course.min_runs = 0 if random.random() < 0.3 else course.min_runs
        course.max_runs += random.random() < 0.15
        course.max_size += random.randrange(2)
        course.slots = fewer_slots(len(plan.slots) // 2) if random.random() < 0.15 else plan.slots
        if len(staff) > 1 and random.random() < 0.1:
            course.teachers = 2
            for teacher in random.sample(staff, 2):
                teacher.ratings[name] = teacher.ratings[name] or 5
    for person in [*plan.students.values(), *staff]:
        person.slots = fewer_slots(1) if random.random() < 0.1 else plan.slots
    for _ in range(round(math.sqrt(len(plan.students)) / 2)):
        one, other = random.sample(list(plan.students), 2)
        plan.rules.append(Rule(random.choice(["together", "apart"]), one, other))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "--families",
        nargs="+",
        choices=FAMILIES,
        default=list(FAMILIES),
        metavar="FAMILY",
        help=", ".join(FAMILIES),
    )
    parser.add_argument("--seeds", nargs="+", type=int, default=[1])
    arguments = parser.parse_args()
    for name in arguments.families:
        for seed in arguments.seeds:
            folder = arguments.folder / f"{name}.{seed}"
            save(make(FAMILIES[name], Random(folder.name)), folder)
            print(folder)


if __name__ == "__main__":
    main()
