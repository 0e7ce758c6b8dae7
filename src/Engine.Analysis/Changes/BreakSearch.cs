namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Finds the breaks in rounds. Each piece not yet searched is whitened and scanned at every scale for candidates; then
/// every break whose neighbours have changed is judged on its own two pieces alone, and the weakest go first.
/// </summary>
internal sealed class BreakSearch(double[] record, int minLength, CancellationToken cancellationToken)
{
    private const int Rounds = 6;

    // A window sees only part of the pieces around a break, under a whitening that is not their own. So it need earn
    // only a share of the price, and a candidate may fall some nats short of it.
    private const double WindowShare = 0.6, Slack = 2;

    // A side that is this many times longer than the other adds little more, and would make the work quadratic.
    private const int Imbalance = 32;

    private readonly Dictionary<(int From, int Place, int To), (int Place, double Margin)> verdicts = [];

    private delegate (int Place, double Margin) Judge(int from, int place, int to);

    /// <summary>The cuts, in order: 0, each break, and the record's length.</summary>
    public int[] Run(IProgress<double>? progress)
    {
        int settling = Settling();
        int[] cuts = [settling, record.Length - settling];
        HashSet<(int, int)> searched = [];
        for (int round = 1; round <= Rounds; round++)
        {
            int[] found =
                [.. cuts.Zip(cuts.Skip(1)).Where(searched.Add).SelectMany(p => Candidates(p.Item1, p.Item2))];
            if (found.Length == 0)
            {
                break;
            }

            cuts = Prune(WithoutPassages(Prune([.. cuts.Concat(found).Order()], Confirm)), Confirm);
            progress?.Report(1 - Math.Pow(0.5, round));
        }

        return [0, .. cuts[1..^1], record.Length];
    }

    /// <summary>Moves each break to its best place, and drops the weakest until all the rest pay their way.</summary>
    private static int[] Prune(int[] cuts, Judge judge)
    {
        var chain = new LinkedList<int>(cuts);
        var weakest = new PriorityQueue<LinkedListNode<int>, double>();
        var margins = new Dictionary<LinkedListNode<int>, double>();
        void Weigh(LinkedListNode<int> node)
        {
            if (node is { Previous: { } previous, Next: { } next })
            {
                (node.Value, margins[node]) = judge(previous.Value, node.Value, next.Value);
                weakest.Enqueue(node, margins[node]);
            }
        }

        // The second sweep sees each break between neighbours that have found their places.
        for (int sweep = 0; sweep < 2; sweep++)
        {
            for (LinkedListNode<int>? node = chain.First; node is not null; node = node.Next)
            {
                Weigh(node);
            }

            while (weakest.TryDequeue(out LinkedListNode<int>? node, out double margin) && margin < 0)
            {
                if (node is { Previous: { } previous, Next: { } next } && margins[node] == margin)
                {
                    chain.Remove(node);
                    Weigh(previous);
                    Weigh(next);
                }
            }
        }

        return [.. chain];
    }

    /// <summary>
    /// The samples to leave out at each end. A record that needs a long autoregression has most often been filtered,
    /// and whitening would make a break of the filter's settling.
    /// </summary>
    private int Settling()
    {
        const int OrdinaryOrder = 20;
        int order = new AutoregressiveFit(Dither.AddedTo(record), penalty: 3, cancellationToken).Coefficients.Length;
        return Math.Clamp(4 * (order - OrdinaryOrder), 0, (record.Length - (2 * minLength)) / 12);
    }

    /// <summary>The breaks within a piece that nearly pay their way, under the whole piece's whitening.</summary>
    private int[] Candidates(int from, int to)
    {
        if (to - from < 2L * minLength)
        {
            return [];
        }

        var evidence = new BreakEvidence(new Stretch(record, from, to, cancellationToken), record.Length, minLength);
        List<(int From, int Place, int To, double Margin)> windows = [];
        for (int side = minLength; side < 2L * (to - from); side *= 2)
        {
            cancellationToken.ThrowIfCancellationRequested();

            // Windows are cut short at the ends, where the grid grows finer.
            for (int place = from + minLength; place <= to - minLength;)
            {
                int first = Math.Max(from, place - side), last = Math.Min(to, place + side);
                double margin = evidence.Worth(first, place, last).Worth
                    - (WindowShare * BreakEvidence.Price(record.Length, place - first, last - place));
                if (margin > 0)
                {
                    windows.Add((first, place, last, margin));
                }

                place += Math.Min(place - first, last - place) / 4;
            }
        }

        // A window that holds a stronger break may owe its evidence to that one.
        SortedSet<int> cuts = [from, to];
        foreach ((int first, int place, int last, _) in windows.OrderByDescending(window => window.Margin))
        {
            int low = Math.Min(place - minLength, (first + place) / 2);
            int high = Math.Max(place + minLength, (place + last) / 2);
            if (cuts.GetViewBetween(low + 1, high - 1).Min == default)
            {
                cuts.Add(place);
            }
        }

        return Prune([.. cuts], (first, place, last) =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            (place, _, double margin) = evidence.Judge(first, place, last);
            return (place, margin + Slack);
        })[1..^1];
    }

    /// <summary>Judges a break under the whitening of its own two pieces, and places it to the sample.</summary>
    private (int Place, double Margin) Confirm(int from, int place, int to)
    {
        if (verdicts.TryGetValue((from, place, to), out (int Place, double Margin) verdict))
        {
            return verdict;
        }

        long reach = (long)Imbalance * Math.Min(place - from, to - place);
        int first = (int)Math.Max(from, place - reach), last = (int)Math.Min(to, place + reach);
        var stretch = new Stretch(record, first, last, cancellationToken);
        (int rough, int blur, double margin) =
            new BreakEvidence(stretch, record.Length, minLength).Judge(first, place, last);
        blur += stretch.Order;
        int split = rough - first;
        Range passage = Math.Max(minLength, split - blur)..Math.Min(last - first - minLength, split + blur);
        int exact = margin < 0
            ? rough
            : first + new Boundary(record.AsSpan(first..last), ..split, split.., passage, cancellationToken).Place;
        return verdicts[(from, place, to)] = verdicts[(from, exact, to)] = (exact, margin);
    }

    /// <summary>
    /// Puts one break in the place of two that lie close on either side of it. Each of those would be confirmed, since
    /// the mixed piece between them is like neither neighbour.
    /// </summary>
    private int[] WithoutPassages(int[] cuts)
    {
        List<int> kept = [.. cuts[..2]];
        for (int i = 2; i < cuts.Length; i++)
        {
            int length = cuts[i] - kept[^1];
            if (i < cuts.Length - 1 && length < 3L * minLength)
            {
                int first = (int)Math.Max(kept[^2], kept[^1] - ((long)Imbalance * length));
                int last = (int)Math.Min(cuts[i + 1], cuts[i] + ((long)Imbalance * length));
                (int from, int to) = (kept[^1] - first, cuts[i] - first);
                var boundary = new Boundary(record.AsSpan(first..last), ..from, to.., from..to, cancellationToken);
                if (boundary.GainAsPiece() < BreakEvidence.Price(record.Length, length, length))
                {
                    kept[^1] = first + boundary.Place;
                    continue;
                }
            }

            kept.Add(cuts[i]);
        }

        return [.. kept];
    }
}
