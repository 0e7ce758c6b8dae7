using System.Runtime.ExceptionServices;

namespace EvoSpec.Engine.Gpu;

/// <summary>Shares a range among the plans of several cards, each driven by a thread of its own.</summary>
internal static class SharedWork
{
    /// <summary>
    /// Calls <paramref name="work"/> (plan, first, count, token) on shares of 0 … total − 1. Every card gets one, and
    /// the faster ones take more of the rest. The first failure stops them all, and is thrown.
    /// </summary>
    /// <param name="plans">A plan on each card.</param>
    /// <param name="total">The length of the range.</param>
    /// <param name="filling">The least share that keeps a card busy.</param>
    /// <param name="work">Does a share.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static void Run<TPlan>(
        TPlan[] plans,
        long total,
        long filling,
        Action<TPlan, long, long, CancellationToken> work,
        CancellationToken cancellationToken)
    {
        long even = ((total - 1) / plans.Length) + 1, share = Math.Max(Math.Max(even / 4, Math.Min(even, filling)), 1);
        long shares = total == 0 ? 0 : ((total - 1) / share) + 1, taken = plans.Length;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        Exception? first = null;
        Task.WaitAll(
            [.. plans.Select((_, card) => Task.Factory.StartNew(() => Drive(card), TaskCreationOptions.LongRunning))],
            CancellationToken.None);
        cancellationToken.ThrowIfCancellationRequested();
        if (first is not null)
        {
            ExceptionDispatchInfo.Throw(first);
        }

        void Drive(int card)
        {
            try
            {
                for (long next = card; next < shares; next = Interlocked.Increment(ref taken) - 1)
                {
                    work(plans[card], next * share, Math.Min(share, total - (next * share)), stop.Token);
                }
            }
            catch (Exception failure)
            {
                Interlocked.CompareExchange(ref first, failure, null);
                stop.Cancel();
            }
        }
    }
}
