using ScottPlot;

namespace EvoSpec.Engine.Plots;

/// <summary>
/// The measurements as bars, a colour to a device: a panel for the spectrograms, one for the simulation.
/// </summary>
internal static class BenchPlot
{
    public static Page Draw(IReadOnlyList<Measurement> measurements)
    {
        Plot?[] panels =
        [
            Panel(measurements, "Spectrograms", "GFLOP/s", m => m.Gigaflops),
            Panel(measurements, "Simulation", "Thousand replicates a second", m => m.ReplicatesPerSecond / 1e3),
        ];
        Plot[] drawn = [.. panels.OfType<Plot>()];
        return new(drawn, drawn.Length, Figure.Width + (300 * (drawn.Length - 1)));
    }

    private static Plot? Panel(
        IReadOnlyList<Measurement> all, string title, string unit, Func<Measurement, double?> value)
    {
        Measurement[][] workloads =
            [.. all.Where(m => value(m) is not null).GroupBy(m => m.Workload, (_, m) => m.ToArray())];
        if (workloads.Length == 0)
        {
            return null;
        }

        Plot plot = Figure.Panel($"{title}, {Readable.Word(all[0].Precision)} precision", "", unit);
        int devices = workloads[0].Length;
        for (int device = 0; device < devices; device++)
        {
            Bar[] bars =
            [
                .. workloads.Select((row, i) => new Bar
                {
                    Position = i + (0.8 * (((device + 0.5) / devices) - 0.5)),
                    Size = 0.75 / devices,
                    Value = value(row[device])!.Value,
                    Label = value(row[device]) is >= 100 and double large ? $"{large:N0}" : $"{value(row[device]):G3}",
                    FillColor = Figure.SeriesColor(device),
                    LineWidth = 0,
                }),
            ];
            plot.Add.Bars(bars).LegendText = SafeText.ForTerminal(workloads[0][device].DeviceLabel);
        }

        plot.Axes.Bottom.SetTicks(
            [.. workloads.Select((_, i) => (double)i)], [.. workloads.Select(row => row[0].Workload.Name)]);
        double tallest = workloads.SelectMany(row => row).Max(value)!.Value;
        plot.Axes.SetLimits(-0.8, workloads.Length - 0.2, 0, tallest * (1.2 + (0.1 * devices)));
        plot.Grid.XAxisStyle.IsVisible = false;
        plot.ShowLegend(Alignment.UpperLeft);
        return plot;
    }
}
