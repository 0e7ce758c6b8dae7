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
    protected override double Tolerance(Precision precision) => precision == Precision.Double ? 2e-10 : 4e-5;

    private sealed class Trial<T> : ITrial
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        private readonly SpectrogramPlan<T> plan;
        private readonly T[] samples, power;

        public Trial(SpectrogramWorkload workload, IBackend backend)
        {
            samples = new T[workload.Samples];
            power = new T[(long)workload.Frames * workload.Bins];
            var random = new Random(1);
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = T.CreateTruncating(random.NextDouble() - 0.5);
            }

            plan = Multitaper.Plan<T>(backend, workload.Options, samples.Length);
        }

        public void Run(CancellationToken cancellationToken) => _ = samples is double[] doubles
            ? plan.Execute(doubles, power, cancellationToken)
            : plan.Execute((samples as float[]).AsSpan(), power, cancellationToken);

        /// <summary>The largest error of a frame, as a share of that frame's peak.</summary>
        public double DifferenceFrom(ITrial reference)
        {
            T[] expected = ((Trial<T>)reference).power;
            T worst = T.Zero;
            for (int row = 0; row < power.Length; row += plan.Settings.Bins)
            {
                T peak = T.Zero, error = T.Zero;
                for (int i = row; i < row + plan.Settings.Bins; i++)
                {
                    (peak, error) = (T.Max(peak, expected[i]), T.Max(error, T.Abs(power[i] - expected[i])));
                }

                worst = T.Max(worst, error / peak);
            }

            return double.CreateTruncating(worst);
        }

        public void Dispose() => plan.Dispose();
    }
}
