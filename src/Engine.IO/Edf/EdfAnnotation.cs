using System.Globalization;

namespace EvoSpec.Engine.IO;

/// <summary>An event of an EDF+ or BDF+ file, such as a sleep stage.</summary>
/// <param name="Onset">Seconds from the file's first sample or, where it has none, from its start.</param>
/// <param name="Duration">In seconds; zero where none is given.</param>
/// <param name="Text">What happened, without control characters.</param>
internal sealed record EdfAnnotation(double Onset, double Duration, string Text)
{
    private const byte EndOfText = 20;
    private const byte BeforeDuration = 21;

    /// <summary>Reads the events of a file, which may hold nothing else, in the order of their onsets.</summary>
    /// <param name="file">Stands at the header. It is left open.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <returns>None for another format, and at most the first <see cref="ReadLimits.EdfEvents"/>.</returns>
    public static EdfAnnotation[] ReadAll(Stream file, CancellationToken cancellationToken = default)
    {
        using var input = new ByteInput(file, ownsSource: false) { Cancellation = cancellationToken };
        ReadOnlySpan<byte> head = input.Peek(256);
        bool isBdf = head is [0xFF, ..] && head[1..].StartsWith("BIOSEMI"u8);
        if (!isBdf && !EdfHeader.Matches(head))
        {
            return [];
        }

        var header = new EdfHeader(input, isBdf ? 3 : 2, new WarningList());
        var events = new List<EdfAnnotation>();
        byte[] buffer = new byte[header.RecordBytes];
        double? origin = header.Signals.Count == 0 ? 0 : null;
        bool more = header.Annotations.Count > 0;
        for (long record = 0; more && record != header.Records; record++)
        {
            foreach ((int offset, int length) in header.Annotations)
            {
                input.MoveTo(header.Size + (record * header.RecordBytes) + offset);
                Span<byte> lists = buffer.AsSpan(0, input.Fill(buffer.AsSpan(0, length)));
                origin ??= header.Origin(OnsetOf(lists, out _));
                foreach (Range list in lists.Split((byte)0))
                {
                    Add(lists[list], origin.Value, events);
                }

                more &= lists.Length == length && events.Count < ReadLimits.EdfEvents;
            }
        }

        return [.. events.OrderBy(found => found.Onset)];
    }

    /// <summary>The seconds with which a list of annotations starts, or NaN; and their printed decimals.</summary>
    public static double OnsetOf(ReadOnlySpan<byte> list, out int decimals)
    {
        int end = Math.Max(list.IndexOfAny(EndOfText, BeforeDuration), 0);
        decimals = list[..end].IndexOf((byte)'.') is >= 0 and int point ? end - point - 1 : 0;
        return Seconds(list[..end]);
    }

    private static void Add(ReadOnlySpan<byte> list, double origin, List<EdfAnnotation> events)
    {
        int end = list.IndexOf(EndOfText);
        if (end < 0 || OnsetOf(list, out _) - origin is not (> double.NegativeInfinity and var onset))
        {
            return;
        }

        double duration = list[..end].IndexOf(BeforeDuration) is >= 0 and int at ? Seconds(list[(at + 1)..end]) : 0;
        ReadOnlySpan<byte> texts = list[end..];
        foreach (Range text in texts.Split(EndOfText))
        {
            if (!texts[text].IsEmpty && events.Count < ReadLimits.EdfEvents)
            {
                events.Add(new(
                    onset, double.MaxNumber(duration, 0), SafeText.ForTerminal(TextEncoding.Decode(texts[text]))));
            }
        }
    }

    private static double Seconds(ReadOnlySpan<byte> text)
    {
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return double.TryParse(text, Style, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : double.NaN;
    }
}
