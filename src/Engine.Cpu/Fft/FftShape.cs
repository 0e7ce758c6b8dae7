namespace EvoSpec.Engine.Cpu;

/// <summary>
/// How a length is split into passes, first pass first. A transform with a frame in each lane has only the first list,
/// and a <see cref="FourStepFft{TVector, TReal}"/> has both.
/// </summary>
/// <param name="Down">The radices of the whole transform, or of the columns' transform.</param>
/// <param name="Along">The radices of the rows' transform.</param>
/// <param name="Cost">Roughly the processor cycles for each frame.</param>
internal sealed record FftShape(int[] Down, int[]? Along, double Cost)
{
    public static FftShape None { get; } = new([], null, double.PositiveInfinity);

    public int Length => Product(Down) * Product(Along ?? []);

    public static int Product(ReadOnlySpan<int> radices)
    {
        int product = 1;
        foreach (int radix in radices)
        {
            product *= radix;
        }

        return product;
    }

    /// <summary>The shape that reads its points in the order in which this one leaves its bins.</summary>
    public FftShape Reversed() =>
        Along is null ? new(Reversed(Down), null, Cost) : new(Reversed(Along), Reversed(Down), Cost);

    public Fft Build(Register register, FftUse use) =>
        Along is null ? new LaneFft(register, Down, use) : register.FourStep(this, use);

    private static int[] Reversed(int[] radices) => [.. Enumerable.Reverse(radices)];
}
