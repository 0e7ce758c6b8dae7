"""Draws results on Matplotlib axes. Matplotlib is imported only when something is drawn."""
from typing import TYPE_CHECKING, Any

import numpy as np

from ._samples import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._bands import Bands
    from ._changes import Changes
    from ._coherence import Coherence
    from ._simulation import Simulation
    from ._spectra import Settings, Spectrum
    from ._stationarity import Finding, Findings

_MOST_CELLS = 2000
_VERDICT_COLOURS = {
    "stationary": "#9ecae1", "uniformly-modulated": "#fdae6b", "non-stationary": "#cb181d", "untested": "#d9d9d9"}


def _axes(ax: "Axes | None", **labels: str) -> "Axes":
    if ax is None:
        try:
            from matplotlib import pyplot
        except ImportError as error:
            raise ImportError("plot() needs Matplotlib: pip install matplotlib") from error
        ax = pyplot.subplots(layout="constrained")[1]
    ax.set(**labels)
    return ax


def _literal(text: str) -> str:
    """A user's text, which Matplotlib would otherwise read as mathematics, or hide from a legend."""
    return ("\u200b" if text.startswith("_") else "") + text.replace("$", r"\$")


def _decibels(power: Array) -> Array:
    with np.errstate(divide="ignore"):
        levels: Array = 10.0 * np.log10(power)
    return levels


def choose(values: Array, dimensions: int, channel: int | str | None, names: list[str] | None) -> Array:
    """One channel's part of a result, by its name or its index from 0."""
    rows = values.reshape(-1, *values.shape[-dimensions:])
    if channel is None and len(rows) > 1 or isinstance(channel, str) and channel not in (names or []):
        named = f", or one of {names}" if names else ""
        raise ValueError(f"channel must be an index from 0 to {len(rows) - 1}{named}.")
    chosen: Array = rows[(names or []).index(channel) if isinstance(channel, str) else channel or 0]
    return chosen


def _image(ax: "Axes", values: Array, times: Array, frequencies: Array, settings: "Settings", label: str,
           style: dict[str, Any]) -> None:
    step, spacing = (settings.step or 1) / settings.fs, settings.fs / settings.nfft
    extent = times[0] - step / 2, times[-1] + step / 2, frequencies[0] - spacing / 2, frequencies[-1] + spacing / 2
    image = ax.imshow(values.T, **{"origin": "lower", "aspect": "auto", "extent": extent, **style})
    ax.set(xlabel=f"Time ({settings.time_unit})", ylabel=f"Frequency ({settings.frequency_unit})")
    ax.figure.colorbar(image, ax=ax, label=_literal(label))


def spectrogram(ax: "Axes | None", power: Array, times: Array, frequencies: Array, settings: "Settings",
                style: dict[str, Any]) -> "Axes":
    # A long record keeps each cell's peak, so that a brief event stays in sight.
    for axis, size in enumerate(power.shape):
        if size > _MOST_CELLS:
            power = np.fmax.reduceat(power, np.arange(_MOST_CELLS) * size // _MOST_CELLS, axis)
    levels = _decibels(power)
    finite = levels[np.isfinite(levels)]
    if finite.size and "norm" not in style:
        low, high = np.percentile(finite, [2, 99.9])
        style = {"vmin": low, "vmax": high, **style}
    ax = _axes(ax)
    _image(ax, levels, times, frequencies, settings, f"dB re 1 {settings.power_unit}", style)
    return ax


def spectrum(ax: "Axes | None", result: "Spectrum", style: dict[str, Any]) -> "Axes":
    ax = _axes(ax, xlabel=f"Frequency ({result.settings.frequency_unit})",
               ylabel=_literal(f"Power (dB re 1 {result.settings.power_unit})"))
    curves = [_decibels(values.reshape(-1, values.shape[-1])) for values in (result.power, result.low, result.high)]
    for index, (power, low, high) in enumerate(zip(*curves)):
        label = _literal(result.channels[index]) if result.channels else str(index)
        line, = ax.plot(result.frequencies, power, **{"linewidth": 0.8, "label": label, **style})
        ax.fill_between(result.frequencies, low, high, color=line.get_color(), alpha=0.25, linewidth=0)
    if 1 < len(curves[0]) <= 12:
        ax.legend(loc="upper right")
    return ax


def bands(ax: "Axes | None", result: "Bands", power: Array, style: dict[str, Any]) -> "Axes":
    relative = result.unit == "share"
    ax = _axes(ax, xlabel=f"Time ({result.settings.time_unit})", yscale="linear" if relative else "log",
               ylabel="Share of the power" if relative else _literal(f"Power ({result.unit})"))
    for name, series in zip(result.bands, power.T):
        ax.plot(result.times, series, **{"linewidth": 1, "label": _literal(name), **style})
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return ax


def coherence(ax: "Axes | None", result: "Coherence", pair: int, style: dict[str, Any]) -> "Axes":
    values, settings = result.coherence[pair], result.settings
    ax = _axes(ax, title=_literal(" and ".join(result.pairs[pair])))
    if result.times is None:
        ax.plot(result.frequencies, values, **style)
        ax.axhline(result.threshold[pair], color="grey", linestyle="--")
        ax.set(xlabel=f"Frequency ({settings.frequency_unit})", ylabel="Coherence", ylim=(0, 1))
    else:
        _image(ax, values, result.times, result.frequencies, settings, "Coherence", {"vmin": 0, "vmax": 1, **style})
    return ax


def finding(ax: "Axes | None", result: "Finding") -> "Axes":
    ax = _axes(ax, title=result.verdict, xlabel="p-value", xscale="log")
    ax.plot(np.maximum(list(result.p_values.values()), 1e-300), list(result.p_values), "o")
    if result.alpha:
        ax.axvline(result.alpha, color="grey", linestyle="--", label=f"level {result.alpha:g}")
        ax.legend()
    return ax


def findings(ax: "Axes | None", results: "Findings") -> "Axes":
    ax = _axes(ax, xlabel="Time (samples)" if results[0].sample_rate == 1 else "Time (s)")
    rows = {name: row for row, name in enumerate(dict.fromkeys(each.channel for each in results))}
    bars: dict[tuple[str, int], list[tuple[float, float]]] = {}
    for each in results:
        bars.setdefault((each.adjusted_verdict or each.verdict, rows[each.channel]), []).append(
            (each.start / each.sample_rate, each.length / each.sample_rate))
    drawn = {verdict: ax.broken_barh(spans, (row - 0.4, 0.8), color=_VERDICT_COLOURS[verdict])
             for (verdict, row), spans in bars.items()}
    ax.set_yticks(list(rows.values()), [_literal(name) for name in rows])
    ax.set_ylim(len(rows) - 0.5, -0.5)
    ax.legend(drawn.values(), drawn, loc="lower center", bbox_to_anchor=(0.5, 1), ncol=2, frameon=False)
    return ax


def changes(ax: "Axes | None", result: "Changes") -> "Axes":
    if ax is None or not ax.has_data():
        ax = _axes(ax, xlabel="Time (samples)" if result.sample_rate == 1 else "Time (s)", ylabel="Standard deviation")
        last = result.pieces[-1]
        edges = [piece.time for piece in result.pieces] + [last.time + last.duration]
        ax.stairs(np.array([piece.sd for piece in result.pieces], float), edges, fill=True, alpha=0.5)
    for piece in result.pieces[1:]:
        ax.axvline(piece.time, color="#cb181d", linestyle="--")
    return ax


def simulation(ax: "Axes | None", result: "Simulation") -> "Axes":
    ax = _axes(ax, ylabel="Rejection rate")
    rates = result.rates.values()
    errors = [[r.rate - r.low for r in rates], [r.high - r.rate for r in rates]]
    ax.bar(list(result.rates), [r.rate for r in rates], yerr=errors, capsize=4)
    ax.axhline(result.alpha, color="grey", linestyle="--", label=f"level {result.alpha:g}")
    ax.legend()
    return ax
