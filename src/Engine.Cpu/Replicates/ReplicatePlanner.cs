using System.Numerics;

namespace EvoSpec.Engine.Cpu;

using OneUniform = DoubleUniforms<OneWord, OneLane>;

/// <summary>Chooses the precision, how many records share a register, and how their tables are estimated.</summary>
internal static class ReplicatePlanner<TDoubles, TSingles, TWords>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
    where TSingles : unmanaged, ILanes<TSingles, float>
    where TWords : unmanaged, IWords<TWords, TDoubles>
{
    // Longer records go one at a time: L of them would take a thread more than 16 MiB.
    private const int LongestInLanes = 1 << 18;

    public static ISimulationPlan Plan(SimulationJob job, int threads) =>
        job.Process.Length > LongestInLanes
            ? new SimulationPlan<OneLane, OneUniform, double>(job, OneAtATime(job.Table), threads)
        : job.Table.Precision == Precision.Single && SingleRange.Holds(job.Process)
            ? InSingle(job, threads)
        : new SimulationPlan<TDoubles, DoubleUniforms<TWords, TDoubles>, double>(
            job, Estimator<TDoubles, double>(job.Table), threads);

    public static IPermutationPlan Plan(PermutationJob job, int threads) => job.Length <= LongestInLanes
        ? new PermutationPlan<TDoubles, TWords>(job, Estimator<TDoubles, double>(job.Table), threads)
        : new PermutationPlan<OneLane, OneWord>(job, OneAtATime(job.Table), threads);

    public static void Draw(
        ProcessJob process, long firstReplicate, Span<double> records, int threads, CancellationToken cancellationToken)
    {
        if (process.Length <= LongestInLanes)
        {
            new RecordSource<TDoubles, DoubleUniforms<TWords, TDoubles>>(process)
                .Write(firstReplicate, records, threads, cancellationToken);
        }
        else
        {
            new RecordSource<OneLane, OneUniform>(process).Write(firstReplicate, records, threads, cancellationToken);
        }
    }

    private static SimulationPlan<TSingles, SingleUniforms<TWords, TDoubles, TSingles>, float> InSingle(
        SimulationJob job, int threads) => new(job, Estimator<TSingles, float>(job.Table), threads);

    private static TableEstimator<TVector> Estimator<TVector, TReal>(TableJob job)
        where TVector : unmanaged, ILanes<TVector, TReal>
        where TReal : unmanaged, IFloatingPointIeee754<TReal> => ProjectedTable<TVector, TReal>.Suits(job.Spectrum)
            ? new ProjectedTable<TVector, TReal>(job)
            : new TransformedTable<TVector, TReal>(job, new FusedKernel<TVector, TDoubles, TReal>(job.Spectrum));

    private static TransformedTable<OneLane, double> OneAtATime(TableJob job) =>
        new(job, new FusedKernel<TDoubles, TDoubles, double>(job.Spectrum));
}
