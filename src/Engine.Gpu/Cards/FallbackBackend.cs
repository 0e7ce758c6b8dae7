using System.Numerics;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// A GPU that the user did not ask for by name. Each plan is tried on one frame or record as it is made, which compiles
/// its kernels. If that fails, this warns, and makes that plan and all later ones on the CPU. A device that fails in
/// the middle of a plan's work is an error, so that no result mixes the two.
/// </summary>
internal sealed class FallbackBackend(IBackend gpu, Func<IBackend> openCpu, Action<string> warn) : IBackend
{
    private readonly Lock gate = new();
    private volatile IBackend? cpu;

    /// <summary>The device of the latest plan.</summary>
    public DeviceInfo Device => (cpu ?? gpu).Device;

    public ISpectrumPlan<T> PlanSpectrum<T>(SpectrumJob job)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        Plan(backend => backend.PlanSpectrum<T>(job), plan => plan.Execute(new double[job.Window], new T[job.Bins]));

    public ISimulationPlan PlanSimulation(SimulationJob job) => Plan(
        backend => backend.PlanSimulation(job),
        plan => plan.Count(0, 1, new long[job.Levels.Length], new long[job.Levels.Length]));

    public IPermutationPlan PlanPermutations(PermutationJob job) => Plan(
        backend => backend.PlanPermutations(job), plan => plan.Count(new double[job.Length], [default], 0, 1, [0]));

    public void Draw(
        ProcessJob process, long firstReplicate, Span<double> records, CancellationToken cancellationToken = default)
    {
        try
        {
            (cpu ?? gpu).Draw(process, firstReplicate, records, cancellationToken);
        }
        catch (Exception failure) when (failure is DeviceFailure or NotSupportedException)
        {
            FallBack(failure).Draw(process, firstReplicate, records, cancellationToken);
        }
    }

    public void Dispose()
    {
        gpu.Dispose();
        cpu?.Dispose();
    }

    private TPlan Plan<TPlan>(Func<IBackend, TPlan> create, Action<TPlan> tryOut)
        where TPlan : class, IDisposable
    {
        if (cpu is not null)
        {
            return create(cpu);
        }

        TPlan? plan = null;
        try
        {
            tryOut(plan = create(gpu));
            return plan;
        }
        catch (Exception failure) when (failure is DeviceFailure or NotSupportedException)
        {
            plan?.Dispose();
            return create(FallBack(failure));
        }
    }

    private IBackend FallBack(Exception failure)
    {
        lock (gate)
        {
            if (cpu is null)
            {
                warn($"{DeviceFailure.CauseOf(failure)} Going on with the CPU.");
            }

            return cpu ??= openCpu();
        }
    }
}
