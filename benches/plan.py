"""Read and write a folder of clean plan tables, independently of the product."""

from __future__ import annotations

import csv
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

Number = int | Fraction

DEFAULT_WEIGHTS: dict[str, Number] = {
    "Teacher ratings": 1,
    "Even load": 0,
    "Meet teachers": 0,
    "Group mix": 0,
    "Fairness": 0,
    "Unwanted classes": 0,
}


@dataclass
class Course:
    min_size: int
    max_size: int
    min_runs: int
    max_runs: int
    teachers: int
    slots: list[str]


@dataclass
class Person:
    ratings: dict[str, Number]
    slots: list[str]
    group: str
    max_classes: int


class Rule(NamedTuple):
    kind: str
    who: str
    what: str
    slot: str = ""


@dataclass
class Plan:
    slots: list[str]
    per_slot: tuple[int, int]
    classes: dict[str, Course]
    students: dict[str, Person]
    teachers: dict[str, Person]
    rules: list[Rule]
    weights: dict[str, Number]

    def pairs(self, kind: str) -> list[tuple[str, str]]:
        return [(rule.who, rule.what) for rule in self.rules if rule.kind == kind]

    def groups(self) -> dict[str, list[str]]:
        members: dict[str, list[str]] = {}
        for name, student in self.students.items():
            if student.group:
                members.setdefault(student.group, []).append(name)
        return members

    def ideal(self, name: str) -> Number:
        """The student's best total if only their own must and never rules applied."""
        student = self.students[name]
        must = {c for s, c in self.pairs("must") if s == name}
        ruled = must | {c for s, c in self.pairs("never") if s == name}
        free = [rating for c, rating in student.ratings.items() if c not in ruled]
        best = sorted(free, reverse=True)[: max(len(student.slots) - len(must), 0)]
        return sum(student.ratings[c] for c in must) + sum(best)


def number(text: str | None) -> Number:
    if not text:
        return 0
    return Fraction(text) if "." in text else int(text)


def rows(path: Path) -> list[dict[str, str]]:
    if not path.exists():
        return []
    with path.open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def names(cell: str | None) -> list[str]:
    return [part.strip() for part in (cell or "").split(";") if part.strip()]


def load(folder: Path) -> Plan:
    settings = {row["Setting"]: row["Value"] for row in rows(folder / "settings.csv")}
    given = settings["Slots"]
    slots = [f"Slot {n + 1}" for n in range(int(given))] if given.isdigit() else names(given)
    classes = {
        row["Class"]: Course(
            int(row["Min size"]),
            int(row["Max size"]),
            int(row.get("Min runs") or 1),
            int(row.get("Max runs") or 1),
            int(row.get("Teachers") or 1),
            names(row.get("Slots")) or slots,
        )
        for row in rows(folder / "classes.csv")
    }

    def people(file: str, key: str) -> dict[str, Person]:
        return {
            row[key]: Person(
                {c: number(row.get(c)) for c in classes},
                [t for t in slots if t not in names(row.get("Away"))],
                row.get("Group") or "",
                int(row.get("Max classes") or len(slots)),
            )
            for row in rows(folder / file)
        }

    return Plan(
        slots,
        (
            int(settings.get("Min classes per slot") or 0),
            int(settings.get("Max classes per slot") or len(classes)),
        ),
        classes,
        people("students.csv", "Student"),
        people("teachers.csv", "Teacher"),
        [Rule(r["Rule"], r["Who"], r["What"], r.get("Slot") or "") for r in rows(folder / "rules.csv")],
        {goal: number(settings.get(f"{goal} weight", str(w))) for goal, w in DEFAULT_WEIGHTS.items()},
    )


def save(plan: Plan, folder: Path) -> None:
    def write(name: str, header: list[str], table: Iterable[Iterable[object]]) -> None:
        cells = [[float(cell) if isinstance(cell, Fraction) else cell for cell in row] for row in table]
        if cells:
            with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
                csv.writer(file, lineterminator="\n").writerows([header, *cells])

    def away(person: Person) -> str:
        return "; ".join(slot for slot in plan.slots if slot not in person.slots)

    folder.mkdir(parents=True, exist_ok=True)
    write(
        "students",
        ["Student", "Group", "Away", *plan.classes],
        ([name, s.group, away(s), *s.ratings.values()] for name, s in plan.students.items()),
    )
    write(
        "teachers",
        ["Teacher", "Max classes", "Away", *plan.classes],
        ([name, t.max_classes, away(t), *t.ratings.values()] for name, t in plan.teachers.items()),
    )
    write(
        "classes",
        ["Class", "Min size", "Max size", "Min runs", "Max runs", "Teachers", "Slots"],
        (
            [name, c.min_size, c.max_size, c.min_runs, c.max_runs, c.teachers, "; ".join(c.slots)]
            for name, c in plan.classes.items()
        ),
    )
    write("rules", ["Rule", "Who", "What", "Slot"], plan.rules)
    write(
        "settings",
        ["Setting", "Value"],
        [
            ["Slots", "; ".join(plan.slots)],
            ["Min classes per slot", plan.per_slot[0]],
            ["Max classes per slot", plan.per_slot[1]],
            *([f"{goal} weight", weight] for goal, weight in plan.weights.items()),
        ],
    )
