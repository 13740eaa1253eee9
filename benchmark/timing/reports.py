"""The computed reaction to each kind of report, at the pace of real music, against the race's C floor."""

from __future__ import annotations

import random
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import players
from daemon import Daemon
from osc import Arg, Probe, free_port

NOTES = 80
BEAT_S = 0.125
KEYS = random.Random(1).choices(range(55, 80), k=NOTES)
SCORE = f"BPM {60 / BEAT_S}\n$n := 0\n" + "".join(f"NOTE {key} 1\n  $n := $n + 1\n  /r $n\n" for key in KEYS)

Report = Callable[[int], tuple[Arg, ...]]
REPORTS: dict[str, Report] = {
    "event_and_tempo": lambda event: ("/colla/event", event, 60 / BEAT_S),
    "event": lambda event: ("/colla/event", event),
    "note": lambda event: ("/colla/note", KEYS[event - 1], 64),
}


def play(probe: Probe, port: int, report: Report) -> list[float]:
    gaps = random.Random(1)
    sent = []
    for event in range(1, NOTES + 1):
        sent.append(probe.send(port, *report(event)))  # type: ignore[arg-type]
        time.sleep(BEAT_S * gaps.uniform(0.9, 1.1))
    return [(reply.nanos - left) / 1e3 for left, reply in zip(sent, probe.drain(), strict=True)]


def floor() -> list[float]:
    probe = Probe()
    with tempfile.TemporaryDirectory() as folder, probe.socket:
        stage = players.Stage(Path(folder), free_port(), probe.port)
        with subprocess.Popen(players.floor(players.Piece(NOTES, 0, 1, 0), stage)) as process:
            try:
                time.sleep(0.2)
                return play(probe, stage.in_port, REPORTS["event_and_tempo"])
            finally:
                process.kill()


def reporting(rounds: int, *flags: str) -> dict[str, float]:
    samples: dict[str, list[float]] = {name: [] for name in ("floor", *REPORTS)}
    for _ in range(rounds):
        samples["floor"] += floor()
        for name, report in REPORTS.items():
            with Daemon(SCORE, *flags) as colla:
                samples[name] += play(colla.probe, colla.port, report)
    return {
        f"{name}_p{rank}_us": statistics.quantiles(found, n=100, method="inclusive")[rank - 1]
        for name, found in samples.items()
        for rank in (50, 99)
    }


def report_targets(row: dict[str, float]) -> dict[str, bool]:
    ratios = {rank: row[f"note_{rank}_us"] / row[f"floor_{rank}_us"] for rank in ("p50", "p99")}
    return {f"a note's {rank} at most 2 x the floor ({ratio:.2f})": ratio <= 2 for rank, ratio in ratios.items()}
