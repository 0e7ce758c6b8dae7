using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EvoSpec.Engine.Cpu;

using PortableReplicates = ReplicatePlanner<PortableLanes<double>, PortableLanes<float>, PortableWords>;
using WideReplicates = ReplicatePlanner<WideLanes<double>, WideLanes<float>, WideWords>;

/// <summary>
/// The SIMD backend. It uses 512-bit registers where .NET accelerates them, and <see cref="Vector{T}"/> elsewhere.
/// </summary>
/// <remarks>
/// The backend and its plans are thread-safe, and the number of threads changes no bit of any result. A simulation
/// gets the single precision that it asks for, unless its process needs double. Permutations always run in double.
/// </remarks>
public sealed class CpuBackend : IBackend, IPhaseBackend
{
    private const int MostThreads = 4096;

    private readonly bool wide;
    private readonly int threads;
    private DeviceInfo? device;
    private volatile bool disposed;

    /// <summary>Makes a backend that uses every processor that the process may use.</summary>
    public CpuBackend()
        : this(Math.Min(Environment.ProcessorCount, MostThreads))
    {
    }

    /// <summary>Makes a backend that uses at most a number of threads for each call.</summary>
    /// <param name="threads">From 1 to 4,096, the calling thread included.</param>
    /// <exception cref="ArgumentOutOfRangeException">The number is outside that range.</exception>
    public CpuBackend(int threads)
        : this(threads, Vector512.IsHardwareAccelerated && Avx512F.IsSupported)
    {
    }

    internal CpuBackend(int threads, bool wide)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(threads, MostThreads);
        this.threads = threads;
        this.wide = wide;
    }

    /// <inheritdoc/>
    public DeviceInfo Device => device ??= new() { Backend = "cpu", Name = Processor.Name(), Threads = threads };

    /// <summary>The width of the registers that the kernels use, in bits.</summary>
    public int VectorBits => wide ? 512 : 8 * Vector<byte>.Count;

    /// <inheritdoc/>
    public ISpectrumPlan<T> PlanSpectrum<T>(SpectrumJob job)
        where T : unmanaged, IFloatingPointIeee754<T> => Plan<T>(job, squares: true);

    ISpectrumPlan<double> IPhaseBackend.PlanTransforms(SpectrumJob job) => Plan<double>(job, squares: false);

    /// <inheritdoc/>
    public ISimulationPlan PlanSimulation(SimulationJob job)
    {
        Check(job);
        job.Validate();
        return wide ? WideReplicates.Plan(job, threads) : PortableReplicates.Plan(job, threads);
    }

    /// <inheritdoc/>
    public IPermutationPlan PlanPermutations(PermutationJob job)
    {
        Check(job);
        job.Validate();
        return wide ? WideReplicates.Plan(job, threads) : PortableReplicates.Plan(job, threads);
    }

    /// <inheritdoc/>
    public void Draw(
        ProcessJob process, long firstReplicate, Span<double> records, CancellationToken cancellationToken = default)
    {
        Check(process);
        process.RecordsOfCall(firstReplicate, records.Length);
        if (wide)
        {
            WideReplicates.Draw(process, firstReplicate, records, threads, cancellationToken);
        }
        else
        {
            PortableReplicates.Draw(process, firstReplicate, records, threads, cancellationToken);
        }
    }

    /// <summary>Refuses further work. The backend holds nothing but managed memory.</summary>
    public void Dispose() => disposed = true;

    private SpectrumPlan<T> Plan<T>(SpectrumJob job, bool squares)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Check(job);
        job.Validate();
        if (typeof(T) != typeof(double) && typeof(T) != typeof(float))
        {
            throw new NotSupportedException($"The precision must be double or float, not {typeof(T).Name}.");
        }

        SpectrumKernel<T> kernel = wide
            ? new FusedKernel<WideLanes<T>, WideLanes<double>, T>(job, squares)
            : new FusedKernel<PortableLanes<T>, PortableLanes<double>, T>(job, squares);
        return new SpectrumPlan<T>(job, kernel, threads);
    }

    private void Check(object job, [CallerArgumentExpression(nameof(job))] string? name = null)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        ArgumentNullException.ThrowIfNull(job, name);
    }
}
