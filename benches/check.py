"""Check a result against a plan and score it from scratch: check.py PLAN_FOLDER RESULT.json"""

from __future__ import annotations

import json
import sys
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

from plan import Number, Plan, Rule, load

Section = dict[str, Any]


def attended(plan: Plan, sections: list[Section], role: str) -> dict[str, list[tuple[str, str]]]:
    """Each person's (class, slot) pairs; role is "students" or "teachers"."""
    found: dict[str, list[tuple[str, str]]] = {name: [] for name in getattr(plan, role)}
    for section in sections:
        for name in section[role]:
            found[name].append((section["class"], section["slot"]))
    return found


def violations(plan: Plan, sections: list[Section]) -> Iterator[str]:
    if len({(s["class"], s["slot"]) for s in sections}) < len(sections):
        yield "a class runs twice in one slot"
    runs = Counter(s["class"] for s in sections)
    for name, course in plan.classes.items():
        if not course.min_runs <= runs[name] <= course.max_runs:
            yield f"{name} runs {runs[name]} times"
    busy = Counter(s["slot"] for s in sections)
    for slot in plan.slots:
        if not plan.per_slot[0] <= busy[slot] <= plan.per_slot[1]:
            yield f"{slot} has {busy[slot]} classes"
    for section in sections:
        name, course = section["class"], plan.classes[section["class"]]
        if section["slot"] not in course.slots:
            yield f"{name} may not run in {section['slot']}"
        if not course.min_size <= len(section["students"]) <= course.max_size:
            yield f"{name} has {len(section['students'])} students"
        if len(section["teachers"]) != (course.teachers if plan.teachers else 0):
            yield f"{name} has {len(section['teachers'])} teachers"

    for name, load_ in attended(plan, sections, "teachers").items():
        teacher, slots = plan.teachers[name], [t for _, t in load_]
        if len(load_) > teacher.max_classes:
            yield f"{name} teaches {len(load_)} classes"
        if len(set(slots)) < len(slots) or not set(slots) <= set(teacher.slots):
            yield f"{name} is double-booked or away"
        if any(teacher.ratings[c] <= 0 for c, _ in load_):
            yield f"{name} teaches a class they are not qualified for"

    taken = attended(plan, sections, "students")
    for name, week in taken.items():
        if sorted(t for _, t in week) != sorted(plan.students[name].slots):
            yield f"{name} does not have exactly one class in each of their slots"
        if len({c for c, _ in week}) < len(week):
            yield f"{name} takes a class twice"
    for rule in plan.rules:
        if not holds(rule, sections, taken):
            yield f"broken rule: {' '.join(rule)}"


def holds(rule: Rule, sections: list[Section], taken: dict[str, list[tuple[str, str]]]) -> bool:
    kind, who, what, slot = rule
    if kind == "pin class":
        return any((s["class"], s["slot"]) == (who, what) for s in sections)
    if kind == "pin teacher":
        staffs = [s["teachers"] for s in sections if s["class"] == what]
        return bool(staffs) and all(who in staff for staff in staffs)
    if kind == "pin student" and slot:
        return (what, slot) in taken[who]
    mine = {t: c for c, t in taken[who]}
    if kind in ("must", "never", "pin student"):
        return (what in mine.values()) == (kind != "never")
    same = [mine[t] == c for c, t in taken[what] if t in mine]
    return all(same) if kind == "together" else not any(same)


def terms(plan: Plan, sections: list[Section]) -> dict[str, Number]:
    """The unweighted terms of the score; penalties are negative."""
    got = {
        name: [plan.students[name].ratings[c] for c, _ in week]
        for name, week in attended(plan, sections, "students").items()
    }
    taught = attended(plan, sections, "teachers")
    loads = [len(week) for week in taught.values()] or [0]
    met = {(s, t) for x in sections for s in x["students"] for t in x["teachers"]}
    mix, total = 0, len(plan.students)
    for members in plan.groups().values():
        for section in sections:
            count = len(set(members) & set(section["students"]))
            share = len(section["students"]) * len(members)
            mix += max(share // total - count, count + (-share // total), 0)
    return {
        "Student ratings": sum(map(sum, got.values())),
        "Teacher ratings": sum(plan.teachers[n].ratings[c] for n, w in taught.items() for c, _ in w),
        "Even load": min(loads) - max(loads),
        "Meet teachers": len(met) - total * len(plan.teachers),
        "Group mix": -mix,
        "Fairness": -sum((plan.ideal(n) - sum(r)) ** 2 for n, r in got.items()),
        "Unwanted classes": -sum(r.count(0) for r in got.values()),
    }


def score(plan: Plan, sections: list[Section]) -> Number:
    return sum(plan.weights.get(term, 1) * v for term, v in terms(plan, sections).items())


def faults(plan: Plan, result: dict[str, Any]) -> list[str]:
    """Everything wrong with a result that holds a schedule."""
    found = list(violations(plan, result["sections"]))
    true = score(plan, result["sections"])
    if true != result["score"]:
        found.append(f"reported score {result['score']}, true score {true}")
    bound = result["bound"]
    if (bound is not None and bound < true) or (result["status"] == "optimal") != (bound == true):
        found.append(f"status {result['status']} and bound {bound} do not fit {true}")
    return found


def parse(text: str) -> dict[str, Any]:
    """A result, with its decimal scores read exactly."""
    result: dict[str, Any] = json.loads(text, parse_float=Fraction)
    return result


def main() -> int:
    plan, result = load(Path(sys.argv[1])), parse(Path(sys.argv[2]).read_text())
    if not result.get("sections"):
        print(f"no schedule: {result['status']}")
        return 1
    found = faults(plan, result)
    print("\n".join(found) or f"valid, score {result['score']}: {terms(plan, result['sections'])}")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
