"""Times whole processes, in turns, so that all of them meet the same load."""

import enum
import os
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


class Clock(enum.Enum):
    WALL = "time"
    PROCESSOR = "processor time"


@dataclass(frozen=True)
class Job:
    name: str
    command: Command
    # The job whose time this one's is divided by.
    peer: str | None = None
    prepare: Callable[[], object] = lambda: None
    statuses: tuple[int, ...] = (0,)


def run_once(job: Job, clock: Clock = Clock.WALL) -> tuple[float, float]:
    """Seconds, and the peak memory in MiB."""
    job.prepare()
    start = time.perf_counter()
    process = subprocess.Popen(job.command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start if clock is Clock.WALL else usage.ru_utime + usage.ru_stime
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in job.statuses:
        raise SystemExit(f"{job.name} ended with status {process.returncode}")
    return seconds, usage.ru_maxrss / 1024


def compare(jobs: Sequence[Job], rounds: int, clock: Clock = Clock.WALL) -> None:
    """Prints the medians as a Markdown table."""
    samples = [[run_once(job, clock) for job in jobs] for _ in range(rounds)]
    seconds = {
        job.name: statistics.median(row[column][0] for row in samples) for column, job in enumerate(jobs)
    }
    print(f"| job | {clock.value} | peak memory | ratio |\n|---|---|---|---|")
    for column, job in enumerate(jobs):
        memory = statistics.median(row[column][1] for row in samples)
        ratio = f"{seconds[job.name] / seconds[job.peer]:.3g} × {job.peer}" if job.peer in seconds else ""
        print(f"| {job.name} | {seconds[job.name] * 1000:,.0f} ms | {memory:,.0f} MiB | {ratio} |")
    print(flush=True)
