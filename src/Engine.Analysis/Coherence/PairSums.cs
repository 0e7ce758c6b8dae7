using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>One pair's sums over the frames so far, and its rows through time where anything wants them.</summary>
internal sealed class PairSums(Signal first, Signal second, SpectrogramSettings settings)
{
    private readonly int bins = settings.Bins;
    private FrameSmoother<double>? smoother;
    private IRowSink<double>? coherences, phases;
    private double[] frame = [], row = [];
    private PeakPooler<double>? pooler;
    private bool wasWhole;

    public Signal First => first;

    public Signal Second => second;

    /// <summary>The sums that <see cref="CrossSpectrum"/> describes.</summary>
    public double[] Total { get; } = new double[CrossSpectrum.Rows * settings.Bins];

    public long Frames { get; private set; }

    public long MissingFrames { get; private set; }

    /// <summary>The rows through time that are NaN, since a missing frame is among those that they average.</summary>
    public long MissingRows { get; private set; }

    /// <summary>The runs of whole frames.</summary>
    public long Stretches { get; private set; }

    /// <summary>The coherence through time at a picture's size, pooled as power is.</summary>
    public PooledPicture? Map { get; private set; }

    /// <summary>Before the first frame, says where the rows through time go.</summary>
    public void Follow(IRowSink<double>? coherences, IRowSink<double>? phases, PooledPicture? map)
    {
        (this.coherences, this.phases, Map, smoother) = (coherences, phases, map, new(settings.Smooth, Total.Length));
        (frame, row, pooler) = (new double[Total.Length], new double[bins], map is null ? null : new(map, bins));
    }

    public void Add(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        bool isWhole = CrossSpectrum.IsWhole(x, bins) && CrossSpectrum.IsWhole(y, bins);
        (Frames, MissingFrames) = (Frames + 1, MissingFrames + (isWhole ? 0 : 1));
        (Stretches, wasWhole) = (Stretches + (isWhole && !wasWhole ? 1 : 0), isWhole);
        Array.Fill(frame, isWhole ? 0 : double.NaN);
        if (isWhole)
        {
            CrossSpectrum.Add(x, y, smoother is null ? Total : frame);
        }

        if (smoother is not null)
        {
            if (isWhole)
            {
                TensorPrimitives.Add(Total, frame, Total);
            }

            if (smoother.Smooth(frame, CancellationToken.None) > 0)
            {
                WriteRow();
            }
        }
    }

    public void Complete()
    {
        while (smoother?.Drain(frame) > 0)
        {
            WriteRow();
        }

        pooler?.Flush();
    }

    private void WriteRow()
    {
        MissingRows += double.IsNaN(frame[0]) ? 1 : 0;
        if (phases is not null)
        {
            CrossSpectrum.Phase(frame, row);
            phases.Write(row);
        }

        CrossSpectrum.Coherence(frame, row);
        coherences?.Write(row);
        pooler?.Add(row);
    }
}
