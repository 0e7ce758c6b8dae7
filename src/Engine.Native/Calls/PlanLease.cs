using System.Numerics;

namespace EvoSpec.Engine.Native;

/// <summary>
/// A spectrogram's plan for the length of a call. The last few small plans on the CPU are kept, since designing the
/// tapers takes longer than a short record does.
/// </summary>
internal sealed class PlanLease<T> : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int MostKept = 8, MostTaperValues = 1 << 17;

    private static readonly List<PlanLease<T>> Idle = [];

    private readonly IBackend backend;
    private readonly SpectrogramOptions options;

    public PlanLease(IBackend backend, SpectrogramSettings settings, SpectrogramOptions options)
    {
        this.backend = backend;
        this.options =
            options with { SampleRate = settings.SampleRate, Window = settings.Window, Step = settings.Step };
        Plan = TakeIdle() ?? new(backend, settings);
    }

    public SpectrogramPlan<T> Plan { get; }

    public void Dispose()
    {
        if (Plan.Device.Backend != "cpu" || (long)Plan.Settings.Nfft * Plan.Settings.Tapers > MostTaperValues)
        {
            Plan.Dispose();
            return;
        }

        lock (Idle)
        {
            Idle.Add(this);
            if (Idle.Count > MostKept)
            {
                Idle[0].Plan.Dispose();
                Idle.RemoveAt(0);
            }
        }
    }

    private SpectrogramPlan<T>? TakeIdle()
    {
        lock (Idle)
        {
            PlanLease<T>? found = Idle.FindLast(each => each.backend == backend && each.options == options);
            return found is not null && Idle.Remove(found) ? found.Plan : null;
        }
    }
}
