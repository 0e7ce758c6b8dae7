using ScottPlot;
using ScottPlot.Plottables;

namespace EvoSpec.Engine.Plots;

/// <summary>A curve for each band through time: its power in dB, or its share in percent. A gap breaks it.</summary>
internal static class BandsPlot
{
    private const int Columns = 700, MostCurves = 16, LongestName = 24;

    public static Page Draw(ChannelBands result, Pooling pooling)
    {
        ChannelSpectrogram rows = result.Rows;
        (double start, double end) = rows.Extent;
        int pooled = ((result.Frames - 1) / Columns) + 1;
        string what = result.IsRelative ? "relative power (%)" : $"power (dB, {result.Unit})";
        Plot plot = Figure.Panel(
            SpectrogramPlot.Title(rows) + (result.Bands.Count > MostCurves ? $": the first {MostCurves} bands" : ""),
            "",
            pooled > 1 ? $"{pooling} {what}" : char.ToUpperInvariant(what[0]) + what[1..]);
        double[] x = [.. result.GetTimes().Chunk(pooled).Select(times => times.Average())];
        foreach ((int i, Band band) in result.Bands.Take(MostCurves).Index())
        {
            double[] y = [.. result.Series(i).Chunk(pooled).Select(Level)];
            if (Array.Exists(y, double.IsFinite))
            {
                string name = band.Name.Length > LongestName ? band.Name[..LongestName] + "…" : band.Name;
                Scatter curve = plot.Add.Scatter(x, y, Figure.SeriesColor(i));
                curve.LegendText = SafeText.ForTerminal($"{name} {band.Low:G6}–{band.High:G6}")
                    + (rows.Signal.HasRate ? " Hz" : "");
                (curve.LineWidth, curve.MarkerSize) = (1.4f, x.Length < 40 ? 5 : 0);
                curve.LinePattern = i < MostCurves / 2 ? LinePattern.Solid : LinePattern.DenselyDashed;
            }
        }

        plot.Axes.AutoScale();
        plot.Axes.SetLimitsX(start, end);
        if (result.IsRelative)
        {
            plot.Axes.SetLimitsY(0, 100);
        }

        new TimeAxis(rows.Signal, start, end).Apply(plot);
        Figure.AddLegendBeside(plot);
        return new([plot], Width: 1000);

        double Level(double[] frames)
        {
            IEnumerable<double> known = frames.Where(double.IsFinite).DefaultIfEmpty(double.NaN);
            double power = pooling == Pooling.Peak ? known.Max() : known.Average();
            return result.IsRelative ? 100 * power : power > 0 ? 10 * Math.Log10(power) : double.NaN;
        }
    }
}
