// Writes the Parquet fixtures with Apache Arrow's C++ writer, which pandas uses too: `dotnet run MakeParquet.cs`, in
// this folder. Each holds the signals a[i] = i*i mod 17 and b[i] = 5*i mod 11, for i below 24.
#:package ParquetSharp@25.0.1.2
#:property ManagePackageVersionsCentrally=false
#:property PublishAot=false

using ParquetSharp;

int[] steps = [.. Enumerable.Range(0, 24)];
int[] a = [.. steps.Select(i => i * i % 17)], b = [.. steps.Select(i => 5 * i % 11)];
DateTime start = new(2024, 1, 31, 23, 59, 58, DateTimeKind.Utc);

// As pandas lays out a frame: every column may hold nulls, and the index comes last.
foreach (Compression codec in new[] { Compression.Snappy, Compression.Zstd, Compression.Gzip, Compression.Lz4 })
{
    Write(
        codec.ToString().ToLowerInvariant(),
        settings => settings.Compression(codec),
        null,
        Of("a", a.Select(x => x == 8 ? null : (double?)x)),
        Of("label", steps.Select(i => $"# \"left\",\t{(char)('a' + i)}")),
        Of("b", b.Select(x => (long?)x)),
        Of("__index_level_0__", steps.Select(i => (DateTime?)start.AddMilliseconds(250 * i))));
}

Write(
    "types",
    settings => settings.DisableDictionary().Compression(Compression.Brotli)
        .DataPageVersion(ParquetDataPageVersion.V2)
        .Encoding("delta", Encoding.DeltaBinaryPacked).Encoding("split", Encoding.ByteStreamSplit),
    null,
    Of("time_ms", steps.Select(i => 8 * i)),
    Of("delta", a.Select(x => x - 8L)),
    Of("split", a.Select(x => x / 4f)),
    Of("unsigned", a.Select(x => uint.MaxValue - (uint)x)),
    Of("small", a.Select(x => (sbyte)-x)),
    Of("flag", a.Select(x => x > 8)),
    Of("money", a.Select(x => (x - 8) / 100m), LogicalType.Decimal(29, 2)),
    Of("list", a.Select(x => new[] { x, x })));

Write(
    "elapsed",
    settings => settings.Compression(Compression.Uncompressed),
    """{"columns": [{"name": "t", "field_name": "t", "pandas_type": "object", "numpy_type": "timedelta64[ns]"}]}""",
    Of("t", steps.Select(i => i * 2_000_000L)),
    Of("a", a));

// Longer than the part of a table that is looked at first.
IEnumerable<int> many = Enumerable.Range(0, 70_000);
Write(
    "long",
    settings => settings.Compression(Compression.Zstd).WriteBatchSize(10_000),
    null,
    Of("a", many.Select(i => a[i % 17] / 3.0)),
    Of("b", many.Select(i => b[i % 11] / 3.0)));

static (Column Column, Action<ColumnWriter, Range> Write) Of<T>(
    string name, IEnumerable<T> values, LogicalType? type = null)
{
    return (new Column<T>(name, type), Write);

    void Write(ColumnWriter column, Range rows)
    {
        using LogicalColumnWriter<T> writer = column.LogicalWriter<T>();
        writer.WriteBatch(values.ToArray()[rows]);
    }
}

static void Write(
    string name,
    Func<WriterPropertiesBuilder, WriterPropertiesBuilder> choose,
    string? pandas,
    params (Column Column, Action<ColumnWriter, Range> Write)[] columns)
{
    using var settings = new WriterPropertiesBuilder();
    using var file = new ParquetFileWriter(
        $"../Fixtures/{name}.parquet",
        [.. columns.Select(column => column.Column)],
        choose(settings.WriteBatchSize(8).DataPagesize(1)).Build(),
        pandas is null ? null : new Dictionary<string, string> { ["pandas"] = pandas });
    foreach (Range rows in new[] { ..19, 19.. })
    {
        using RowGroupWriter group = file.AppendRowGroup();
        Array.ForEach(columns, column => column.Write(group.NextColumn(), rows));
    }

    file.Close();
}
