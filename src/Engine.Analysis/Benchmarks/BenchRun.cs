namespace EvoSpec.Engine.Analysis;

/// <summary>Checks GPUs against the CPU, and times them all.</summary>
/// <param name="cpu">The reference.</param>
/// <param name="cards">The GPUs.</param>
/// <param name="keepsGoing">Whether a GPU's failure or wrong result is only noted, as a report needs.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class BenchRun(
    IBackend cpu, IReadOnlyList<ICardBackend> cards, bool keepsGoing, CancellationToken cancellation)
{
    /// <summary>Every comparison so far.</summary>
    public List<Agreement> Agreements { get; } = [];

    /// <summary>Compares each GPU with the CPU on a small job, in each precision that it has.</summary>
    public void Compare(Workload workload)
    {
        foreach (Precision precision in Enum.GetValues<Precision>())
        {
            using ITrial reference = workload.Prepare(cpu, precision);
            reference.Run(cancellation);
            foreach (ICardBackend card in cards.Where(card => workload.RunsIn(precision, card.Device)))
            {
                Check(workload, card, precision, reference, _ => null);
            }
        }
    }

    /// <summary>Times a workload on each device. The first pass warms up, and its result is the one checked.</summary>
    public IEnumerable<Measurement> Measure(Workload workload, Precision precision, bool timesCpu)
    {
        using ITrial reference = workload.Prepare(cpu, precision);
        reference.Run(cancellation);
        if (timesCpu)
        {
            yield return workload.Time(reference, cpu.Device, precision, cancellation);
        }

        foreach (ICardBackend card in cards)
        {
            Measurement? time =
                Check(workload, card, precision, reference, trial => Time(workload, card, precision, trial));
            if (time is not null)
            {
                yield return time;
            }
        }
    }

    private Measurement? Check(
        Workload workload, ICardBackend card, Precision precision, ITrial reference, Func<ITrial, Measurement?> then)
    {
        var agreement = new Agreement(workload, card.Device, precision);
        Measurement? measurement = null;
        try
        {
            using ITrial trial = workload.Prepare(card, precision);
            trial.Run(cancellation);
            agreement = agreement with { Difference = trial.DifferenceFrom(reference) };
            if (!keepsGoing)
            {
                agreement.Require();
            }

            measurement = then(trial);
        }
        catch (Exception failure) when (keepsGoing && failure is not OperationCanceledException)
        {
            agreement = agreement with { Failure = failure.Message.Split('\n')[0] };
        }

        Agreements.Add(agreement);
        return measurement is null ? null : measurement with { Difference = agreement.Difference };
    }

    private Measurement Time(Workload workload, ICardBackend card, Precision precision, ITrial trial)
    {
        Measurement measurement = workload.Time(trial, card.Device, precision, cancellation);
        DeviceTimes times = card.Profile(() => trial.Run(cancellation));

        // Only CUDA has page-locked memory.
        using ITrial? locked = workload is SpectrogramWorkload spectrogram && card.Device.Backend == "cuda"
            ? (spectrogram with { PageLocked = true }).Prepare(card, precision)
            : null;
        locked?.Run(cancellation);
        return measurement with
        {
            KernelSeconds = times.Kernels.TotalSeconds,
            TransferSeconds = times.Transfers.TotalSeconds,
            PageLockedSeconds =
                locked is null ? null : workload.Time(locked, card.Device, precision, cancellation).Seconds,
        };
    }
}
