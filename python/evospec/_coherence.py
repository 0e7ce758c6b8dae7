"""How closely channels go together."""
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _plots
from ._bridge import call
from ._samples import Array, take
from ._spectra import Settings, describe
from ._words import Detrend, Length, Scaling, Taper, Transform, Weights, shared

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False, eq=False)
class Coherence:
    """The coherence and the phase of each pair of channels."""

    pairs: list[tuple[str, str]]
    """The channels' names, or their numbers from 1."""
    coherence: Array
    """The squared magnitude, from 0 to 1: [pairs, bins], or [pairs, frames, bins] with `smooth`."""
    phase: Array
    """In radians, and negative where the second channel lags."""
    threshold: Array
    """For each pair, the coherence that unrelated channels pass at a frequency with the chance `alpha`."""
    times: Array | None
    frequencies: Array
    settings: Settings

    def plot(self, ax: "Axes | None" = None, pair: int = 0, **style: Any) -> "Axes":
        """Draws one pair's coherence on Matplotlib axes, and returns them. `style` goes to `plot` or `imshow`."""
        return _plots.coherence(ax, self, pair, style)

    def __repr__(self) -> str:
        return f"<Coherence: {self.coherence.shape}, {describe(self.frequencies, self.settings)}>"


@shared("record", "frames", "estimator")
def coherence(
    x: Any, fs: float | None = None, *, window: Length | None = None, step: Length | None = None,
    smooth: int | None = None, alpha: float | None = None, nfft: int | None = None, nw: float | None = None,
    tapers: int | None = None, taper: Taper | None = None, weights: Weights | None = None,
    detrend: Detrend | None = None, scaling: Scaling | None = None, fmin: float | None = None,
    fmax: float | None = None, axis: int | None = None, from_: Length | None = None, to: Length | None = None,
    transform: Transform | None = None, threads: int | None = None,
) -> Coherence:
    """Estimates the coherence of each pair among two or more channels, such as `[x, y]`, on the CPU.

    Parameters
    ----------
    smooth
        Follows it through time, over so many frames at once; an odd number. Otherwise all frames are averaged.
    alpha
        The level of the threshold.
    threads
        The CPU's threads.
    """
    keywords = dict(locals())
    samples = take(keywords)
    if len(samples.shape) != 1 or samples.shape[0] < 2:
        raise ValueError("x must have two dimensions and at least two channels, as in coherence([x, y]).")
    reply = call("coherence", keywords, samples)
    return Coherence(
        list(zip(reply["first"], reply["second"])), reply["coherence"], reply["phase"], reply["threshold"],
        reply.get("times"), reply["frequencies"], Settings(**reply["settings"]))
