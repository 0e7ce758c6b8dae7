#!/usr/bin/python3
"""Holds band power, averaged spectra and a long spectrum to SciPy, and reads a PDF back with Poppler.

Usage: .ci/published_numbers.py EVOSPEC
"""
import json
import resource
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import numpy as np
from scipy import signal, stats

TOOL = str(Path(sys.argv.pop(1)).resolve())
FRAMES = ["--fs", "100", "--window", "400", "--step", "200", "--nfft", "400"]


class PublishedNumbers(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = folder.name
        self.samples = signal.lfilter([1], [1, -0.8], np.random.default_rng(1).standard_normal(40_000))

    def evospec(self, command: str, *flags: str) -> Any:
        np.save(Path(self.folder, "x.npy"), self.samples)
        line = [TOOL, command, "x.npy", "--json", *flags]
        return json.loads(subprocess.run(line, cwd=self.folder, check=True, stdout=subprocess.PIPE).stdout)

    def rows(self) -> Any:
        """SciPy's multitaper spectrogram, as [bins, frames]."""
        tapers = signal.windows.dpss(400, 3, 5)
        return np.mean([signal.spectrogram(self.samples, 100, taper, noverlap=200)[2] for taper in tapers], axis=0)

    def test_bands(self) -> None:
        self.samples[9000:9500] = np.nan
        rows, frequencies = self.rows(), np.arange(201) / 4
        for flags, divisor in ("", 4), ("--relative", rows[2:180].sum(axis=0)):
            for band in self.evospec("bands", "--bands", "eeg", *FRAMES, *flags.split())["bands"]:
                inside = (band["low"] <= frequencies) & (frequencies < band["high"])
                np.testing.assert_allclose(np.array(band["power"], float), rows[inside].sum(axis=0) / divisor, 1e-9)

    def test_mean_is_welch(self) -> None:
        found = self.evospec("spectrum", "--taper", "hann", *FRAMES)
        np.testing.assert_allclose(found["power"], signal.welch(self.samples, 100, nperseg=400)[1], 1e-9)

    def test_median_passes_over_a_gap(self) -> None:
        self.samples[9000:9500] = np.nan
        found = self.evospec("spectrum", "--average", "median", *FRAMES)
        np.testing.assert_allclose(found["power"], np.nanmedian(self.rows(), 1) / stats.chi2.median(10) * 10, 1e-9)

    def test_a_night_at_once_fits_in_600_megabytes(self) -> None:
        length = 5_760_000
        self.samples = np.random.default_rng(2).standard_normal(length)
        found = self.evospec("spectrum", "--taper", "sine", "--fmax", "0.0001", "--detrend", "none")
        self.assertLess(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, 600_000)
        phase = np.pi * np.arange(1, length + 1) / (length + 1)
        sums, spectra = np.zeros(5), np.zeros((5, 800), complex)
        for k in range(5):
            taper = np.sin((k + 1) * phase) * np.sqrt(2 / (length + 1))
            sums[k], spectra[k] = taper.sum(), np.fft.rfft(self.samples * taper, 1 << 23)[1:801]
        np.testing.assert_allclose(found["power"][1:801], 2 * np.mean(abs(spectra) ** 2, axis=0), 1e-8)
        line = sums @ spectra / (sums @ sums)
        rest = np.sum(abs(spectra - np.outer(sums, line)) ** 2, axis=0)
        np.testing.assert_allclose(found["fTest"][1:801], 4 * abs(line) ** 2 * (sums @ sums) / rest, 1e-6)

    def test_a_pdf_holds_text(self) -> None:
        self.evospec("bands", "--bands", "eeg", *FRAMES, "--plot", "x.pdf", "--title", "Nuit (1) à 5 µV")
        text = subprocess.check_output(["pdftotext", "x.pdf", "-"], cwd=self.folder, encoding="utf-8")
        for words in "Nuit (1) à 5 µV", "Time (min:s)", "3:00", "alpha 8–13 Hz":
            self.assertIn(words, text)


if __name__ == "__main__":
    unittest.main()
