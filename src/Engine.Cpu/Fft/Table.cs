using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>Numbers that a plan works out in double precision, kept in the precision of a register.</summary>
internal sealed unsafe class Table(Register register, long length)
{
    private readonly AlignedBuffer<byte> buffer = new(length * register.NumberBytes);
    private readonly int numberBytes = register.NumberBytes;

    /// <summary>The address of a number.</summary>
    [MethodImpl(Jit.Inline)]
    public byte* At(long index) => buffer.Start + (index * numberBytes);

    [MethodImpl(Jit.Inline)]
    public void Set(long index, double value)
    {
        if (numberBytes == sizeof(double))
        {
            *(double*)At(index) = value;
        }
        else
        {
            *(float*)At(index) = (float)value;
        }
    }

    /// <summary>
    /// Sets exp(−2πi·k/n), with its imaginary part some places after its real. Each comes from its own exact angle, so
    /// that the error does not grow with the length.
    /// </summary>
    public void SetRoot(long index, long k, long n, int imaginary = 1)
    {
        (double sin, double cos) = Math.SinCos(-2 * Math.PI * (k % n) / n);
        Set(index, cos);
        Set(index + imaginary, sin);
    }
}
