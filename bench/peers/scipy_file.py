"""A multitaper spectrogram from one .npy file to another, on SciPy, with a thread for each core.

    scipy_file.py IN OUT WINDOW STEP NFFT TAPERS

It writes what `evospec spectrogram` does at 1 Hz with --nw (TAPERS + 1)/2.
"""
import os
import sys
from multiprocessing.pool import ThreadPool

import numpy as np
from scipy.fft import rfft
from scipy.signal.windows import dpss

import heap

FRAMES_AT_ONCE = 32


def spectrogram(record: np.ndarray, window: int, step: int, nfft: int, count: int) -> np.ndarray:
    frames = np.lib.stride_tricks.sliding_window_view(record, window)[::step]
    tapers = dpss(window, (count + 1) / 2, count) * np.sqrt(2 / count)
    power = np.empty((len(frames), nfft // 2 + 1))

    def work(starts: np.ndarray) -> None:
        padded = np.zeros((FRAMES_AT_ONCE, count, nfft))
        for start in starts:
            some = frames[start:start + FRAMES_AT_ONCE]
            centred = some - some.mean(axis=1)[:, None]
            np.multiply(centred[:, None, :], tapers, out=padded[:len(some), :, :window])
            parts = rfft(padded[:len(some)]).view(np.float64)
            squares = np.einsum("fkb,fkb->fb", parts, parts)
            np.add(squares[:, ::2], squares[:, 1::2], out=power[start:start + len(some)])

    cores = len(os.sched_getaffinity(0))
    with ThreadPool(cores) as pool:
        pool.map(work, np.array_split(np.arange(0, len(frames), FRAMES_AT_ONCE), cores))
    power[:, [0, -1] if nfft % 2 == 0 else [0]] /= 2
    return power


if __name__ == "__main__":
    heap.keep()
    np.save(sys.argv[2], spectrogram(np.load(sys.argv[1]), *map(int, sys.argv[3:])))
