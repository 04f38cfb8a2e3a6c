"""Running one contender, and what it cost."""

import subprocess
import tempfile
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

_SAMPLE_EVERY = 0.05  # seconds


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float  # of the command and its workers; 0 where the system does not tell
    peak_bytes: int = 0


def run(
    command: Sequence[str | Path], environment: Mapping[str, str], *, memory: bool = False, accept: Sequence[int] = (0,)
) -> Cost:
    """With `memory`, the resident memory of all its processes is added up as it runs, and the peak is kept."""
    peak = 0
    with tempfile.TemporaryFile() as output:
        cpu, start = _children_cpu(), time.perf_counter()
        with subprocess.Popen(command, env=environment, stdout=output, stderr=output) as process:
            while memory and process.poll() is None:
                peak = max(peak, _resident(process.pid))
                time.sleep(_SAMPLE_EVERY)
        cost = Cost(time.perf_counter() - start, _children_cpu() - cpu, peak)
        if process.returncode not in accept:
            output.seek(0)
            raise SystemExit(f"{' '.join(map(str, command))} failed:\n{output.read().decode(errors='replace')}")
    return cost


def _children_cpu() -> float:
    times = psutil.Process().cpu_times()
    return times.children_user + times.children_system


def _resident(pid: int) -> int:
    total = 0
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        for process in [parent, *parent.children(recursive=True)]:
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
    return total
