"""One plan's figures, as medians over its seeds, and the targets they are held to."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from results import PEER_NAMES, Run, Runs

REFERENCE: dict[str, dict[str, float]] = json.loads((Path(__file__).parent / "reference.json").read_text())
# Shorter runs mostly measure start-up.
SHORTEST_FOR_WASM_RATIO = 0.2


def middle(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return median(known) if known else None


def score_of(run: Run) -> float:
    return -math.inf if run.score is None else run.score


def bound_of(run: Run) -> float:
    return math.inf if run.bound is None else run.bound


def proof_time(run: Run) -> float:
    return run.seconds if run.status in ("optimal", "infeasible") else math.inf


def first_schedule_time(run: Run) -> float:
    return next((point.seconds for point in run.trace if point.score is not None), math.inf)


def gap_percent(run: Run) -> float:
    if run.score is None or run.bound is None:
        return math.inf
    return 100 * (run.bound - run.score) / max(abs(run.score), 1e-9)


def overrun(run: Run) -> float | None:
    return run.seconds - run.time_limit if run.time_limit and run.seconds >= run.time_limit else None


class Figures:
    """None is a figure that was not measured, and an infinity one that was never reached."""

    def __init__(self, name: str, runs: Runs) -> None:
        def of(kind: str, read: Callable[[Run], float | None]) -> float | None:
            return middle(map(read, runs.get(kind, [])))

        def largest(*values: float | None) -> float | None:
            return max((value for value in values if value is not None), default=None)

        self.name, self.reference = name, REFERENCE.get(name, {})
        # A generated FAMILY.SEED has its family's targets, though not its scores.
        self.family = REFERENCE.get(name.split(".")[0], {})
        self.students = next(iter(runs.values()))[0].students
        self.peers = {PEER_NAMES[peer]: runs[peer][0] for peer in PEER_NAMES if peer in runs}
        self.best_peer = largest(self.reference.get("best_peer"), *(run.score for run in self.peers.values()))
        self.first, self.proof = of("long", first_schedule_time), of("long", proof_time)
        self.early_score, self.score = of("short", score_of), of("long", score_of)
        self.bound, self.gap = of("long", bound_of), of("long", gap_percent)
        self.memory = largest(
            of("long", lambda run: (run.peak_megabytes or 0) / run.threads),
            of("native", lambda run: run.peak_megabytes),
            of("wasm", lambda run: run.peak_megabytes),
        )
        self.stop = largest(
            of("stop", lambda run: run.stop_seconds), of("long", overrun), of("short", overrun)
        )
        native, wasm = of("native", lambda run: run.seconds), of("wasm", lambda run: run.seconds)
        self.wasm_ratio = wasm / native if wasm and native and native >= SHORTEST_FOR_WASM_RATIO else None
        # A peer that ran out of time would have taken longer still.
        fastest_peer = min((run.seconds for run in self.peers.values()), default=None)
        self.speedup = fastest_peer / self.proof if fastest_peer and self.proof else None


def show(value: float | None, unit: str = "") -> str:
    if value is None:
        return ""
    if math.isinf(value):
        return "none"
    if unit == "s":
        return f"{value * 1000:.3g} ms" if value < 0.9995 else f"{value:.3g} s"
    if not unit:
        return f"{value:.10g}"
    return (f"{value:,.0f}" if value >= 100 else f"{value:.3g}") + {"MB": " MB"}.get(unit, unit)


@dataclass
class Target:
    what: str
    target: str
    figure: Callable[[Figures], float | None]
    # None where the target does not apply to the plan.
    limit: Callable[[Figures], float | None]
    unit: str = ""
    at_least: bool = False

    def row(self, plans: list[Figures]) -> list[str]:
        pairs = [(plan.name, self.figure(plan), self.limit(plan)) for plan in plans]
        held = [
            (name, figure, limit) for name, figure, limit in pairs if figure is not None and limit is not None
        ]
        if not held:
            return [self.what, self.target, "not measured", ""]
        missed = [one for one in held if (one[1] < one[2] if self.at_least else one[1] > one[2])]

        def listed(cases: list[tuple[str, float, float]]) -> str:
            against = "" if self.unit else " against {}"
            return "; ".join(
                f"{name} {show(figure, self.unit)}{against.format(show(limit))}"
                for name, figure, limit in cases
            )

        if len(held) <= 2:
            ours = listed(held)
        elif missed:
            ours = f"missed on {listed(missed)}"
        elif self.unit:
            ours = f"at worst {listed([max(held, key=lambda one: one[1])])}"
        else:
            ours = "on every plan"
        return [self.what, self.target, ours, f"{len(held) - len(missed)} of {len(held)}"]


def targets() -> Iterator[Target]:
    def proof_within(seconds: float) -> Callable[[Figures], float | None]:
        return lambda p: seconds if p.family.get("proof_seconds") == seconds else None

    def sized(fewest: int, most: int, limit: float) -> Callable[[Figures], float | None]:
        return lambda p: limit if fewest <= p.students <= most else None

    yield Target(
        "proof of `mathily-2016`",
        "1,000× faster than the fastest peer",
        lambda p: p.speedup,
        lambda p: p.family.get("proof_speedup"),
        "×",
        True,
    )
    yield Target("proof of `camp-60`, `camp-shortlist`", "1 s", lambda p: p.proof, proof_within(1), "s")
    yield Target("proof of `school-120`, `camp-messy`", "10 s", lambda p: p.proof, proof_within(10), "s")
    yield Target(
        "score after 2 s",
        "the best peer's after 60 s",
        lambda p: p.early_score,
        lambda p: p.best_peer,
        "",
        True,
    )
    yield Target(
        "score after 10 s", "best known", lambda p: p.score, lambda p: p.reference.get("best_known"), "", True
    )
    yield Target("bound after 10 s", "tightest known", lambda p: p.bound, lambda p: p.reference.get("limit"))
    yield Target(
        "bound after 10 s, with goals",
        "within 5% of our score",
        lambda p: p.gap,
        lambda p: p.family.get("gap_percent"),
        "%",
    )
    yield Target("first schedule, up to 400 students", "0.2 s", lambda p: p.first, sized(0, 400, 0.2), "s")
    yield Target("first schedule, up to 3,000 students", "3 s", lambda p: p.first, sized(401, 3000, 3), "s")
    yield Target(
        "memory per worker, up to 1,000 students", "100 MB", lambda p: p.memory, sized(0, 1000, 100), "MB"
    )
    yield Target(
        "memory per worker, up to 3,000 students", "400 MB", lambda p: p.memory, sized(1001, 3000, 400), "MB"
    )
    yield Target("wasm in Chromium", "1.5× the native time", lambda p: p.wasm_ratio, lambda _: 1.5, "×")
    yield Target("stopping", "100 ms", lambda p: p.stop, lambda _: 0.1, "s")
