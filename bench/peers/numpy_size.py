"""The size of PSR and the rank test on model b at T = 512, as matrix products, in a process for each core.

    OPENBLAS_NUM_THREADS=1 numpy_size.py REPLICATES

It prints the two rates, and the seconds that they took once every process was warm.
"""
import os
import sys
import time
from multiprocessing import Pool

import numpy as np
from scipy.signal import lfilter
from scipy.signal.windows import dpss
from scipy.special import polygamma
from scipy.stats import chi2

import heap

LENGTH, BLOCKS, WINDOW, TAPERS, BINS, AR = 512, 9, 56, 5, 4, 0.9
RECORDS_AT_ONCE = 250

TIME_LIMIT = chi2.isf(0.05, BLOCKS - 1)
INTERACTION_LIMIT = chi2.isf(0.05, (BLOCKS - 1) * (BINS - 1))
LOG_VARIANCE = polygamma(1, TAPERS)


def projections() -> np.ndarray:
    """A column for each frequency, each taper, and its cosine or sine."""
    angles = 2 * np.pi * np.outer(np.arange(WINDOW), np.arange(BINS) + 0.7) * (TAPERS + 1) / (WINDOW + 1)
    waves = np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    return np.einsum("ku,ujc->ujkc", dpss(WINDOW, (TAPERS + 1) / 2, TAPERS), waves).reshape(WINDOW, -1)


PROJECTIONS = projections()


def count(seed: int) -> tuple[int, int]:
    noise = np.random.Generator(np.random.SFC64(seed)).standard_normal((RECORDS_AT_ONCE, LENGTH))
    noise[:, 0] *= (1 - AR * AR) ** -0.5
    records = lfilter([1.0], [1.0, -AR], noise)
    centred = records[:, :BLOCKS * WINDOW] - records.mean(axis=1)[:, None]
    parts = (centred.reshape(-1, WINDOW) @ PROJECTIONS).reshape(RECORDS_AT_ONCE, BLOCKS, BINS, 2 * TAPERS)
    table = np.log(np.einsum("rijk,rijk->rij", parts, parts))
    table -= table.mean(axis=1)[:, None]
    level = np.square(table.sum(axis=2)).sum(axis=1) / BINS
    interaction = np.einsum("rij,rij->r", table, table) - level
    psr = (level > LOG_VARIANCE * TIME_LIMIT) | (interaction > LOG_VARIANCE * INTERACTION_LIMIT)
    lead = table.argsort(axis=1).argsort(axis=1).sum(axis=2) - BINS * (BLOCKS - 1) / 2
    rank = np.square(lead).sum(axis=1) * 12 / (BINS * BLOCKS * (BLOCKS + 1)) > TIME_LIMIT
    return int(psr.sum()), int(rank.sum())


def main(replicates: int) -> None:
    heap.keep()
    with Pool(len(os.sched_getaffinity(0))) as pool:
        pool.map(count, range(32))
        start = time.perf_counter()
        counts = pool.map(count, range(replicates // RECORDS_AT_ONCE))
        print(*np.mean(counts, axis=0) / RECORDS_AT_ONCE, time.perf_counter() - start)


if __name__ == "__main__":
    main(int(sys.argv[1]))
