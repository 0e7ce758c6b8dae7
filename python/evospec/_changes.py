"""Where a record's spectrum changes."""
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _plots
from ._bridge import call
from ._json import build
from ._samples import Array, take
from ._words import Length, Transform, shared

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class Piece:
    """A stationary stretch and its autoregression. `start` and `length` are samples, `time` and `duration` seconds."""

    start: int
    length: int
    time: float
    duration: float
    mean: float | None
    sd: float | None
    peak_frequency: float | None
    order: int
    variance: float | None
    """That of the innovations."""
    ar: Array


@dataclass(frozen=True, repr=False, eq=False)
class Changes:
    """A channel, cut into stationary pieces."""

    channel: str
    sample_rate: float
    min_length: int
    breaks: np.ndarray[Any, np.dtype[np.int64]]
    """The first sample of each piece but the first, from 0."""
    pieces: list[Piece]

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Marks the breaks over what the axes hold, such as a spectrogram, or else over each piece's level."""
        return _plots.changes(ax, self)

    def __repr__(self) -> str:
        return f"<Changes: breaks at samples {self.breaks}>" if len(self.breaks) else "<Changes: no break>"


@shared("record")
def changes(
    x: Any, fs: float | None = None, *, min_length: Length | None = None, axis: int | None = None,
    from_: Length | None = None, to: Length | None = None, transform: Transform | None = None,
) -> "Changes | list[Changes] | Any":
    """Finds where the spectrum changes: `Changes` for one channel, and a list of them for several.

    Parameters
    ----------
    min_length
        The shortest piece: samples (500) or a time ("5s"). Beats and bursts well below it are passed over.
    """
    keywords = dict(locals())
    samples = take(keywords)
    return samples.each([
        build(Changes, members, breaks=lambda breaks: np.array(breaks, np.int64),
              pieces=lambda pieces: [build(Piece, piece, ar=np.array) for piece in pieces])
        for members in call("changes", keywords, samples)["changes"]])
