"""Builds the programs that compare.py times, and takes turns with them."""
import os
import shutil
import subprocess
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parent.parent

# The runtime's switches for each width. The last also takes away the fused multiply-add.
WIDTHS: dict[str, dict[str, str]] = {
    "512": {}, "256": {"DOTNET_EnableAVX512": "0"}, "128": {"DOTNET_EnableAVX2": "0"}}

Clock = Callable[[], float]


def output(*command: object, **environment: str) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, env=os.environ | environment, check=True, stdout=subprocess.PIPE, text=True).stdout


def process(*command: object) -> Clock:
    """Times a whole process."""
    def clock() -> float:
        start = time.perf_counter()
        subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        return time.perf_counter() - start
    return clock


class Timer:
    """A program that stays alive, and answers a line that names some work with its time; see Engine.Timer."""

    def __init__(self, path: Path, environment: dict[str, str]) -> None:
        # Idle OpenMP threads must not spin while another program has its turn.
        self.program = subprocess.Popen(
            [path], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1,
            env=os.environ | environment | {"OMP_WAIT_POLICY": "passive"})

    def clock(self, line: str) -> Clock:
        def ask() -> float:
            assert self.program.stdin and self.program.stdout
            print(line, file=self.program.stdin)
            return float(self.program.stdout.readline())
        return ask


class Programs:
    """This checkout, an earlier commit and the peers, in a folder. What is already there is not built again."""

    def __init__(self, folder: Path, release: str) -> None:
        self.folder = folder
        if not (folder / "release").exists():
            tree = folder / "tree"
            tree.mkdir(parents=True, exist_ok=True)
            output("git", "-C", ROOT, "archive", "--output", folder / "tree.tar", release)
            shutil.unpack_archive(folder / "tree.tar", tree)
            shutil.copytree(ROOT / "bench/Engine.Timer", tree / "bench/Engine.Timer", dirs_exist_ok=True)
            self.publish(tree, "release")
        if not (folder / "ours").exists():
            self.publish(ROOT, "ours")
        gcc = ["gcc", "-O3", "-march=native", "-fopenmp"]
        output(*gcc, ROOT / "bench/peers/fftw.c", "-lfftw3", "-lm", "-o", folder / "double")
        output(*gcc, ROOT / "bench/peers/fftw.c", "-DSINGLE", "-lfftw3f", "-lm", "-o", folder / "single")
        output(*gcc, ROOT / "bench/peak.c", "-o", folder / "peak")
        self.fftw = {precision: Timer(folder / precision, {}) for precision in ("double", "single")}
        self.ours, self.release = (
            {width: Timer(folder / name / "timer/EvoSpec.Engine.Timer", WIDTHS[width]) for width in WIDTHS}
            for name in ("ours", "release"))

    def publish(self, tree: Path, name: str) -> None:
        for project, part in [("bench/Engine.Timer", "timer"), ("src/Engine.Cli", "tool")]:
            output("dotnet", "publish", tree / project, "-o", self.folder / name / part, "--disable-build-servers")

    def tool(self, name: str = "ours") -> Path:
        return self.folder / name / "tool/evospec"


def take_turns(clocks: Sequence[Clock], rounds: int) -> list[list[float]]:
    """Each clock's times. Every other round runs backwards."""
    times: list[list[float]] = [[] for _ in clocks]
    for turn in range(rounds):
        for index in range(len(clocks))[::-1 if turn % 2 else 1]:
            times[index].append(clocks[index]())
    return times


def ratio(theirs: Sequence[float], ours: Sequence[float]) -> float:
    """The median over the rounds, since a shared machine's speed drifts."""
    return median(a / b for a, b in zip(theirs, ours))
