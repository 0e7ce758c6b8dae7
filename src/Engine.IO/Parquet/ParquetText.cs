using System.Text;
using System.Text.RegularExpressions;

namespace EvoSpec.Engine.IO;

/// <summary>A Parquet table as tab-separated text, so that its times and labels follow the rules for tables.</summary>
/// <remarks>
/// Parquet.Net 6.1 is not used: it holds a whole row group, takes gigabytes for some damaged files, and reads
/// the truth values of version 2 pages as all false.
/// </remarks>
internal sealed partial class ParquetText : TextSource
{
    private const int Optional = 1;
    private const int Repeated = 2;

    private readonly ByteInput input;
    private readonly List<ParquetField> fields = [];
    private readonly ThriftStruct[] groups;
    private readonly double rows;
    private HashSet<int> ignored = [];
    private long written;

    private ParquetText(ByteInput input, WarningList warnings)
    {
        this.input = input;
        input.MakeSeekable();
        long end = input.Size!.Value - 8;
        input.MoveTo(Math.Max(end, 0));
        long size = input.Peek(8) is [_, _, _, _, 0x50, 0x41, 0x52, 0x31] tail && new ByteCursor(tail).Fixed(4) is var n
            && n <= Math.Min(end, ReadLimits.ParquetFooter)
                ? n
                : throw ByteCursor.Damaged("it is cut short, or its footer is encrypted or past the limit");
        input.MoveTo(end - size);
        var footer = ThriftStruct.Read(new(input.Peek((int)size)));
        string pandas = Array.Find(footer.List<ThriftStruct>(5), pair => pair.Text(1) == "pandas")?.Text(2) ?? "";
        ReadSchema(footer.List<ThriftStruct>(2), pandas, warnings);
        groups = footer.List<ThriftStruct>(4);
        rows = groups.Sum(group => (double)group.Count(3));
        Damage.CheckExpansion(rows * fields.Count, input.Size.Value);
        if (rows * fields.Count == 0)
        {
            throw Damage.NoSamples();
        }
    }

    public override string LineWord => "Row";

    public override double? Progress => written / rows;

    public static Decoder Open(ByteInput input, ReadOptions options, WarningList warnings) => TableFile.Open(
        new ParquetText(input, warnings),
        options with { Header = true, Layout = ChannelLayout.Columns, DecimalMark = '.' },
        warnings);

    public override void Ignore(IEnumerable<int> columns) => ignored = [.. columns];

    public override Stream Open()
    {
        IEnumerator<StringBuilder> lines = Lines().GetEnumerator();
        return new LineStream(bytes =>
        {
            input.Cancellation.ThrowIfCancellationRequested();
            bool more = lines.MoveNext();
            bytes.Write(more ? Encoding.UTF8.GetBytes(lines.Current.ToString()) : []);
            return more;
        });
    }

    /// <summary>pandas saves elapsed times as plain integers, and says so in a note of its own.</summary>
    [GeneratedRegex("""
        "field_name": "([^"]*)", "pandas_type": "\w*", "numpy_type": "timedelta64\[([mun]?)s\]"
        """)]
    private static partial Regex ElapsedTimes();

    /// <summary>The schema is a tree, written depth first, whose leaves are the columns.</summary>
    private void ReadSchema(ThriftStruct[] schema, string pandas, WarningList warnings)
    {
        var elapsed = new Dictionary<string, long?>();
        foreach (Match match in ElapsedTimes().Matches(pandas))
        {
            elapsed[match.Groups[1].Value] =
                match.Groups[2].Value switch { "n" => 1_000_000_000, "u" => 1_000_000, "m" => 1000, _ => 1 };
        }

        (int next, int leaves) = (1, 0);
        void Read(ThriftStruct parent, string prefix, int depth, bool inList, int nesting)
        {
            for (long left = parent.Count(5); left > 0; left--)
            {
                ThriftStruct element = next < schema.Length && nesting < 64 && leaves < ReadLimits.Channels
                    ? schema[next++]
                    : throw ByteCursor.Damaged($"its schema is cut short, or has over {ReadLimits.Channels} columns");
                string name = prefix + element.Text(4);
                name = name[..Math.Min(name.Length, 256)];
                int levels = depth + (element.Number(3) is Optional or Repeated ? 1 : 0);
                bool repeats = inList || element.Number(3) == Repeated;
                if (element.Number(1) is null)
                {
                    Read(element, name + ".", levels, repeats, nesting + 1);
                }
                else if (repeats)
                {
                    leaves++;
                    warnings.Add("list", $"Column {SafeText.Quote(name.Split('.')[0])} holds lists, and is left out.");
                }
                else
                {
                    // pandas puts an index with no name last, where CSV has it first.
                    bool isIndex = name == "__index_level_0__";
                    fields.Insert(isIndex ? 0 : fields.Count, new(element, elapsed.GetValueOrDefault(name))
                    {
                        Name = isIndex ? "" : name,
                        Index = leaves++,
                        Depth = levels,
                    });
                }
            }
        }

        Read(schema.FirstOrDefault() ?? throw ByteCursor.Damaged("it has no schema"), "", 0, false, 0);
    }

    /// <summary>Gives the text in pieces of whole lines.</summary>
    private IEnumerable<StringBuilder> Lines()
    {
        var text = new StringBuilder().AppendJoin('\t', fields.Select(f => ParquetField.Quoted(f.Name))).Append('\n');
        written = 0;
        foreach (ThriftStruct group in groups)
        {
            (ThriftStruct[] chunks, var pages) = (group.List<ThriftStruct>(1), new ParquetPages(input));
            List<IEnumerator<ParquetValue?>> columns = fields.ConvertAll(field => pages.Read(
                field,
                chunks.ElementAtOrDefault(field.Index)?.Part(3) is { } chunk && chunk.Number(1) == field.Type
                    && chunk.Number(5) == group.Count(3)
                    ? chunk
                    : throw ByteCursor.Damaged("a row group does not fit the schema")).GetEnumerator());
            for (long left = group.Count(3); left > 0; left--, written++)
            {
                for (int i = 0; i < columns.Count; i++)
                {
                    if (!columns[i].MoveNext() || columns[i].Current is not { } value)
                    {
                        text.Append("NaN");
                    }
                    else if (ignored.Contains(i))
                    {
                        text.Append('0');
                    }
                    else
                    {
                        fields[i].Write(value, text);
                    }

                    text.Append(i + 1 < columns.Count ? '\t' : '\n');
                }

                if (text.Length > 1 << 14)
                {
                    yield return text;
                    text.Clear();
                }
            }
        }

        yield return text;
    }
}
