using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>Moves frames into a <see cref="Layout"/>'s slots, and its power out to rows.</summary>
internal static unsafe class Reordering<TVector, TReal>
    where TVector : unmanaged, ILanes<TVector, TReal>
    where TReal : unmanaged, INumberBase<TReal>
{
    // Consecutive slots are far apart in a long frame, so their samples are asked for this many slots ahead.
    private const int Lookahead = 32;

    /// <summary>L frames a stride apart, each of at least L numbers, go to a lane each.</summary>
    [MethodImpl(Jit.Loop)]
    public static void FramesToLanes(Layout layout, TReal* frames, nint stride, TReal* slots)
    {
        int* places = layout.SamplePlaces.Start;
        foreach (nint first in layout.Tiles)
        {
            Transposition<TVector, TReal>.Tile(
                new EvenRows<TReal>(frames + first, stride), new PlacedRows<TReal>(slots, places + first));
        }
    }

    /// <summary>Adds each column's mirror image to it.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Fold(Layout layout, TReal* power)
    {
        int* places = layout.ColumnPlaces.Start, mirrors = layout.MirrorPlaces!.Start;
        for (nint column = 0, bins = layout.Bins, frames = layout.Frames; column < bins; column++)
        {
            if (frames == 1)
            {
                power[places[column]] += power[mirrors[column]];
            }
            else
            {
                *(TVector*)(power + places[column]) += *(TVector*)(power + mirrors[column]);
            }
        }
    }

    /// <summary>The lanes go to L rows a stride apart, each of at least L numbers.</summary>
    [MethodImpl(Jit.Loop)]
    public static void LanesToRows(Layout layout, TReal* power, TReal* rows, nint stride)
    {
        int* places = layout.ColumnPlaces.Start;
        for (nint next = 0, last = Math.Max(0, layout.Bins - TVector.Count); ; next += TVector.Count)
        {
            nint first = Math.Min(next, last);
            Transposition<TVector, TReal>.Tile(
                new PlacedRows<TReal>(power, places + first), new EvenRows<TReal>(rows + first, stride));
            if (next >= last)
            {
                return;
            }
        }
    }

    /// <summary>Runs of L samples of one frame go to a slot each.</summary>
    [MethodImpl(Jit.Loop)]
    public static void PointsToLanes(Layout layout, TReal* frame, TReal* slots)
    {
        int[] starts = layout.Inputs;
        for (int slot = 0, window = layout.Window; slot < starts.Length; slot++, slots += TVector.Count)
        {
            Prefetch.Range(frame + starts[Math.Min(slot + Lookahead, starts.Length - 1)], sizeof(TVector) + 63);
            TReal* run = frame + starts[slot];
            int left = window - starts[slot];
            if (left >= TVector.Count)
            {
                *(TVector*)slots = *(TVector*)run;
                continue;
            }

            for (int u = 0; u < left; u++)
            {
                slots[u] = run[u];
            }
        }
    }

    /// <summary>
    /// One frame's power goes to its row: L columns at once where they lie together, either way round.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public static void LanesToRow(Layout layout, TReal* power, TReal* row)
    {
        int* places = layout.ColumnPlaces.Start;
        for (nint column = 0, bins = layout.Bins; column < bins;)
        {
            // A run fills one register, so its two ends tell of all between them.
            int first = places[column];
            int last = column + TVector.Count <= bins ? places[column + TVector.Count - 1] : first;
            int start = Math.Min(first, last);
            if (Math.Abs(last - first) == TVector.Count - 1 && (start & (TVector.Count - 1)) == 0)
            {
                TVector run = *(TVector*)(power + start);
                *(TVector*)(row + column) = first < last ? run : TVector.Reverse(run);
                column += TVector.Count;
            }
            else
            {
                row[column++] = power[first];
            }
        }
    }
}
