using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.IO;

/// <summary>Tells the lines that are no part of a table: comments, ruled lines and the fences of Markdown.</summary>
internal static class CommentMark
{
    /// <summary>Rules out a line that starts with a number, without a branch on its sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPossible(ReadOnlySpan<byte> text)
    {
        int first = text[0] == '-' ? 1 : 0;
        return first < text.Length && !char.IsAsciiDigit((char)text[first]);
    }

    /// <summary>The size of the mark with which a comment starts, or -1 where the text starts none.</summary>
    public static int Measure(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)'-', (byte)'-', (byte)'-', (byte)'-', ..] or [(byte)'=', (byte)'=', (byte)'=', ..] => 0,
        [(byte)'`', (byte)'`', (byte)'`', ..] => 0,
        [(byte)'#', ..] => IsSpreadsheetError(text) ? -1 : 1,
        [(byte)'%', ..] => 1,
        [(byte)'/', (byte)'/', ..] => 2,

        // A spreadsheet quotes a comment that holds the delimiter.
        [(byte)'"', (byte)'#', (byte)' ', ..] => 0,
        _ => -1,
    };

    /// <summary>Such as #N/A, #DIV/0! and #NAME?, which take a sample's place.</summary>
    private static bool IsSpreadsheetError(ReadOnlySpan<byte> text)
    {
        int end = 1;
        while (end < text.Length && text[end] is (>= (byte)'A' and <= (byte)'Z') or (byte)'/' or (byte)'0' or > 127)
        {
            end++;
        }

        return NumberParser.IsMissing(text[..end]) || (end > 3 && text[end..] is [(byte)'!' or (byte)'?', ..]);
    }
}
