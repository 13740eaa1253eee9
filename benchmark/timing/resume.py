"""How long `run --resume` takes to answer after an hour's performance. See docs/performance.md."""

from __future__ import annotations

import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from daemon import LAUNCHER, STARTUP_LIMIT_S
from osc import Probe, free_port

HOUR_S = 3600
EVENTS = 4 * HOUR_S

# Voices that each send 50 computed messages a second, and whether the follower hears raw notes.
PIECES = {"usual": (0, False), "raw_notes": (0, True), "10_voices": (10, False), "100_voices": (100, False)}


def pitch(event: int) -> int:
    return 48 + random.Random(event).randrange(36)


def score(voices: int) -> str:
    """Four events a second with a message or two each, three loops, a curve always under way, and timelines."""
    lines = ["BPM 120", "$turn := 0"]
    for event in range(1, EVENTS + 2):
        lines += [f"NOTE {pitch(event)} 1/2", f"  /on {event} 0.5"]
        if event == 1:
            lines += [f"  loop 1/{part} {{ $turn += 1\n /pulse $turn (@random()) }}" for part in (1, 3, 4)]
            lines += [f"  loop 20 ms {{ /voice {voice} $turn }}" for voice in range(voices)]
        if event % 4 == 0:
            lines += [f"  group @tight {{ 1/4 colla::note {pitch(event) - 12} 80 1 }}"]
        if event % 16 == 0:
            lines += ["  curve @grain 50 ms @action { /fade $level } { $level { { 0 } 8 { 1 } } }"]
        if event % 240 == 0:
            lines += [f"  timeline scene{event} {{", "box a { lasts 20 s\n on start { /light 1 } }"]
            lines += ["box b { after a 5 s\n lasts 30 s\n on stop { /light 0 } }", "}"]
    return "\n".join(lines) + "\n"


def performance(raw: bool) -> str:
    """Reports with no tempo, so that the predictor works too. It ends at the hour."""
    hands, lines = random.Random(1), []
    for event in range(1, EVENTS + 1):
        date = event / 4 - hands.uniform(0.1, 0.13)
        if raw:
            lines += [f"{date:.6f} /colla/note {pitch(event)} 80", f"{date + 0.09:.6f} /colla/note {pitch(event)} 0"]
        else:
            lines += [f"{date:.6f} /colla/event {event}"]
    return "\n".join(lines) + "\n"


def launch(folder: Path) -> tuple[float, int]:
    """The time until /colla/status is answered, and the event in the answer. The daemon is then killed."""
    desk, receiver, port = Probe(), Probe(), free_port()
    words = ["run", "piece.asco", "--port", str(port), "--out", f"127.0.0.1:{receiver.port}", "--record", "take.in", "--resume"]
    start = time.monotonic()
    with desk.socket, receiver.socket, subprocess.Popen([LAUNCHER, *words], cwd=folder, stderr=subprocess.DEVNULL) as colla:
        try:
            while time.monotonic() < start + STARTUP_LIMIT_S and colla.poll() is None:
                desk.send(port, "/colla/status")
                time.sleep(0.01)
                if answers := desk.drain():
                    return time.monotonic() - start, int(answers[0].args[1])
        finally:
            colla.kill()
    raise SystemExit("colla does not answer")


def seconds_to_resume(voices: int, raw: bool, rounds: int) -> float:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "piece.asco").write_text(score(voices))
        launch(folder)
        take = folder / "take.in"
        header = take.read_text().split("# clocks")[0].split("# sent")[0]
        inputs, times = performance(raw), []
        for _ in range(rounds):
            take.write_text(f"{header}{inputs}# clocks: {HOUR_S}.0 {time.time():.6f} {time.monotonic():.6f}\n")
            seconds, event = launch(folder)
            if event != EVENTS:
                raise SystemExit(f"colla is back at event {event}, and not at {EVENTS}")
            times.append(seconds)
        return statistics.median(times)


def resuming(rounds: int) -> dict[str, float]:
    return {f"{name}_s": seconds_to_resume(voices, raw, rounds) for name, (voices, raw) in PIECES.items()}
