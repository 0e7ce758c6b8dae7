using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Keeps a whole record's tapers. They are most of its memory, and a plan copies those that it is given, so a large set
/// waits in a temporary file while its tapers are transformed one at a time.
/// </summary>
internal sealed class TaperShelf : IDisposable
{
    // 128 MB.
    private const int MostValuesHeld = 1 << 24;

    private double[]? values;
    private FileStream? file;

    // Inlined, it could keep the tapers reachable in the caller.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public TaperShelf(EstimatorSettings settings)
    {
        SpectrumJob job = settings.ToJob(settings.DesignTapers(), settings.Window);
        MemoryMarshal.TryGetArray(job.Tapers, out ArraySegment<double> all);
        (values, Job) = (all.Array, job with { Tapers = default });
        IsLarge = all.Count > MostValuesHeld && job.TaperCount > 1;
    }

    /// <summary>The record's job, without its tapers.</summary>
    public SpectrumJob Job { get; }

    public bool IsLarge { get; }

    /// <summary>All the tapers, one after another. Changes to them are kept.</summary>
    public double[] All => values ??= Read(0, Job.TaperCount);

    /// <summary>Frees what is no longer used. Left alone, the collector lets several large arrays pile up.</summary>
    public static void Collect() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    public ReadOnlyMemory<double> Take(int first, int count)
    {
        if (!IsLarge || count > 1)
        {
            return All.AsMemory(first * Job.Window, count * Job.Window);
        }

        if (values is not null)
        {
            PutAway();
            Collect();
        }

        return Read(first, count);
    }

    public void Dispose()
    {
        values = null;
        file?.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void PutAway()
    {
        (file ??= ScratchFile.Create()).Position = 0;
        file.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        values = null;
    }

    private double[] Read(int first, int count)
    {
        double[] tapers = GC.AllocateUninitializedArray<double>(count * Job.Window);
        file!.Position = (long)first * Job.Window * sizeof(double);
        file.ReadExactly(MemoryMarshal.AsBytes(tapers.AsSpan()));
        return tapers;
    }
}
