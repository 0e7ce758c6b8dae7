using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>Where the rows of a tile are.</summary>
internal unsafe interface IRows<TReal>
    where TReal : unmanaged
{
    TReal* this[nint row] { get; }
}

/// <summary>Rows a stride apart, in numbers.</summary>
internal readonly unsafe struct EvenRows<TReal>(TReal* start, nint stride) : IRows<TReal>
    where TReal : unmanaged
{
    public TReal* this[nint row] => start + (row * stride);
}

/// <summary>Rows at places of their own, in numbers.</summary>
internal readonly unsafe struct PlacedRows<TReal>(TReal* start, int* places) : IRows<TReal>
    where TReal : unmanaged
{
    public TReal* this[nint row] => start + places[row];
}

/// <summary>
/// Transposes matrices of L × L numbers by log₂L rounds of exchanges. The loads do the first: each register takes half
/// of a row and half of the row L/2 further on.
/// </summary>
internal static unsafe class Transposition<TVector, TReal>
    where TVector : unmanaged, ILanes<TVector, TReal>
    where TReal : unmanaged
{
    [MethodImpl(Jit.Inline)]
    public static void Tile<TFrom, TTo>(TFrom from, TTo to)
        where TFrom : struct, IRows<TReal>
        where TTo : struct, IRows<TReal>
    {
        Half(from, to, 0);
        Half(from, to, TVector.Count / 2);
    }

    // The L/2 columns from the first on.
    [MethodImpl(Jit.Inline)]
    private static void Half<TFrom, TTo>(TFrom from, TTo to, nint first)
        where TFrom : struct, IRows<TReal>
        where TTo : struct, IRows<TReal>
    {
        if (TVector.Count == 2)
        {
            *(TVector*)to[first] = Load(from, 0, first);
            return;
        }

        Two(from, 0, first, out TVector a, out TVector b);
        if (TVector.Count > 4)
        {
            Two(from, 2, first, out TVector c, out TVector d);
            Exchange(ref a, ref b, ref c, ref d, 2);
            if (TVector.Count > 8)
            {
                Two(from, 4, first, out TVector e, out TVector f);
                Two(from, 6, first, out TVector g, out TVector h);
                Exchange(ref e, ref f, ref g, ref h, 2);
                Exchange(ref a, ref b, ref e, ref f, 4);
                Exchange(ref c, ref d, ref g, ref h, 4);
                Store(to, first + 4, e, f);
                Store(to, first + 6, g, h);
            }

            Store(to, first + 2, c, d);
        }

        Store(to, first, a, b);
    }

    [MethodImpl(Jit.Inline)]
    private static TVector Load<TFrom>(TFrom from, nint row, nint first)
        where TFrom : struct, IRows<TReal> => TVector.Join(from[row] + first, from[row + (TVector.Count / 2)] + first);

    [MethodImpl(Jit.Inline)]
    private static void Two<TFrom>(TFrom from, nint row, nint first, out TVector a, out TVector b)
        where TFrom : struct, IRows<TReal>
    {
        a = Load(from, row, first);
        b = Load(from, row + 1, first);
        TVector.Exchange(ref a, ref b, 1);
    }

    [MethodImpl(Jit.Inline)]
    private static void Exchange(ref TVector a, ref TVector b, ref TVector c, ref TVector d, int run)
    {
        TVector.Exchange(ref a, ref c, run);
        TVector.Exchange(ref b, ref d, run);
    }

    [MethodImpl(Jit.Inline)]
    private static void Store<TTo>(TTo to, nint row, TVector a, TVector b)
        where TTo : struct, IRows<TReal>
    {
        *(TVector*)to[row] = a;
        *(TVector*)to[row + 1] = b;
    }
}
