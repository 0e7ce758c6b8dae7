using System.Buffers;
using System.Numerics;

namespace EvoSpec.Engine.Gpu;

/// <summary>Runs spectra, simulations and permutations on CUDA or OpenCL devices, through ILGPU.</summary>
/// <remarks>
/// It is thread-safe, as are its plans: calls take turns on the device. Each kernel is compiled at its first use, which
/// takes up to a few seconds, and is kept until the backend is disposed of. Results agree with the CPU backend's to
/// within rounding, and not to the last bit. A failure of the driver is an <see cref="InvalidOperationException"/>.
/// </remarks>
/// <example>
/// <code>using var backend = new GpuBackend(GpuDevice.FindAll()[0]);</code>
/// </example>
public sealed class GpuBackend : IBackend, ICardBackend
{
    private readonly DeviceSession[] sessions;

    /// <summary>Opens a device.</summary>
    /// <param name="device">One of <see cref="GpuDevice.FindAll"/>, or <see cref="GpuDevice.Emulator"/>.</param>
    public GpuBackend(GpuDevice device)
        : this([device ?? throw new ArgumentNullException(nameof(device))], Environment.ProcessorCount)
    {
    }

    /// <summary>
    /// Opens several devices. They share the replicates of a simulation and the permutations of a test, with the same
    /// counts as on one. Spectra and records come from the first.
    /// </summary>
    /// <param name="devices">At least one device.</param>
    /// <param name="threads">The most host threads that copy for the devices, and fit autoregressions.</param>
    public GpuBackend(IReadOnlyList<GpuDevice> devices, int threads)
        : this(Open(devices, threads))
    {
    }

    internal GpuBackend(DeviceSession[] sessions)
    {
        this.sessions = sessions;
        DeviceInfo[] all = Array.ConvertAll(sessions, session => session.Device.Info);
        Device = all[0] with
        {
            Name = string.Join(" + ", all.CountBy(device => device.Name).Select(
                same => same.Value > 1 ? $"{same.Value} x {same.Key}" : same.Key)),
            Threads = Session.Threads,
            SupportsDouble = all.All(device => device.SupportsDouble),
        };
    }

    /// <inheritdoc/>
    public DeviceInfo Device { get; }

    /// <summary>The first device.</summary>
    internal DeviceSession Session => sessions[0];

    /// <summary>
    /// Makes zeroed memory that the device reads and writes by itself. A spectrogram whose samples or rows lie in it
    /// saves the host a copy of them. Making it costs more than one copy, so it pays where it is used again.
    /// </summary>
    /// <typeparam name="T">double or float.</typeparam>
    /// <param name="length">The number of values.</param>
    /// <returns>Memory that cannot be swapped out, until it or the backend is disposed of.</returns>
    public IMemoryOwner<T> AllocatePageLocked<T>(int length)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return Session.InTurn(() => new PageLocked<T>(Session, length));
    }

    /// <inheritdoc/>
    public ISpectrumPlan<T> PlanSpectrum<T>(SpectrumJob job)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(job);
        job.Validate();
        Precision precision = typeof(T) == typeof(double) ? Precision.Double
            : typeof(T) == typeof(float) ? Precision.Single
            : throw new NotSupportedException("A spectrum's precision must be double or float.");
        return Plan(Session, precision, tables => new GpuSpectrumPlan<T>(job, Session, tables));
    }

    /// <inheritdoc/>
    /// <remarks>In single precision the records are drawn in single precision too, from the same random bits.</remarks>
    public ISimulationPlan PlanSimulation(SimulationJob job)
    {
        ArgumentNullException.ThrowIfNull(job);
        job.Validate();
        Precision precision = job.Table.Precision;
        ISimulationPlan[] plans = OnEach(sessions, session => Plan<ISimulationPlan>(session, precision, tables =>
            precision == Precision.Double
                ? new GpuSimulationPlan<double, DoubleFormat>(job, session, tables)
                : new GpuSimulationPlan<float, SingleFormat>(job, session, tables)));
        return plans.Length == 1 ? plans[0] : new SharedSimulationPlan(job, plans);
    }

    /// <inheritdoc/>
    public IPermutationPlan PlanPermutations(PermutationJob job)
    {
        ArgumentNullException.ThrowIfNull(job);
        job.Validate();
        Precision precision = job.Table.Precision;
        IPermutationPlan[] plans = OnEach(sessions, session => Plan<IPermutationPlan>(session, precision, tables =>
            precision == Precision.Double
                ? new GpuPermutationPlan<double, DoubleFormat>(job, session, tables)
                : new GpuPermutationPlan<float, SingleFormat>(job, session, tables)));
        return plans.Length == 1 ? plans[0] : new SharedPermutationPlan(job, plans);
    }

    /// <inheritdoc/>
    /// <remarks>A device without double precision writes the records of its single-precision simulations.</remarks>
    public void Draw(
        ProcessJob process, long firstReplicate, Span<double> records, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(process);
        process.RecordsOfCall(firstReplicate, records.Length);
        if (Device.SupportsDouble)
        {
            Draw<double, DoubleFormat>(process, firstReplicate, records, cancellationToken);
        }
        else
        {
            Draw<float, SingleFormat>(process, firstReplicate, records, cancellationToken);
        }
    }

    DeviceTimes ICardBackend.Profile(Action calls) => Session.Profile(calls);

    /// <summary>Closes the devices, and frees their kernels and whatever memory plans still hold.</summary>
    public void Dispose() => Array.ForEach(sessions, session => session.Dispose());

    private static DeviceSession[] Open(IReadOnlyList<GpuDevice> devices, int threads)
    {
        ArgumentNullException.ThrowIfNull(devices);
        Require.That(devices.Count > 0 && devices.All(d => d is not null), nameof(devices), "A device is needed.");
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        return OnEach(devices, device => new DeviceSession(device, threads));
    }

    // Makes one for each, or none.
    private static TMade[] OnEach<TCard, TMade>(IEnumerable<TCard> cards, Func<TCard, TMade> make)
        where TMade : IDisposable
    {
        var made = new List<TMade>();
        try
        {
            foreach (TCard card in cards)
            {
                made.Add(make(card));
            }

            return [.. made];
        }
        catch
        {
            made.ForEach(each => each.Dispose());
            throw;
        }
    }

    private static TPlan Plan<TPlan>(
        DeviceSession session,
        Precision? precision,
        Func<DeviceMemory, TPlan> create,
        CancellationToken token = default)
    {
        if (precision == Precision.Double && !session.Device.Info.SupportsDouble)
        {
            throw new NotSupportedException($"{session.Device.Info.Name} has no double precision, only single.");
        }

        var tables = new DeviceMemory(session);
        try
        {
            return session.InTurn(() => create(tables), token);
        }
        catch
        {
            session.Release(tables);
            throw;
        }
    }

    private void Draw<T, TFormat>(
        ProcessJob process, long first, Span<double> records, CancellationToken cancellationToken)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TFormat : struct, IFloatFormat<T>
    {
        using var writer = Plan(
            Session, null, tables => new GpuRecordWriter<T, TFormat>(process, Session, tables), cancellationToken);
        writer.Draw(first, records, cancellationToken);
    }
}
