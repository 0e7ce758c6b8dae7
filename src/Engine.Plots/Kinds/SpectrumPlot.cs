using ScottPlot;
using ScottPlot.Plottables;
using Signal = EvoSpec.Engine.Analysis.Signal;

namespace EvoSpec.Engine.Plots;

/// <summary>A record's power in dB within its interval, above the F test's evidence for lines.</summary>
internal static class SpectrumPlot
{
    private const int Columns = Figure.Width * Figure.PixelsPerPoint;

    public static Page Draw(ChannelSpectrum result, bool logFrequency, Pooling pooling)
    {
        (Spectrum spectrum, Signal signal) = (result.Spectrum, result.Signal);
        int first = logFrequency && spectrum.Frequencies.Span[0] == 0 ? 1 : 0;
        double[] x = [.. spectrum.Frequencies[first..].ToArray().Select(f => logFrequency ? Math.Log10(f) : f)];
        if (x.Length < 2)
        {
            throw new ArgumentException(
                "`plot` needs at least two frequencies. Widen EstimatorOptions.MinFrequency and "
                + "EstimatorOptions.MaxFrequency.");
        }

        string xLabel = $"Frequency ({signal.FrequencyUnit})";
        string frames = result.Average is { } average
            ? $": {Readable.Word(average)} of {Readable.Count(result.Frames, "frame")}"
            : "";
        Plot power = Figure.Panel(
            $"{result.Source}, channel {signal.Name}{frames}, with its {result.IntervalName}",
            xLabel,
            $"Power (dB, {signal.PowerUnit(spectrum.Settings.Scaling)})");
        AddInterval(power, Pool(x, spectrum.Low, Decibels, pooling), Pool(x, spectrum.High, Decibels, pooling));
        AddCurve(power, Pool(x, spectrum.Power, Decibels, pooling));
        List<Plot> panels = [power];
        if (result.Options.HarmonicTest)
        {
            int length = spectrum.Settings.Window;
            Plot test = Figure.Panel(
                $"Harmonic F test, with p = 1/{length} dashed and its lines circled", xLabel, "−log₁₀ p");
            AddCurve(test, Pool(x, spectrum.PValues, Evidence, Pooling.Peak));

            // A line between two bins does not show in the curve.
            foreach (SpectralLine line in spectrum.FindSinusoids().Where(line => line.Frequency > 0 || !logFrequency))
            {
                double at = logFrequency ? Math.Log10(line.Frequency) : line.Frequency;
                test.Add.Marker(at, Evidence(line.PValue), MarkerShape.OpenCircle, 8, Figure.SeriesColor(1));
            }

            test.Add.HorizontalLine(Math.Log10(length), 1.5f, Figure.SeriesColor(1), LinePattern.DenselyDashed);
            panels.Add(test);
        }

        foreach (Plot panel in panels)
        {
            panel.Axes.AutoScale();
            panel.Axes.SetLimitsX(x[0], x[^1]);
            panel.Axes.Left.MinimumSize = 80;
            panel.Axes.Right.MinimumSize = 30;
            if (logFrequency)
            {
                Figure.UseLogTicks(panel.Axes.Bottom, Math.Pow(10, x[0]), Math.Pow(10, x[^1]));
            }
        }

        return new(panels, 1, Figure.Width, panels.Count == 1 ? Figure.Height : 3 * Figure.Height / 2);
    }

    private static double Evidence(double p) => -Math.Log10(Math.Max(p, double.Epsilon));

    private static double Decibels(double power) => 10 * Math.Log10(power);

    /// <summary>The range of the values in each column of pixels, which keeps a narrow line, or their mean.</summary>
    private static List<Column> Pool(
        double[] x, ReadOnlyMemory<double> values, Func<double, double> scale, Pooling pooling)
    {
        var columns = new List<Column>();
        (double width, double sum, int count) = ((x[^1] - x[0]) / Columns, 0, 0);
        ReadOnlySpan<double> shown = values.Span[^x.Length..];
        for (int j = 0; j < x.Length; j++)
        {
            double y = scale(shown[j]);
            if (!double.IsFinite(y))
            {
                continue;
            }

            if (columns is [.., Column last] && x[j] - last.X < width)
            {
                (sum, count) = (sum + shown[j], count + 1);
                columns[^1] = pooling == Pooling.Mean
                    ? new(last.X, scale(sum / count), scale(sum / count))
                    : new(last.X, Math.Min(last.Least, y), Math.Max(last.Most, y));
            }
            else
            {
                (sum, count) = (shown[j], 1);
                columns.Add(new(x[j], y, y));
            }
        }

        return columns;
    }

    private static void AddInterval(Plot plot, List<Column> low, List<Column> high)
    {
        Coordinates[] outline =
        [
            .. low.Select(column => new Coordinates(column.X, column.Least)),
            .. high.Select(column => new Coordinates(column.X, column.Most)).Reverse(),
        ];
        if (outline.Length > 2)
        {
            Polygon band = plot.Add.Polygon(outline);
            (band.FillColor, band.LineWidth) = (Figure.SeriesColor(0).WithAlpha(0.25), 0);
        }
    }

    private static void AddCurve(Plot plot, List<Column> columns)
    {
        Coordinates[] points =
            [.. columns.SelectMany(column => (Coordinates[])[new(column.X, column.Least), new(column.X, column.Most)])];
        plot.Add.ScatterLine(points, Figure.SeriesColor(0)).LineWidth = 1.25f;
    }

    private readonly record struct Column(double X, double Least, double Most);
}
