namespace EvoSpec.Engine.Analysis;

/// <summary>Finds where a record's spectrum changes, in level or in shape. Its methods are thread-safe.</summary>
public static class ChangePoints
{
    /// <summary>Cuts a record into stationary pieces, in a time that grows about as its length.</summary>
    /// <param name="samples">The record: evenly sampled, and all finite. Its units and offset do not matter.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Told roughly the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// An option is impossible, the record is too short or too long, or a sample is not finite.
    /// </exception>
    public static Segmentation Find(
        ReadOnlySpan<double> samples,
        ChangeOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new();
        options.Check(samples.Length);
        Refusal.UnlessFinite(samples, "The search for changes");
        int[] cuts = new BreakSearch(samples.ToArray(), options.MinLength, cancellationToken).Run(progress);
        var pieces = new Piece[cuts.Length - 1];
        for (int i = 0; i < pieces.Length; i++)
        {
            pieces[i] = new Piece(samples, cuts[i]..cuts[i + 1], cancellationToken);
        }

        progress?.Report(1);
        return new Segmentation(pieces);
    }
}
