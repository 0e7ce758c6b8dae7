"""What plot() puts on the axes."""
import io

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import evospec


@pytest.fixture
def ax():
    axes = Figure().subplots()
    yield axes
    axes.figure.savefig(io.BytesIO())


def test_a_brief_tone_in_a_long_record_is_drawn_where_it_is(ax):
    x = np.random.default_rng(1).standard_normal((2, 200_000))
    x[1, 150_000:150_064] += 20 * np.sin(2 * np.pi * 0.3 * np.arange(64))
    result = evospec.spectrogram(x, 100, window=64)

    assert result.plot(ax, channel=1, cmap="magma") is ax

    image, = ax.images
    (left, right, bottom, top), levels = image.get_extent(), image.get_array()
    row, column = (np.array(np.unravel_index(levels.argmax(), levels.shape)) + 0.5) / levels.shape
    assert (left + column * (right - left), bottom + row * (top - bottom)) == pytest.approx((1500, 30), abs=4)
    assert levels.max() == pytest.approx(10 * np.log10(result.power.max()))
    assert (ax.get_xlabel(), ax.get_ylabel(), image.get_cmap().name) == ("Time (s)", "Frequency (Hz)", "magma")
    with pytest.raises(ValueError, match="channel"):
        result.plot(ax)


def test_names_stay_text(ax, noise):
    result = evospec.spectrum(pd.DataFrame({r"$\oops$": noise, "_b": 2 * noise}))
    result.plot(ax)
    assert len(ax.get_legend().texts) == 2
    assert ax.lines[1].get_ydata() == pytest.approx(10 * np.log10(result.power[1]))


def test_segments_are_coloured_by_verdict(ax, noise):
    noise[2500:3000] += np.sin(np.arange(500))
    evospec.test(noise, segment=1000, tests="score", alpha=0.001).plot(ax)
    assert [text.get_text() for text in ax.get_legend().texts] == ["stationary", "non-stationary"]
    assert ax.collections[1].get_paths()[0].get_extents().intervalx == pytest.approx([2000, 3000])


def test_a_finding_shows_its_p_values(ax, noise):
    finding = evospec.test(noise[:500])
    assert list(finding.plot(ax).lines[0].get_xdata()) == list(finding.p_values.values())


def test_a_simulation_shows_its_rates(ax):
    result = evospec.simulate(replicates=500)
    assert [bar.get_height() for bar in result.plot(ax).patches] == [result.psr.rate, result.rank.rate]
