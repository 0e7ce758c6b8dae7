"""Times the installed Python package beside the same calls in C#, SciPy and MNE, for docs/python.md.

    python bench/python_speed.py

It needs the .NET SDK, SciPy and MNE. Run nothing else meanwhile. Python and C# take turns, and each keeps its best.
"""
import argparse
import subprocess
import sys
import time
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from mne.time_frequency import psd_array_multitaper
from scipy import signal

import evospec

START = """
import time
started = time.perf_counter()
import evospec, numpy
evospec.spectrogram(numpy.sin(numpy.arange(1000)), window=128)
print(time.perf_counter() - started)
"""


def in_turns(peer: "subprocess.Popen[str]", case: str, ours: Callable[[], object], calls: int) -> tuple[float, float]:
    """The best seconds a call in Python and in C#."""
    assert peer.stdin and peer.stdout
    rounds = []
    for _ in range(40 if calls == 1 else 200):
        print(f"{case}:{calls}", file=peer.stdin, flush=True)
        theirs = float(peer.stdout.readline())
        rounds.append((timeit.timeit(ours, number=calls) / calls, theirs))
    return min(each[0] for each in rounds), min(each[1] for each in rounds)


def with_scipy(x: np.ndarray) -> np.ndarray:
    tapers = signal.windows.dpss(800, 3, 5)
    return sum(signal.spectrogram(x, 200, taper, 800, 600, 1024, False)[2] for taper in tapers).T / len(tapers)


def with_mne(x: np.ndarray) -> np.ndarray:
    frames = np.lib.stride_tricks.sliding_window_view(x, 800)[::200]
    return psd_array_multitaper(frames, 200, bandwidth=1.5, normalization="full", verbose=False)[0]


def against(name: str, theirs: Callable[[], np.ndarray], ours: Callable[[], evospec.Spectrogram]) -> None:
    times = []
    for _ in range(2):
        started = time.perf_counter()
        expected = theirs()
        times.append(time.perf_counter() - started)
    # MNE's tapers are periodic, and so a little different.
    assert np.median(abs(ours().power / expected - 1)) < 0.01
    best = min(timeit.repeat(ours, number=1, repeat=10))
    print(f"{name}: {1e3 * min(times):.0f} ms, against {1e3 * best:.1f} ms here: {min(times) / best:.0f} times")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-build", action="store_true", help="use python_peer.cs as it was last built")
    build = ["--no-build"] if parser.parse_args().no_build else []
    print(evospec.devices()[0])
    night = evospec.generate(length=5_760_000)
    sleep = partial(evospec.spectrogram, fs=200, window=800, step=200, detrend="none")
    command = ["dotnet", "run", "-c", "Release", *build, str(Path(__file__).with_name("python_peer.cs"))]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as peer:
        for precision, x in ("double", night), ("single", night.astype(np.float32)):
            for suffix, out in ("", None), (", out", sleep(x, precision=precision).power):
                ours, theirs = in_turns(peer, precision + suffix, partial(sleep, x, precision=precision, out=out), 1)
                print(f"sleep, {precision}{suffix}: {1e3 * ours:.1f} ms, C# {1e3 * theirs:.1f}: {ours / theirs:.2f}")
        small = night[:1000]
        for case, call in {
            "spectrogram": partial(evospec.spectrogram, small, window=128),
            "spectrogram, planned": partial(evospec.spectrogram, small, window=128),
            "spectrum": partial(evospec.spectrum, small),
            "test": partial(evospec.test, small, tests="psr,rank"),
            "generate": evospec.generate,
        }.items():
            ours, theirs = in_turns(peer, case, call, 15)
            print(f"small {case}: {1e6 * ours:.0f} µs, C# {1e6 * theirs:.0f}: {1e6 * (ours - theirs):+.0f} µs")

    starts = sorted(float(subprocess.check_output([sys.executable, "-c", START])) for _ in range(5))
    print(f"import, with NumPy's, and a first call: {starts[2]:.2f} s, the median of 5")
    against("SciPy", partial(with_scipy, night), partial(sleep, night))
    against("MNE", partial(with_mne, night), partial(sleep, night, nfft=800, weights="eigen", detrend="constant"))


if __name__ == "__main__":
    main()
