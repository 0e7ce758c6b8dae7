using ScottPlot;
using ScottPlot.Plottables;
using Signal = EvoSpec.Engine.Analysis.Signal;

namespace EvoSpec.Engine.Plots;

/// <summary>The breaks over the spectrogram, above each piece's spectrum. The longest pieces have a colour.</summary>
internal static class ChangesPlot
{
    private const int Coloured = 7, MostCurves = 200, Frequencies = 600;

    public static Page Draw(ChannelChanges changes)
    {
        (int Number, Piece Piece)[] longest =
        [
            .. changes.Segmentation.Pieces.Select((piece, i) => (i + 1, piece)).OrderBy(each => -each.piece.Length),
        ];
        (int Number, Piece Piece)[] named = [.. longest.Take(Coloured).OrderBy(each => each.Number)];
        Page page = SpectrogramPlot.Draw(changes.Spectrogram!, null);
        MarkBreaks(page.Panels[0], changes, named);
        Plot spectra = Spectra(changes, named, [.. longest.Skip(Coloured).Take(MostCurves).Select(each => each.Piece)]);
        return page with { Panels = [page.Panels[0], spectra], Height = 2 * Figure.Height };
    }

    private static void MarkBreaks(Plot plot, ChannelChanges changes, (int Number, Piece Piece)[] named)
    {
        Signal signal = changes.Signal;
        double X(long sample) => changes.TimeAt(sample);
        AxisLimits limits = plot.Axes.GetLimits();
        double foot = limits.Top, head = foot + (0.06 * limits.VerticalSpan);
        long length = signal.Length!.Value;

        // Among very many breaks, lines would hide the picture: marks above it remain.
        IReadOnlyList<int> breaks = changes.Segmentation.Breaks;
        foreach (int place in breaks.DistinctBy(place => 2000 * (long)place / length))
        {
            LinePlot line = plot.Add.Line(X(place), breaks.Count > 150 ? foot : limits.Bottom, X(place), head);
            (line.Color, line.LineWidth) = (Colors.Red, breaks.Count > 30 ? 0.75f : 2);
        }

        foreach ((int colour, (int number, Piece piece)) in named.Index())
        {
            (double left, double right) = (X(piece.Start), X(piece.Start + piece.Length));
            Rectangle bar = plot.Add.Rectangle(left, right, foot, head);
            (bar.FillColor, bar.LineWidth) = (Figure.SeriesColor(colour), 0);
            if (piece.Length > 0.012 * length * $"{number}".Length)
            {
                Text text = plot.Add.Text($"{number}", (left + right) / 2, (foot + head) / 2);
                (text.Alignment, text.LabelFontColor, text.LabelFontSize) = (Alignment.MiddleCenter, Colors.White, 13);
            }
        }

        plot.Axes.SetLimits(X(0), X(length), limits.Bottom, head);
        new TimeAxis(signal, X(0), X(length)).Apply(plot);
    }

    private static Plot Spectra(ChannelChanges changes, (int Number, Piece Piece)[] named, Piece[] others)
    {
        Signal signal = changes.Signal;
        Plot plot = Figure.Panel(
            others.Length > 0 ? "The pieces' spectra, with the longest in colour" : "The pieces' spectra",
            $"Frequency ({signal.FrequencyUnit})",
            $"Power (dB, {signal.PowerUnit(Scaling.Density)})");
        double[] x = Generate.Consecutive(Frequencies + 1, signal.SampleRate / 2 / Frequencies);
        foreach (Piece piece in others)
        {
            Add(piece, Colors.LightGray, 1, "");
        }

        foreach ((int colour, (int number, Piece piece)) in named.Index())
        {
            Add(piece, Figure.SeriesColor(colour), 2, $"{number}");
        }

        plot.Axes.AutoScale();
        plot.Axes.SetLimitsX(0, x[^1]);
        plot.Layout.Fixed(new PixelPadding(left: 95, right: 105, bottom: 58, top: 46));
        Figure.AddLegendBeside(plot);
        return plot;

        void Add(Piece piece, Color colour, float width, string name)
        {
            // A constant piece has no level in decibels.
            double[] y = Array.ConvertAll(x, frequency => 10 * Math.Log10(piece.Density(frequency, signal.SampleRate)));
            if (Array.TrueForAll(y, double.IsFinite))
            {
                Scatter curve = plot.Add.ScatterLine(x, y, colour);
                (curve.LineWidth, curve.LegendText) = (width, name);
            }
        }
    }
}
