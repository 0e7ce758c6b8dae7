"""Spectrograms, spectra and tapers."""
import functools
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np

from . import _plots
from ._bridge import call, encode, send
from ._samples import Array, take
from ._words import Backend, Detrend, Device, Interval, Length, Precision, Scaling, Taper, Transform, Weights, shared

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Settings(NamedTuple):
    """The settings that an estimate used, defaults included. Lengths are in samples."""

    fs: float
    window: int
    step: int | None
    smooth: int
    nfft: int
    taper: str
    nw: float
    tapers: int
    weights: str
    detrend: str
    scaling: str
    bandwidth: float
    time_unit: str
    frequency_unit: str
    power_unit: str
    backend: str
    device: str
    precision: str


@dataclass(frozen=True, repr=False, eq=False)
class Spectrogram:
    """Power by time and frequency."""

    power: Array
    """[frames, bins], after the shape of the channels. A frame that holds a missing sample is NaN."""
    times: Array
    """Each frame's centre in seconds, or in samples where there is no rate."""
    frequencies: Array
    """In hertz, or in cycles a sample where there is no rate."""
    missing_frames: int
    """The rows that are NaN, in all channels together."""
    channels: list[str] | None
    """The names, where `x` had them."""
    settings: Settings

    def plot(self, ax: "Axes | None" = None, channel: int | str | None = None, **style: Any) -> "Axes":
        """Draws one channel's power in dB on Matplotlib axes, and returns them. `style` goes to `imshow`."""
        power = _plots.choose(self.power, 2, channel, self.channels)
        return _plots.spectrogram(ax, power, self.times, self.frequencies, self.settings, style)

    def __repr__(self) -> str:
        return (f"<Spectrogram: power {self.power.shape}, {span(self.times, self.settings.time_unit)}, "
                f"{describe(self.frequencies, self.settings)}>")


@dataclass(frozen=True, repr=False, eq=False)
class Spectrum:
    """Power by frequency. All arrays but `frequencies` are [bins], after the shape of the channels."""

    frequencies: Array
    power: Array
    low: Array
    """The lower end of the confidence interval."""
    high: Array
    f_test: Array | None
    """The harmonic F statistic, or None for an average or if the test was left out."""
    p_values: Array | None
    lines: Any
    """The frequencies of the sinusoids found, the most significant first: an array, or a list with one a channel."""
    missing_frames: int
    """The frames that an average left out for a missing sample, in all channels together."""
    channels: list[str] | None
    settings: Settings

    def plot(self, ax: "Axes | None" = None, **style: Any) -> "Axes":
        """Draws the power in dB with its interval on Matplotlib axes, and returns them. `style` goes to `plot`."""
        return _plots.spectrum(ax, self, style)

    def __repr__(self) -> str:
        return f"<Spectrum: power {self.power.shape}, {describe(self.frequencies, self.settings)}>"


class Tapers(NamedTuple):
    """Slepian tapers as [tapers, length], each of unit energy, and the share of that energy within the band."""

    tapers: Array
    concentrations: Array

    def __repr__(self) -> str:
        return f"<Tapers: {self.tapers.shape}, concentrations from {self.concentrations[-1]:.6g} up>"


def span(axis: Array, unit: str) -> str:
    return f"{axis[0]:.6g} to {axis[-1]:.6g} {unit}"


def describe(frequencies: Array, settings: Settings) -> str:
    return (f"{span(frequencies, settings.frequency_unit)}; window {settings.window}, "
            + (f"step {settings.step}, " if settings.step else "")
            + f"{settings.tapers} {settings.taper} taper{'s' * (settings.tapers > 1)}, on {settings.backend}")


@shared("record", "frames", "estimator", "engine")
def spectrogram(
    x: Any, fs: float | None = None, *, window: Length | None = None, step: Length | None = None,
    nfft: int | None = None, nw: float | None = None, tapers: int | None = None, taper: Taper | None = None,
    weights: Weights | None = None, detrend: Detrend | None = None, scaling: Scaling | None = None,
    fmin: float | None = None, fmax: float | None = None, smooth: int | None = None, axis: int | None = None,
    from_: Length | None = None, to: Length | None = None, transform: Transform | None = None,
    backend: Backend | None = None, device: Device | None = None, precision: Precision | None = None,
    threads: int | None = None, out: Array | None = None,
) -> Spectrogram:
    """Estimates a record's power by time and frequency.

    Parameters
    ----------
    smooth
        Averages each frame with its neighbours, so many in all; an odd number.
    out
        A C-contiguous array of the power's shape and precision to write into, such as a memory map.
    """
    keywords = dict(locals())
    del keywords["out"]
    samples = take(keywords)
    request = encode(keywords, samples)
    rows, dtype = _layout(request)
    shape = samples.shape + rows
    if out is None:
        out = np.empty(shape, dtype)
    elif not (isinstance(out, np.ndarray) and out.shape == shape and out.dtype == dtype and out.flags["CA"]):
        raise ValueError(f"out must be a writeable C-contiguous array of {np.dtype(dtype)} with shape {shape}.")
    elif np.may_share_memory(out, samples.array):
        raise ValueError("out must not overlap x.")
    reply = send("spectrogram", request, samples, out)
    return Spectrogram(
        out, reply["times"], reply["frequencies"], reply["missing_frames"], samples.names,
        Settings(**reply["settings"]))


@functools.lru_cache(32)
def _layout(request: bytes) -> tuple[tuple[int, ...], type]:
    """The shape and the type of one channel's power."""
    layout = send("layout", request, quiet=True)
    return (layout["frames"], layout["bins"]), np.float32 if layout["precision"] == "single" else np.float64


@shared("record", "frames", "estimator")
def spectrum(
    x: Any, fs: float | None = None, *, window: Length | None = None, step: Length | None = None,
    average: Literal["mean", "median"] | None = None, nfft: int | None = None, nw: float | None = None,
    tapers: int | None = None, taper: Taper | None = None, weights: Weights | None = None,
    detrend: Detrend | None = None, scaling: Scaling | None = None,
    fmin: float | None = None, fmax: float | None = None,
    confidence: float | None = None, interval: Interval | None = None, f_test: bool | None = None,
    axis: int | None = None, from_: Length | None = None, to: Length | None = None,
    transform: Transform | None = None, threads: int | None = None,
) -> Spectrum:
    """Estimates a record's spectrum with intervals: whole, with a test for sinusoids, or averaged over frames.

    Parameters
    ----------
    average
        How frames are averaged; a median resists artefacts. With this, `window` or `step`, gaps are passed over.
    confidence, interval
        How often an interval should cover the true power, and how it is found.
    f_test
        False leaves out the harmonic F test, as a single taper requires.
    threads
        The CPU's threads.
    """
    keywords = dict(locals())
    samples = take(keywords)
    reply = call("spectrum", keywords, samples)
    lines = samples.each([np.array(found["at"], float) for found in reply["lines"]])
    return Spectrum(
        reply["frequencies"], reply["power"], reply["low"], reply["high"], reply.get("f_test"), reply.get("p_values"),
        lines, reply["missing_frames"], samples.names, Settings(**reply["settings"]))


def dpss(length: int, nw: float | None = None, tapers: int | None = None) -> Tapers:
    """Designs the Slepian tapers of a length. `nw` and `tapers` default as for a spectrogram with that window."""
    reply = call("dpss", dict(locals()))
    return Tapers(reply["tapers"], reply["concentrations"])
