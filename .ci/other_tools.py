"""Runs what docs/other-tools.md says of SciPy and MNE against those tools. Usage: other_tools.py EVOSPEC"""

import inspect
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from mne import set_log_level
from mne.time_frequency import psd_array_multitaper
from numpy.typing import NDArray
from scipy import signal

Array = NDArray[np.float64]
Claims = Iterator[tuple[str, bool]]
RATE = 200.0


def evospec(command: str, x: Array, flags: str) -> tuple[Array, dict[str, Any]]:
    """The power that a command gives, and the rest of its JSON."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        np.save(folder / "x.npy", x)
        words = [sys.argv[1], command, str(folder / "x.npy"), "--fs", str(RATE), *flags.split()]
        if command == "spectrum":
            result = json.loads(subprocess.check_output([*words, "--json", "--no-f-test"]))
            return np.array(result["power"]), result
        subprocess.check_output([*words, "--out", str(folder / "s.npy")])
        return np.load(folder / "s.npy"), json.loads((folder / "s.json").read_text())


def gap(theirs: Array, ours: Array) -> float:
    """The greatest relative difference, leaving out values that are rounding error."""
    return float(np.max(np.abs(theirs - ours) / np.maximum(ours, 1e-14 * ours.max())))


def defaults(function: Any) -> dict[str, Any]:
    return {name: each.default for name, each in inspect.signature(function).parameters.items()}


def scipy_claims(x: Array) -> Claims:
    given = defaults(signal.spectrogram)
    yield "SciPy's defaults", (given["fs"], given["window"][0], given["detrend"], given["scaling"]) == (
        1, "tukey", "constant", "density")
    frequencies, times, _ = signal.spectrogram(x)
    yield "SciPy's window, nfft and step", (len(frequencies), times[1] - times[0]) == (129, 256 - 32)
    for window, taper, detrend, ours_detrend in [
        ("hann", "hann", "constant", "constant"), ("boxcar", "rectangular", "linear", "linear"),
        ("hann", "hann", False, "none"),
    ]:
        _, times, theirs = signal.spectrogram(x, RATE, window, nperseg=100, noverlap=70, nfft=150, detrend=detrend)
        flags = f"--taper {taper} --window 100 --step 30 --nfft 150 --detrend {ours_detrend}"
        ours, metadata = evospec("spectrogram", x, flags)
        yield f"SciPy's {window}, detrend={detrend}, is the transpose", gap(theirs.T, ours) < 1e-8
        yield "SciPy's times are half a sample later", np.allclose(times - metadata["times"], 0.5 / RATE)


def multitaper(x: Array, periodic: bool, variance_share: float | None) -> Array:
    """NW = 4 and K = 7, with eigenvalue weights, or adaptive ones that assume a share of the variance."""
    tapers, ratios = signal.windows.dpss(len(x), 4, 7, sym=not periodic, return_ratios=True)
    powers, shares = np.abs(np.fft.rfft(tapers * (x - x.mean()))) ** 2, ratios[:, None]
    power = (shares * powers).sum(0) / shares.sum()
    if variance_share is not None:
        # MNE's variance is the integral of this first estimate.
        integral = (power[1:-1].sum() + (power[0] + power[-1]) / 4) / len(power)
        variance = variance_share * (integral if periodic else x.var())
        power = powers[:2].mean(0)
        for _ in range(5000):
            weights = shares / (shares * power + (1 - shares) * variance) ** 2
            power = (weights * powers).sum(0) / weights.sum(0)
    return np.asarray(2 * power[1:-1] / RATE)


def mne_claims(x: Array) -> Claims:
    def mne(**options: Any) -> Array:
        return np.asarray(psd_array_multitaper(x, RATE, **{"normalization": "full", **options})[0][1:-1])

    def ours(flags: str) -> Array:
        return evospec("spectrum", x, f"--nw 4 --nfft {len(x)} {flags}")[0][1:-1]

    given = defaults(psd_array_multitaper)
    yield "MNE's defaults", (given["adaptive"], given["low_bias"], given["normalization"]) == (False, True, "length")
    yield "MNE's default scale is fs times a density", gap(mne(normalization="length"), RATE * mne()) < 1e-12
    yield "MNE's NW is bandwidth × duration / 2, by default 4", gap(mne(bandwidth=8 * RATE / len(x)), mne()) < 1e-9
    yield "MNE removes the mean", gap(psd_array_multitaper(x + 9, RATE, normalization="full")[0][1:-1], mne()) < 1e-8
    yield "MNE's threads change nothing", gap(mne(n_jobs=2), mne()) < 1e-12
    yield "MNE keeps 7 of 8 tapers", [
        len(psd_array_multitaper(x, RATE, output="complex", low_bias=low)[0]) for low in (True, False)] == [7, 8]
    yield "MNE's fmin and fmax are inclusive too", np.allclose(
        psd_array_multitaper(x, RATE, fmin=10, fmax=20)[1],
        evospec("spectrum", x, f"--nfft {len(x)} --fmin 10 --fmax 20")[1]["frequencies"])

    eigen, adaptive = ours("--weights eigen"), ours("--weights adaptive")
    yield "Eigenvalue weights differ by the tapers alone", max(
        gap(mne(), multitaper(x, True, None)), gap(multitaper(x, False, None), eigen)) < 1e-8
    yield "Adaptive weights differ by half the variance too", max(
        gap(mne(adaptive=True, max_iter=5000), multitaper(x, True, 0.5)),
        gap(multitaper(x, False, 1), adaptive)) < 1e-3
    for name, theirs, own in [("eigen", mne(), eigen), ("adaptive", mne(adaptive=True), adaptive)]:
        print(f"  {name}: MNE differs by {np.median(np.abs(theirs / own - 1)):.2%} at the median, "
              f"and {gap(theirs, own):.1%} at most")


def main() -> int:
    set_log_level("ERROR")
    noise = np.random.default_rng(1).standard_normal(2000)
    records = {"white noise": noise[1000:], "AR(1) 0.95": signal.lfilter([1], [1, -0.95], noise)[1000:]}
    claims = list(scipy_claims(records["AR(1) 0.95"]))
    for name, x in records.items():
        print(name)
        claims += mne_claims(x)
    for claim, holds in claims:
        if not holds:
            print(f"FAILED: {claim}")
    print(f"{sum(holds for _, holds in claims)} of {len(claims)} claims hold")
    return 0 if all(holds for _, holds in claims) else 1


if __name__ == "__main__":
    sys.exit(main())
