"""The messages of src/worker/protocol.rs, in postcard: fields in order, with no names or types."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

from plan import Number, Person, Plan

PER_POINT = 1_000_000_000
NONE, SOME = b"\0", b"\1"
# In the order of the solver's enum, with what each rule names.
RULES = {
    "must": ("student", "class"),
    "never": ("student", "class"),
    "together": ("student", "student"),
    "apart": ("student", "student"),
    "pin class": ("class", "slot"),
    "pin teacher": ("teacher", "class"),
    "pin student": ("student", "class", "slot"),
}


def whole(*numbers: int) -> bytes:
    written = bytearray()
    for number in numbers:
        while number > 127:
            written.append(number & 127 | 128)
            number >>= 7
        written.append(number)
    return bytes(written)


def decimal(number: Number) -> bytes:
    thousandths = int(number * 1000)
    return whole(2 * thousandths if thousandths >= 0 else -2 * thousandths - 1)


def text(words: str) -> bytes:
    return whole(len(words.encode())) + words.encode()


def listed(items: Iterable[bytes]) -> bytes:
    written = list(items)
    return whole(len(written)) + b"".join(written)


def read_wholes(message: bytes) -> Iterator[int]:
    number = shift = 0
    for byte in message:
        number, shift = number | (byte & 127) << shift, shift + 7
        if byte < 128:
            yield number
            number = shift = 0


class Conversation:
    """Writes the order for one plan and reads the news, with ids for names."""

    def __init__(self, plan: Plan) -> None:
        lists = {
            "slot": plan.slots,
            "class": plan.classes,
            "student": plan.students,
            "teacher": plan.teachers,
        }
        self.plan, self.names = plan, [(kind, name) for kind, names in lists.items() for name in names]
        self.ids = {key: whole(number) for number, key in enumerate(self.names)}

    def named(self, kind: str, name: str) -> bytes:
        return self.ids[kind, name] + text(name)

    def slots(self, names: Iterable[str]) -> bytes:
        return listed(self.ids["slot", name] for name in names)

    def absences_and_ratings(self, person: Person) -> bytes:
        rated = (name for name in self.plan.classes if person.ratings.get(name))
        away = self.slots(slot for slot in self.plan.slots if slot not in person.slots)
        return away + listed(self.ids["class", name] + decimal(person.ratings[name]) for name in rated)

    def written_plan(self) -> bytes:
        plan = self.plan
        classes = (
            self.named("class", name)
            + whole(c.min_size, c.max_size, c.min_runs, c.max_runs, c.teachers)
            + SOME
            + self.slots(c.slots)
            for name, c in plan.classes.items()
        )
        students = (
            self.named("student", name) + text("") + text(s.group) + self.absences_and_ratings(s)
            for name, s in plan.students.items()
        )
        teachers = (
            self.named("teacher", name) + SOME + whole(t.max_classes) + self.absences_and_ratings(t)
            for name, t in plan.teachers.items()
        )
        rules = (
            whole(list(RULES).index(kind))
            + b"".join(self.ids[key] for key in zip(RULES[kind], names, strict=False))
            for kind, *names in plan.rules
        )
        tables = [(self.named("slot", name) for name in plan.slots), classes, students, teachers, rules]
        per_slot = whole(plan.per_slot[0]) + SOME + whole(plan.per_slot[1])
        weights = b"".join(map(decimal, plan.weights.values()))
        return b"".join(map(listed, tables)) + per_slot + weights + whole(len(self.ids))

    def order(self, seed: int, work: int) -> bytes:
        """Starts job 1: the best score, with no gap or time limit, as the only worker."""
        request = whole(0, seed) + bytes(8) + NONE
        return whole(0, 1) + self.written_plan() + request + whole(0, 1) + NONE + SOME + whole(work, False)

    def news(self, message: bytes) -> list[dict[str, Any]] | Fraction | None:
        """A schedule's sections, a bound, or None for a proof that there is no schedule."""
        numbers = read_wholes(message)
        _reply, _job, kind = next(numbers), next(numbers), next(numbers)

        def name() -> str:
            return self.names[next(numbers)][1]

        def names() -> list[str]:
            return [name() for _ in range(next(numbers))]

        if kind == 0:
            count = next(numbers)
            return [
                {"class": name(), "slot": name(), "teachers": names(), "students": names()}
                for _ in range(count)
            ]
        if kind == 1:
            zigzag = next(numbers)
            return Fraction((zigzag >> 1) ^ -(zigzag & 1), PER_POINT)
        return None
