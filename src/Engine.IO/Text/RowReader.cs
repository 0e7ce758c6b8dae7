using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EvoSpec.Engine.IO;

/// <summary>Splits delimited bytes into rows of trimmed cells, with no copies.</summary>
/// <remarks>
/// Unlike in a strict CSV parser, a quote counts only where it encloses a whole cell: a stray one in a title or a
/// label must not swallow the rows after it.
/// </remarks>
internal sealed class RowReader
{
    /// <summary>As a delimiter: any run of spaces and tabs.</summary>
    public const byte Spaces = (byte)' ';

    /// <summary>As a delimiter: none, so that a line is one cell.</summary>
    public const byte OneColumn = (byte)'\n';

    private const int LongestQuotedCell = 1 << 15;

    private readonly byte delimiter;
    private readonly bool[] endsCell = new bool[256];
    private readonly bool[] isPadding = new bool[256];
    private readonly byte[] buffer;
    private ByteInput? input;
    private int[] bounds = new int[32];
    private int position;
    private int end;
    private long nextLine = 1;

    /// <summary>Reads a whole text.</summary>
    public RowReader(ByteInput input, byte delimiter)
        : this(GC.AllocateUninitializedArray<byte>(4 * ReadLimits.Line), 0, delimiter) => this.input = input;

    /// <summary>Reads the first bytes of an array.</summary>
    public RowReader(byte[] text, int length, byte delimiter)
    {
        (buffer, end, this.delimiter) = (text, length, delimiter);

        // DOS ended files with Ctrl-Z, and loggers pad them with zeros.
        isPadding[' '] = isPadding['\t'] = isPadding['\f'] = isPadding[0] = isPadding[0x1A] = true;
        isPadding[delimiter] = delimiter == Spaces;
        endsCell['\n'] = endsCell['\r'] = endsCell[delimiter] = true;
        endsCell['\t'] |= delimiter == Spaces;
    }

    /// <summary>The line on which the row starts, from 1.</summary>
    public long Line { get; private set; }

    /// <summary>Where the next row starts in the array.</summary>
    public int Position => position;

    /// <summary>The number of cells. Those past the limit on channels are counted, but cannot be looked at.</summary>
    public int Width { get; private set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>Whether the row is a comment, whose cells are then those after its mark, or a ruled line.</summary>
    public bool IsComment { get; private set; }

    public bool HasQuotes { get; private set; }

    /// <summary>A cell without its quotes and padding; empty past the row's end.</summary>
    public ReadOnlySpan<byte> this[int cell] =>
        cell < Filled ? buffer.AsSpan(bounds[2 * cell], bounds[(2 * cell) + 1]) : default;

    /// <summary>Whether a cell starts as a number may: with a digit, a sign or a mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StartsBelowLetters(int cell) =>
        cell < Filled && bounds[(2 * cell) + 1] > 0 && buffer[bounds[2 * cell]] <= '9';

    /// <summary>Passes over all that stands before a line, whatever it holds.</summary>
    public void SkipTo(long line)
    {
        while (nextLine < line && Refill())
        {
            int found = buffer.AsSpan(position, end - position).IndexOfAny((byte)'\n', (byte)'\r');
            position = found < 0 ? end : EndLine(position + found);
        }
    }

    public bool MoveNext()
    {
        if (end - position <= ReadLimits.Line && !Refill())
        {
            return false;
        }

        ReadOnlySpan<byte> text = buffer.AsSpan(0, end);
        bool[] padding = isPadding;
        (Line, IsComment, HasQuotes) = (nextLine, false, false);
        int at = position;
        int width = 0;
        int filled = 0;
        while (true)
        {
            while (at < text.Length && padding[text[at]])
            {
                at++;
            }

            if (width == 0 && at < text.Length && !IsComment && CommentMark.IsPossible(text[at..])
                && CommentMark.Measure(text[at..]) is >= 0 and int mark)
            {
                IsComment = true;
                at += mark;
                continue;
            }

            int start = at;
            int stop;
            if (at < text.Length && text[at] == '"' && FindClosingQuote(text, at) is var (close, next))
            {
                (start, stop, at) = (start + 1, close, next);
                start = stop - text[start..stop].TrimStart((byte)' ').Length;
            }
            else
            {
                stop = at = FindCellEnd(text, at);
            }

            while (stop > start && padding[text[stop - 1]])
            {
                stop--;
            }

            if (2 * width < bounds.Length || Grow())
            {
                (bounds[2 * width], bounds[(2 * width) + 1]) = (start, stop - start);
            }

            // Spaces at the end of a line open no further cell.
            width += stop > start || delimiter != Spaces || at > start ? 1 : 0;
            filled = stop > start ? width : filled;
            if (at == text.Length || text[at] is (byte)'\n' or (byte)'\r')
            {
                break;
            }

            at++;
        }

        if (at - position > ReadLimits.Line)
        {
            ThrowTooLong();
        }

        (Width, Filled, position) = (width, filled, at < end ? EndLine(at) : at);
        return true;
    }

    /// <summary>Looks at 16 bytes at once, so that a cell's length costs no mispredicted branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindCellEnd(ReadOnlySpan<byte> text, int at)
    {
        for (; Vector128.IsHardwareAccelerated && at <= text.Length - 16; at += 16)
        {
            Vector128<byte> bytes = Vector128.LoadUnsafe(in text[at]);
            Vector128<byte> ends = Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'\r'))
                | Vector128.Equals(bytes, Vector128.Create(delimiter))
                | Vector128.Equals(bytes, Vector128.Create(delimiter == Spaces ? (byte)'\t' : delimiter));
            if (ends.ExtractMostSignificantBits() is > 0 and uint found)
            {
                return at + BitOperations.TrailingZeroCount(found);
            }
        }

        while (at < text.Length && !endsCell[text[at]])
        {
            at++;
        }

        return at;
    }

    /// <summary>The closing quote of a cell and the delimiter after it, or null if the cell is not quoted.</summary>
    private (int Close, int Next)? FindClosingQuote(ReadOnlySpan<byte> text, int open)
    {
        int limit = Math.Min(text.Length, open + LongestQuotedCell);
        int lines = 0;
        for (int at = open + 1; at < limit; at++)
        {
            lines += text[at] == '\n' || (text[at] == '\r' && text[(at + 1)..] is not [(byte)'\n', ..]) ? 1 : 0;
            if (text[at] != '"' || (++at < text.Length && text[at] == '"'))
            {
                continue;
            }

            int close = at - 1;
            while (at < text.Length && !endsCell[text[at]] && isPadding[text[at]])
            {
                at++;
            }

            if ((at < text.Length && !endsCell[text[at]]) || (IsComment && lines > 0))
            {
                return null;
            }

            (nextLine, HasQuotes) = (nextLine + lines, true);
            return (close, at);
        }

        return null;
    }

    /// <summary>Passes LF, CR, CR LF, or the CR CR LF that Python's csv module writes on Windows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndLine(int at)
    {
        nextLine++;
        return at + (buffer[at] == '\n' ? 1 : buffer.AsSpan(at + 1, end - at - 1) switch
        {
            [(byte)'\n', ..] => 2,
            [(byte)'\r', (byte)'\n', ..] => 3,
            _ => 1,
        });
    }

    /// <summary>Keeps more than the longest line ahead, so that no row is ever cut by the buffer's end.</summary>
    private bool Refill()
    {
        if (input is not null && end - position <= ReadLimits.Line)
        {
            buffer.AsSpan(position, end - position).CopyTo(buffer);
            (end, position) = (end - position, 0);
            end += input.Fill(buffer.AsSpan(end));
            input = end < buffer.Length ? null : input;
        }

        return position < end;
    }

    private bool Grow()
    {
        bool room = bounds.Length / 2 <= ReadLimits.Channels;
        if (room)
        {
            Array.Resize(ref bounds, 2 * bounds.Length);
        }

        return room;
    }

    private void ThrowTooLong() => throw new InvalidDataException(
        $"Line {Line} is longer than the limit of {ReadLimits.Line >> 20} MiB. If each row is a channel, set "
        + "ReadOptions.Layout to rows.");
}
