"""Run the page's solver worker in Chromium, through worker.js."""

from __future__ import annotations

import json
import subprocess
import sys
from fractions import Fraction
from typing import Any

import check
from measure import HERE, checked
from plan import Person, Plan
from results import Point, Run

# The solver's units: work for about a millisecond, and parts of a point of score.
WORK_UNIT = 1_000_000
PER_POINT = 1_000_000_000


class Message:
    """A plan as the worker reads it, with ids for names."""

    def __init__(self, plan: Plan) -> None:
        lists = {
            "slot": plan.slots,
            "class": plan.classes,
            "student": plan.students,
            "teacher": plan.teachers,
        }
        self.plan, self.names = plan, [(kind, name) for kind, names in lists.items() for name in names]
        self.ids = {key: number for number, key in enumerate(self.names)}

    def person(self, kind: str, name: str, person: Person) -> dict[str, Any]:
        return {
            "id": self.ids[kind, name],
            "name": name,
            "away": [self.ids["slot", t] for t in self.plan.slots if t not in person.slots],
            "ratings": [[self.ids["class", c], int(r * 1000)] for c, r in person.ratings.items() if r],
        }

    def rules(self) -> list[dict[str, list[int]]]:
        kinds = {
            "must": ("student", "class"),
            "never": ("student", "class"),
            "together": ("student", "student"),
            "apart": ("student", "student"),
            "pin class": ("class", "slot"),
            "pin teacher": ("teacher", "class"),
            "pin student": ("student", "class", "slot"),
        }
        return [
            {kind.title().replace(" ", ""): [self.ids[key] for key in zip(kinds[kind], names, strict=False)]}
            for kind, *names in self.plan.rules
        ]

    def fields(self) -> dict[str, Any]:
        plan, ids = self.plan, self.ids
        return {
            "slots": [{"id": ids["slot", name], "name": name} for name in plan.slots],
            "classes": [
                vars(c) | {"id": ids["class", name], "name": name, "slots": [ids["slot", t] for t in c.slots]}
                for name, c in plan.classes.items()
            ],
            "students": [
                self.person("student", name, s) | {"email": "", "group": s.group}
                for name, s in plan.students.items()
            ],
            "teachers": [
                self.person("teacher", name, t) | {"max_classes": t.max_classes}
                for name, t in plan.teachers.items()
            ],
            "rules": self.rules(),
            "min_classes_per_slot": plan.per_slot[0],
            "max_classes_per_slot": plan.per_slot[1],
            "weights": [int(weight * 1000) for weight in plan.weights.values()],
            "next_id": len(ids),
        }

    def sections(self, schedule: dict[str, Any]) -> list[dict[str, Any]]:
        def named(ids: int | list[int]) -> str | list[str]:
            return self.names[ids][1] if isinstance(ids, int) else [self.names[one][1] for one in ids]

        return [{key: named(ids) for key, ids in section.items()} for section in schedule["sections"]]


def solve_in_browser(plan: Plan, seed: int, work_units: int) -> Run:
    message = Message(plan)
    start = {
        "job": 1,
        "plan": message.fields(),
        "request": {"aim": "BestScore", "seed": seed, "gap_percent": 0, "start": None},
        "role": {"index": 0, "count": 1},
        "seconds": None,
        "work": work_units * WORK_UNIT,
    }
    order = json.dumps({"Start": start})
    done = subprocess.run(
        ["node", HERE / "worker.js"], input=order, capture_output=True, text=True, cwd=HERE.parent
    )
    if done.returncode:
        sys.exit(f"The browser run failed. Has scripts/build been run?\n{done.stderr}")
    reply = json.loads(done.stdout)
    result: dict[str, Any] = {"status": "unknown", "score": None, "bound": None, "seconds": reply["seconds"]}
    trace = []
    for seconds, text in reply["news"]:
        news = json.loads(text)["News"]["news"]
        if "Schedule" in news:
            sections = message.sections(news["Schedule"])
            result |= {"status": "feasible", "sections": sections, "score": check.score(plan, sections)}
        elif "Bound" in news:
            result["bound"] = Fraction(news["Bound"], PER_POINT)
        else:
            result["status"] = "infeasible"
        trace.append(
            Point(
                seconds, *(None if result[key] is None else float(result[key]) for key in ("score", "bound"))
            )
        )
    if result["score"] is not None and result["score"] == result["bound"]:
        result["status"] = "optimal"
    run = checked(plan, result, [])
    run.trace, run.peak_megabytes = trace, reply["bytes"] / 1e6
    return run
