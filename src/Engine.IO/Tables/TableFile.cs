using System.Text.Unicode;

namespace EvoSpec.Engine.IO;

/// <summary>Works out a table from its first lines: the delimiter, the header, the direction and the columns.</summary>
internal static class TableFile
{
    private const int SampleRows = 4096;

    /// <param name="source">Closed with the decoder, or here on failure.</param>
    /// <param name="options">Settle what would otherwise be worked out.</param>
    /// <param name="warnings">Get each guess that could be wrong.</param>
    public static Decoder Open(TextSource source, ReadOptions options, WarningList warnings)
    {
        try
        {
            var head = new TextHead(source, options);
            byte delimiter = source.Delimiter ?? (byte?)options.Delimiter ?? head.StatedDelimiter
                ?? DelimiterFinder.Find(head, options.DecimalMark, warnings);
            var sample = new TableSample(head, delimiter, SampleRows, ReadLimits.Channels);
            if (sample.NumberRows.Count == 0)
            {
                throw NoNumbers(sample, source.LineWord);
            }

            if (options.Layout is ChannelLayout.Rows || (options.Layout is null && RowsAreChannels(sample)))
            {
                return OpenTransposed(source, head, sample, options, warnings);
            }

            if (sample.NumberRows.Exists(row => row.Filled > ReadLimits.Channels))
            {
                throw new InvalidDataException(
                    $"The table has more than {ReadLimits.Channels} columns, the limit. If each row is a channel, set "
                    + "ReadOptions.Layout to rows.");
            }

            TableHeader header = new HeaderFinder(sample, source.LineWord, warnings).Find(options.Header);
            var cells = new CellReader(sample, header.FirstLine, source, options.DecimalMark, warnings);
            header = header with
            {
                Rate = options.SampleRate is not null ? null
                    : header.Rate ?? StatedRate.Find(sample, header, cells, source.LineWord, warnings),
            };
            var roles = new ColumnRoles(sample, header, cells, options.TimeColumn, warnings);
            CheckEncoding(sample, header, warnings);

            // Where there are times, it is they that show whether a moment is missing.
            bool blankIsMissing = !options.SkipBlankLines && roles.Axis is null
                && !IsDoubleSpaced(sample, header.FirstLine);
            var layout = new TableLayout(
                delimiter, header.FirstLine, roles.Width, roles.Signals[^1], blankIsMissing, source.LineWord);
            var table = new TableDecoder(
                source, head, layout, header, roles, cells, options.SampleRate is not null, warnings);
            if (!table.IsReversed)
            {
                return table;
            }

            warnings.Add("reversed", "The newest row comes first, so the rows are read from the last to the first.");
            return new ReversedDecoder(table);
        }
        catch
        {
            source.Close();
            throw;
        }
    }

    /// <summary>Time is the longer axis, but a small or named table is more likely just short.</summary>
    private static bool RowsAreChannels(TableSample sample)
    {
        SampleRow row = sample.NumberRows.Find(other => other.Width == sample.Width) ?? sample.NumberRows[0];
        int above = sample.Above(sample.Rows.IndexOf(row));
        bool named = above >= 0 && sample.Rows[above].Filled >= row.Filled - 1 && sample.Rows[above].Texts > 1;
        double rows = sample.NumberRows.Count / sample.Coverage;
        int numbers = row.Numbers + Math.Max(row.Filled - ReadLimits.Channels, 0);
        return row.Filled > ReadLimits.Channels || sample.NumberRows[^1].Numbers > 100 * Math.Max(rows, row.Numbers)
            || (named ? numbers >= 32 * rows : numbers > rows && (rows == 1 || numbers >= 16));
    }

    private static Decoder OpenTransposed(
        TextSource source, TextHead head, TableSample sample, ReadOptions options, WarningList warnings)
    {
        int longest = sample.NumberRows.Max(row => row.Numbers);
        head.Text.MoveTo(sample.NumberRows.First(row => 4 * row.Numbers >= longest).Offset);
        var turned = new TransposedText(source, head.Text, sample.Delimiter);
        if (options.Layout is null && turned.Rows > 1)
        {
            warnings.Add(
                "layout",
                "The table is wider than it is long, so each row is read as a channel. If that is wrong, set "
                + "ReadOptions.Layout to columns.");
        }

        return Open(turned, options with { Layout = ChannelLayout.Columns, SkipLines = 0 }, warnings);
    }

    private static bool IsDoubleSpaced(TableSample sample, long firstLine)
    {
        List<SampleRow> rows = sample.Rows.FindAll(row => row.HasContent && row.Line >= firstLine);
        for (int i = 1; i < rows.Count; i++)
        {
            if (rows[i].Line != rows[i - 1].Line + 2)
            {
                return false;
            }
        }

        return rows.Count >= 8;
    }

    private static void CheckEncoding(TableSample sample, TableHeader header, WarningList warnings)
    {
        foreach (SampleRow row in sample.Rows)
        {
            for (int cell = 0; cell < row.Filled && row.Line < header.FirstLine; cell++)
            {
                if (!Utf8.IsValid(row[cell]) && Array.IndexOf(header.Names, row.Text(cell)) >= 0)
                {
                    warnings.Add(
                        "encoding",
                        $"The name {SafeText.Quote(row.Text(cell))} is not UTF-8, and is read as Windows-1252. If it "
                        + "looks wrong, set ReadOptions.Encoding.");
                    return;
                }
            }
        }
    }

    private static InvalidDataException NoNumbers(TableSample sample, string lineWord)
    {
        List<SampleRow> rows = sample.Rows.FindAll(row => row.HasContent);
        if (rows.Count == 0)
        {
            return new("The input holds no samples: it is empty, or all comments.");
        }

        SampleRow row = rows[Math.Min(1, rows.Count - 1)];
        string cell = $"{lineWord} {row.Line}: {SafeText.Quote(row.Text(row.Filled - 1))} is not a number";
        return new(rows.Count == 1
            ? $"The input holds no samples. {cell}, and nothing follows it."
            : $"The input holds no samples. {cell}. Save plain numbers, or check ReadOptions.Delimiter.");
    }
}
