namespace EvoSpec.Engine.Cpu;

/// <summary>
/// A real value in a <see cref="Circuit"/>: a constant times an operation's result. The constant is carried along until
/// a sum can take it into a fused multiply-add (Linzer and Feig), so signs, zeros and most constants cost nothing.
/// </summary>
internal sealed class Term(double scale, Operation? operation)
{
    private readonly double scale = scale;
    private readonly Operation? operation = AreClose(scale, 0) ? null : operation;

    public static Term Zero { get; } = new(0, null);

    public bool IsZero => operation is null;

    private bool IsPlain => AreClose(Math.Abs(scale), 1);

    public static Term operator *(double factor, Term a) => new(factor * a.scale, a.operation);

    public static Term operator -(Term a, Term b) => a + (-1 * b);

    public static Term operator +(Term a, Term b)
    {
        if (a.operation is null || b.operation is null)
        {
            return a.IsZero ? b : a;
        }

        // The sum keeps a constant of ±1 if it can, and else the larger one. Mirrored sums must choose alike.
        Circuit circuit = a.operation.Circuit;
        bool areAlike = AreClose(Math.Abs(a.scale), Math.Abs(b.scale));
        bool keepsFirst = areAlike
            ? a.operation.Number < b.operation.Number
            : a.IsPlain || (!b.IsPlain && Math.Abs(a.scale) > Math.Abs(b.scale));
        (Operation kept, Operation other) = keepsFirst ? (a.operation, b.operation) : (b.operation, a.operation);
        double scale = keepsFirst ? a.scale : b.scale, ratio = (keepsFirst ? b.scale : a.scale) / scale;
        return new(scale, areAlike
            ? circuit.Record(ratio > 0 ? Instruction.Add : Instruction.Subtract, 0, kept, other)
            : circuit.Record(Fused(ratio), 0, other, circuit.Constant(Math.Abs(ratio)), kept));
    }

    public static bool AreClose(double a, double b) => Math.Abs(a - b) < 1e-12;

    /// <summary>This plus a·b.</summary>
    public Term AddProduct(Term a, Term b)
    {
        if (a.operation is null || b.operation is null)
        {
            return this;
        }

        Circuit circuit = a.operation.Circuit;
        return operation is not null && AreClose(Math.Abs(scale), Math.Abs(a.scale * b.scale))
            ? new(scale, circuit.Record(Fused(scale * a.scale * b.scale), 0, a.operation, b.operation, operation))
            : this + new Term(a.scale * b.scale, circuit.Record(Instruction.Multiply, 0, a.operation, b.operation));
    }

    /// <summary>The operation that has this value, constant and all.</summary>
    public Operation Settle(Circuit circuit) =>
        operation is null ? circuit.Constant(0)
        : AreClose(scale, 1) ? operation
        : IsPlain && operation.Instruction == Instruction.Subtract
            ? circuit.Record(Instruction.Subtract, 0, operation.Operands[1], operation.Operands[0])
        : circuit.Record(Instruction.Multiply, 0, operation, circuit.Constant(scale));

    private static Instruction Fused(double sign) => sign > 0 ? Instruction.MultiplyAdd : Instruction.MultiplySubtract;
}
