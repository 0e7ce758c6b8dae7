namespace EvoSpec.Engine.Cpu;

/// <summary>Runs some butterflies. The sums so far are the output itself, or else a few registers of zeros.</summary>
internal unsafe delegate void ButterflyLoop(byte* values, byte* factors, byte* output, byte* sums, nint count);

/// <summary>A loop of like butterflies: what each does, and the bytes from one's memory to the next's.</summary>
internal sealed class Pass
{
    public readonly Butterfly Butterfly;

    public readonly nint ValueStep, FactorStep, OutputStep;

    /// <summary>The bytes between a butterfly's outputs.</summary>
    public readonly nint Stride;

    public Pass(Register register, Butterfly butterfly, nint valueStep, nint factorStep, nint outputStep, nint stride)
    {
        (Butterfly, ValueStep, FactorStep, OutputStep, Stride) = (butterfly, valueStep, factorStep, outputStep, stride);
        Run = LoopCompiler.Takes(butterfly.Radix) ? LoopCompiler.Bind(register, this) : register.Looped(this);
    }

    public ButterflyLoop Run { get; }
}
