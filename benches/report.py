"""Print the collected results beside their targets, and draw score and bound over time."""

from __future__ import annotations

import argparse
import re
import shutil
from pathlib import Path

from figures import Figures, bound_of, first_schedule_time, proof_time, score_of, show, targets
from plot import draw
from results import DEFAULT_FOLDER, load_all

PLOT = "score-over-time.svg"


def table(header: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows])


def tables(plans: list[Figures]) -> dict[str, str]:
    ours = [
        [
            p.name,
            show(p.first, "s"),
            show(p.early_score),
            show(p.score),
            show(p.bound),
            show(p.proof, "s"),
            show(p.memory, "MB"),
            show(p.stop, "s"),
            show(p.wasm_ratio, "×"),
            show(p.best_peer),
            show(p.reference.get("best_known")),
        ]
        for p in plans
    ]
    peers = [
        [
            p.name,
            peer,
            show(run.time_limit, "s"),
            show(first_schedule_time(run), "s"),
            show(score_of(run)),
            show(bound_of(run)),
            show(proof_time(run), "s"),
            show(run.peak_megabytes, "MB"),
        ]
        for p in plans
        for peer, run in p.peers.items()
    ]
    return {
        "targets": table(
            ["what", "target", "measured", "plans met"], [target.row(plans) for target in targets()]
        ),
        "plans": table(
            [
                "plan",
                "first schedule",
                "score, 2 s",
                "score, 10 s",
                "bound, 10 s",
                "proof",
                "memory",
                "stop",
                "wasm",
                "best peer",
                "best known",
            ],
            ours,
        ),
        "peers": table(
            ["plan", "peer", "time limit", "first schedule", "score", "bound", "proof", "memory"], peers
        ),
    }


def publish(folder: Path, page: Path | None = None) -> None:
    results = load_all(folder)
    if not results:
        raise SystemExit(f"{folder} holds no results. Use scripts/bench run first.")
    written = tables([Figures(name, runs) for name, runs in results.items()])
    print("", *written.values(), sep="\n\n")
    drawn = draw(results, folder / PLOT)
    if drawn:
        print(f"\nThe plot is {folder / PLOT}")
    if page:
        text = page.read_text()
        for name, content in written.items():
            start, end = f"<!-- {name} -->", f"<!-- /{name} -->"
            before, _, after = re.split(f"({start}.*?{end})", text, maxsplit=1, flags=re.DOTALL)
            text = f"{before}{start}\n\n{content}\n\n{end}{after}"
        page.write_text(text)
        if drawn:
            shutil.copy(folder / PLOT, page.parent)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=DEFAULT_FOLDER, help="the folder of results")
    parser.add_argument(
        "--page", type=Path, help="put the tables and plot into this page: docs/benchmarks.md"
    )
    arguments = parser.parse_args()
    publish(arguments.out, arguments.page)
