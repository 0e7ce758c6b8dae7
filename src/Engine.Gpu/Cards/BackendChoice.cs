using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Opens the backend that a user asks for, or that suits the work: the one rule for every front end. A job that stays
/// on the CPU never loads ILGPU.
/// </summary>
internal static class BackendChoice
{
    /// <param name="options">What the user asks for.</param>
    /// <param name="work">The job's size.</param>
    /// <param name="cpu">Opens the CPU backend, to which this package does not refer.</param>
    /// <param name="warn">Told of a card that is passed over.</param>
    public static IBackend Open(EngineOptions options, Work work, Func<IBackend> cpu, Action<string> warn) =>
        options.WantsGpu(work) ? OpenGpu(options, work, cpu, warn) : cpu();

    /// <summary>The GPUs to compare with the CPU: those named together, or under <c>auto</c> each by itself.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IReadOnlyList<ICardBackend> OpenEach(EngineOptions options, Action<string> warn)
    {
        if (options.Backend != BackendKind.Auto)
        {
            GpuDevice[] named = Named(options, GpuDevice.FindAll(), Drivers.Installed.Problems);
            return [new GpuBackend(named, options.CpuThreads)];
        }

        foreach (GpuDevice device in GpuDevice.FindAll().Where(device => !Supports(device, options.Precision)))
        {
            warn($"{device.Info.Name} has no double precision and is left out. Try `precision` single.");
        }

        IEnumerable<GpuDevice> able = GpuDevice.FindAll().Where(device => Supports(device, options.Precision));
        return [.. Working(able, options, warn).Select(session => new GpuBackend([session]))];
    }

    /// <summary>The cards for <c>auto</c>, all of one kind, the best first.</summary>
    /// <remarks>Memory stands in for speed, which no driver reports. CUDA is found first, and wins a tie.</remarks>
    public static GpuDevice[] Ranked(Precision precision, IReadOnlyList<GpuDevice> found)
    {
        GpuDevice[] cards =
        [
            .. found.Where(device => device.IsDiscrete && Supports(device, precision))
                .OrderByDescending(device => Math.Round(device.MemoryBytes / (double)(1 << 30))),
        ];
        return Array.FindAll(cards, card => card.Info.Backend == cards[0].Info.Backend);
    }

    /// <summary>The devices of the kind and the numbers that are asked for; with no numbers, the first.</summary>
    public static GpuDevice[] Named(
        EngineOptions options, IReadOnlyList<GpuDevice> found, IEnumerable<(string Backend, string Reason)> problems)
    {
        string kind = Readable.Word(options.Backend);
        GpuDevice[] all = [.. found, GpuDevice.Emulator];
        return [.. (options.Devices ?? [0]).Distinct().Select(Find)];

        GpuDevice Find(int number)
        {
            GpuDevice? device = Array.Find(all, d => d.Info.Backend == kind && d.Index == number);
            if (device is not null && Supports(device, options.Precision))
            {
                return device;
            }

            string cause = device is not null
                ? $"{Describe(device)} cannot do double precision; add `precision` single."
                : $"There is no {kind} device{(options.Devices is null ? "" : $" {number}")}."
                    + string.Concat(problems.Where(each => each.Backend == kind).Select(each => " " + each.Reason));
            throw new ArgumentException(
                $"{cause}\nThe choices for `backend`: cpu, {string.Join(", ", all.Select(Describe))}.");
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IBackend OpenGpu(EngineOptions options, Work work, Func<IBackend> cpu, Action<string> warn)
    {
        IReadOnlyList<GpuDevice> found = GpuDevice.FindAll();
        if (options.Backend == BackendKind.Auto)
        {
            IEnumerable<DeviceSession> working = Working(Ranked(options.Precision, found), options, warn);
            DeviceSession[] sessions = [.. work.Replicates ? working : working.Take(1)];
            return sessions.Length == 0 ? cpu() : new FallbackBackend(new GpuBackend(sessions), cpu, warn);
        }

        GpuDevice[] named = Named(options, found, Drivers.Installed.Problems);
        if (options.Devices is not null || !work.Replicates || !named[0].IsDiscrete)
        {
            return new GpuBackend(named, options.CpuThreads);
        }

        // Where no card works, opening the first once more gives the error.
        GpuDevice[] cards = Ranked(options.Precision, [.. found.Where(d => d.Info.Backend == named[0].Info.Backend)]);
        DeviceSession[] free = cards.Length > 1 ? [.. Working(cards, options, warn)] : [];
        return free.Length > 0 ? new GpuBackend(free) : new GpuBackend(named, options.CpuThreads);
    }

    // Opens, one at a time, those devices that are neither busy nor full.
    private static IEnumerable<DeviceSession> Working(
        IEnumerable<GpuDevice> devices, EngineOptions options, Action<string> warn)
    {
        return devices.Select(TryOpen).OfType<DeviceSession>();

        DeviceSession? TryOpen(GpuDevice device)
        {
            DeviceSession? session = null;
            try
            {
                session = new(device, options.CpuThreads);
                session.TryOutMemory();
                return session;
            }
            catch (Exception failure) when (failure is DeviceFailure or NotSupportedException)
            {
                session?.Dispose();
                warn($"{DeviceFailure.CauseOf(failure)} Going on without that device.");
                return null;
            }
        }
    }

    private static bool Supports(GpuDevice device, Precision precision) =>
        precision == Precision.Single || device.Info.SupportsDouble;

    private static string Describe(GpuDevice device) => device == GpuDevice.Emulator
        ? device.Info.Backend
        : $"{device.Info.Backend} `device` {device.Index} ({device.Info.Name}"
            + (device.Info.SupportsDouble ? ")" : ", single precision only)");
}
