"""Run the page's solver worker in Chromium, through worker.js."""

from __future__ import annotations

import json
import subprocess
import sys
from typing import Any

import check
from measure import HERE, checked
from plan import Plan
from protocol import Conversation
from results import Point, Run

# The solver's work for about a millisecond.
WORK_UNIT = 1_000_000


def solve_in_browser(plan: Plan, seed: int, work_units: int) -> Run:
    conversation = Conversation(plan)
    order = conversation.order(seed, work_units * WORK_UNIT).hex()
    done = subprocess.run(
        ["node", HERE / "worker.js"], input=order, capture_output=True, text=True, cwd=HERE.parent
    )
    if done.returncode:
        sys.exit(f"The browser run failed. Has scripts/build been run?\n{done.stderr}")
    reply = json.loads(done.stdout)
    result: dict[str, Any] = {"status": "unknown", "score": None, "bound": None, "seconds": reply["seconds"]}
    trace = []
    for seconds, message in reply["news"]:
        news = conversation.news(bytes(message))
        if isinstance(news, list):
            result |= {"status": "feasible", "sections": news, "score": check.score(plan, news)}
        elif news is not None:
            result["bound"] = news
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
