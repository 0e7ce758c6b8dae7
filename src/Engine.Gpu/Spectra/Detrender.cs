using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>Fits a frame's trend with a group of threads, and takes it out of each sample.</summary>
/// <param name="Window">The samples in a frame.</param>
/// <param name="Sweeps">The sweeps of the fit that the job needs, as the bits of <see cref="Create"/>.</param>
/// <param name="InverseWindow">1/N.</param>
/// <param name="RampLength">N for a linear trend, and otherwise 0.</param>
/// <param name="Ramp">The centred line of unit energy.</param>
internal readonly record struct Detrender<T>(int Window, int Sweeps, T InverseWindow, int RampLength, ArrayView<T> Ramp)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int LevelSweep = 1, LineSweep = 2, SquareSweep = 4;

    /// <summary>The first sweep. Each next one is twice the last, up to <see cref="Sweeps"/>.</summary>
    public int FirstSweep => (Sweeps & LevelSweep) != 0 ? LevelSweep : SquareSweep;

    public static Detrender<T> Create(SpectrumJob job, DeviceMemory memory)
    {
        double[] ramp = UnitRamp.Of(job);
        int sweeps = (job.Detrend == Detrend.None ? 0 : LevelSweep | LineSweep) | (job.Adaptive ? SquareSweep : 0);
        return new(job.Window, sweeps, T.CreateTruncating(1.0 / job.Window), ramp.Length, memory.Rounded<T>(ramp));
    }

    /// <summary>Sample u of the frame at a start, without its trend.</summary>
    public T Detrended(Frames<T> frames, int start, int u, Trend<T> trend) =>
        frames.Samples[start + u] - trend.Level
        + (frames.RemainderAt(start + u) - trend.LevelRemainder - trend.Mean)
        - (trend.Slope * RampAt(u));

    /// <summary>Fits the trend. Every thread of the group calls it, and gets the same result.</summary>
    /// <param name="frames">The samples.</param>
    /// <param name="start">The frame's first sample.</param>
    /// <param name="shared">Shared memory with a point for each thread.</param>
    public Trend<T> Fit(Frames<T> frames, int start, Planes<T> shared)
    {
        Trend<T> trend = Guess(frames, start);
        for (int sweep = FirstSweep; sweep <= Sweeps; sweep *= 2)
        {
            trend = After(sweep, trend, Sums(sweep, frames, start, trend, 0, Window, shared));
        }

        return trend;
    }

    /// <summary>The trend before the first sweep.</summary>
    public Trend<T> Guess(Frames<T> frames, int start) => (Sweeps & LevelSweep) == 0
        ? default
        : new(frames.Samples[start], frames.RemainderAt(start), T.Zero, T.Zero, T.Zero);

    /// <summary>A sweep's two sums over a part of the frame. The whole group calls it, and gets them.</summary>
    public Complex<T> Sums(int sweep, Frames<T> frames, int start, Trend<T> trend, int from, int to, Planes<T> shared)
    {
        Complex<T> sums = default;
        for (int u = from + Group.IdxX; u < to; u += Group.DimX)
        {
            T x = Detrended(frames, start, u, trend);
            sums += new Complex<T>(sweep == SquareSweep ? x * x : x, x * RampAt(u));
        }

        return GroupSum<T>.Of(sums, shared);
    }

    /// <summary>The trend after a sweep, from its sums over the whole frame.</summary>
    public Trend<T> After(int sweep, Trend<T> trend, Complex<T> sums)
    {
        T mean = sums.Re * InverseWindow, level = trend.Level + mean;
        return sweep switch
        {
            LevelSweep => trend with
            {
                Level = level,
                LevelRemainder = trend.LevelRemainder + (mean - (level - trend.Level)),
            },
            LineSweep => trend with { Mean = mean, Slope = sums.Im },
            _ => trend with { MeanSquare = mean },
        };
    }

    private T RampAt(int u) => u < RampLength ? Ramp[u] : T.Zero;
}
