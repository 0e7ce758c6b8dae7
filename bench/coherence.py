#!/usr/bin/python3
"""Checks `evospec coherence` against SciPy and MNE, and times it beside MNE on an hour of 16 channels at 200 Hz.

    bench/coherence.py EVOSPEC

EVOSPEC is the installed tool. It needs Debian's python3-mne. Ours is a whole process, from a file to a file; MNE's is
one call on an array.
"""
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from mne.time_frequency import csd_array_multitaper
from scipy import signal

from programs import output, process, ratio, take_turns

RATE, WINDOW, EPOCHS, CHANNELS = 200, 800, 900, 16


def columns(table: Path) -> np.ndarray:
    """Frequency, coherence and phase."""
    return np.loadtxt(table, delimiter=",", skiprows=1, usecols=(2, 3, 4)).T


def main(evospec: str, folder: Path) -> None:
    record, table = folder / "record.npy", folder / "pairs.csv"
    noise = np.random.default_rng(1).standard_normal((EPOCHS * WINDOW, CHANNELS))
    samples = noise + np.roll(noise, (2, 1), axis=(0, 1))
    np.save(record, samples)
    command = [evospec, "coherence", record, "--fs", RATE, "--window", WINDOW, "--nfft", WINDOW, "--out", table]

    output(*command, "--channel", "1,2", "--taper", "hann", "--step", WINDOW // 2)
    _, coherence, phase = columns(table)
    pair = (samples[:, 0], samples[:, 1], RATE, signal.windows.hann(WINDOW, sym=False))
    print(f"SciPy differs by {abs(coherence - signal.coherence(*pair)[1]).max():.1e} in coherence, and by "
          f"{abs(np.exp(1j * phase) - np.exp(1j * np.angle(signal.csd(*pair)[1]))).max():.1e} in phase.")

    epochs = np.ascontiguousarray(samples.reshape(EPOCHS, WINDOW, CHANNELS).transpose(0, 2, 1))
    results = []

    def mne() -> float:
        start = time.perf_counter()
        results.append(csd_array_multitaper(epochs, RATE, bandwidth=6 * RATE / WINDOW, verbose="error"))
        return time.perf_counter() - start

    theirs, ours = take_turns([mne, process(*command, "--step", WINDOW, "--weights", "eigen")], 3)
    cross = np.array([results[0].get_data(index=i) for i in range(len(results[0].frequencies))])
    expected = abs(cross[:, 0, 1]) ** 2 / (cross[:, 0, 0] * cross[:, 1, 1]).real
    print(f"MNE differs by {abs(columns(table)[1][1:len(expected) + 1] - expected).max():.1e} in coherence. "
          f"It takes {np.median(theirs):.2f} s against {np.median(ours):.2f} s: {ratio(theirs, ours):.1f} times.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
