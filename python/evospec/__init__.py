"""Multitaper spectrograms, stationarity tests and simulation studies, on EvoSpec's C# engine.

    s = evospec.spectrogram(x, fs=200, window="4s", step="1s")    # s.power, s.times, s.frequencies, s.plot()
    evospec.test(x).verdict
    evospec.simulate(model="g", replicates=10**6).psr.rate

The keywords are the flags of the `evospec` command, and one left at None has that flag's default.
"""
from ._bands import Bands, bands
from ._bridge import EvoSpecWarning
from ._changes import Changes, Piece, changes
from ._coherence import Coherence, coherence
from ._samples import Record
from ._simulation import Rate, Simulation, generate, simulate
from ._sources import Device, devices, read
from ._spectra import Settings, Spectrogram, Spectrum, Tapers, dpss, spectrogram, spectrum
from ._stationarity import Calibrated, Finding, Findings, Psr, Rank, Score, Statistic, test

__all__ = [
    "Bands", "Calibrated", "Changes", "Coherence", "Device", "EvoSpecWarning", "Finding", "Findings", "Piece", "Psr",
    "Rank", "Rate", "Record", "Score", "Settings", "Simulation", "Spectrogram", "Spectrum", "Statistic", "Tapers",
    "bands", "changes", "coherence", "devices", "dpss", "generate", "read", "simulate", "spectrogram", "spectrum",
    "test",
]


def __getattr__(name: str) -> str:
    # Reading the installed version takes longer than the rest of the import.
    if name == "__version__":
        from importlib.metadata import version
        return version(__name__)
    raise AttributeError(f"module 'evospec' has no attribute {name!r}")
