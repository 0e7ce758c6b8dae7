using System.Buffers;
using System.Numerics;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// A spectrogram of seeded noise into an array that is ready: DPSS tapers, every bin, and by default uniform weights
/// and no detrending. The samples have the precision of the arithmetic.
/// </summary>
internal sealed record SpectrogramWorkload(string Name, int Samples, int Window, int Step, int Nfft, int Tapers)
    : Workload(Name)
{
    public Detrend Detrend { get; init; } = Detrend.None;

    public Weighting Weighting { get; init; }

    /// <summary>Whether the samples have the other precision.</summary>
    public bool Converts { get; init; }

    /// <summary>Whether the samples and the rows lie in memory that a card reads and writes by itself.</summary>
    public bool PageLocked { get; init; }

    public SpectrogramOptions Options => new()
    {
        Window = Window,
        Step = Step,
        Nfft = Nfft,
        Tapers = Tapers,
        TimeBandwidth = (Tapers + 1.0) / 2,
        Detrend = Detrend,
        Weighting = Weighting,
    };

    public int Frames => ((Samples - Window) / Step) + 1;

    public int Bins => (Nfft / 2) + 1;

    public double Operations => Cost.OfFrames(Nfft, Tapers, Frames);

    public override ITrial Prepare(IBackend backend, Precision precision) =>
        precision == Precision.Double ? new Trial<double>(this, backend) : new Trial<float>(this, backend);

    // Each of the two results may be off by the precision's limit.
    public override double Tolerance(Precision precision) => precision == Precision.Double ? 2e-10 : 4e-5;

    private sealed class Trial<T> : ITrial
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        private readonly SpectrogramPlan<T> plan;
        private readonly List<IDisposable> locked = [];
        private readonly Memory<double> doubles;
        private readonly Memory<float> floats;
        private readonly Memory<T> power;

        public Trial(SpectrogramWorkload workload, IBackend backend)
        {
            plan = Multitaper.Plan<T>(backend, workload.Options, workload.Samples);
            power = Allocate<T>(workload.Frames * workload.Bins);
            bool wide = typeof(T) == typeof(double) != workload.Converts;
            doubles = wide ? Noise<double>() : default;
            floats = wide ? default : Noise<float>();

            Memory<TValue> Allocate<TValue>(int length)
                where TValue : unmanaged, IFloatingPointIeee754<TValue>
            {
                if (!workload.PageLocked)
                {
                    return new TValue[length];
                }

                IMemoryOwner<TValue> owner = ((ICardBackend)backend).AllocatePageLocked<TValue>(length);
                locked.Add(owner);
                return owner.Memory;
            }

            Memory<TValue> Noise<TValue>()
                where TValue : unmanaged, IFloatingPointIeee754<TValue>
            {
                Memory<TValue> samples = Allocate<TValue>(workload.Samples);
                var random = new Random(1);
                foreach (ref TValue sample in samples.Span)
                {
                    sample = TValue.CreateTruncating(random.NextDouble() - 0.5);
                }

                return samples;
            }
        }

        public void Run(CancellationToken cancellationToken) => _ = floats.IsEmpty
            ? plan.Execute(doubles.Span, power.Span, cancellationToken)
            : plan.Execute(floats.Span, power.Span, cancellationToken);

        /// <summary>The largest error of a frame, as a share of that frame's peak.</summary>
        public double DifferenceFrom(ITrial reference)
        {
            ReadOnlySpan<T> expected = ((Trial<T>)reference).power.Span, actual = power.Span;
            T worst = T.Zero;
            for (int row = 0; row < power.Length; row += plan.Settings.Bins)
            {
                T peak = T.Zero, error = T.Zero;
                for (int i = row; i < row + plan.Settings.Bins; i++)
                {
                    (peak, error) = (T.Max(peak, expected[i]), T.Max(error, T.Abs(actual[i] - expected[i])));
                }

                worst = T.Max(worst, error / peak);
            }

            return double.CreateTruncating(worst);
        }

        public void Dispose()
        {
            plan.Dispose();
            locked.ForEach(owner => owner.Dispose());
        }
    }
}
