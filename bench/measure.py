"""Times a command and takes its peak memory, with GNU time."""

import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Cost:
    seconds: float
    # Of the largest process: addiff, or the NuSMV that it runs.
    megabytes: float
    status: int
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.{3 if self.seconds < 0.1 else 2}f} s, {self.megabytes:.0f} MB"


def measure_once(command: list[str], limit: float) -> Cost | None:
    with tempfile.NamedTemporaryFile("r") as usage, tempfile.TemporaryFile("w+") as output:
        begin = time.perf_counter()
        with subprocess.Popen(
            ["time", "--quiet", "--format=%M", f"--output={usage.name}", "timeout", str(limit), *command],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
        ) as process:
            status = process.wait()
        seconds = time.perf_counter() - begin
        if seconds >= limit:
            return None
        output.seek(0)
        return Cost(seconds, int(usage.read()) / 1024, status, output.read())


def measure(command: list[str | Path], limit: float) -> Cost | None:
    """The median of three runs, or one run if it takes over a second. None past the limit."""
    words = [str(word) for word in command]
    first = measure_once(words, limit)
    if first is None or first.seconds > 1:
        return first
    costs = [cost for cost in (first, measure_once(words, limit), measure_once(words, limit)) if cost]
    return sorted(costs, key=lambda cost: cost.seconds)[len(costs) // 2]
