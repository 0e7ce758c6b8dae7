using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.IO;

/// <summary>Reads the chosen columns of a table, and checks its times as they pass.</summary>
internal sealed class TableDecoder : Decoder
{
    private readonly TextSource source;
    private readonly TextHead head;
    private readonly TableLayout layout;
    private readonly List<int> signals;
    private readonly CellReader cells;
    private readonly TimeAxis? axis;
    private readonly EventRows? events;
    private readonly WarningList warnings;
    private readonly TimeColumn? times;
    private readonly TimeMarks? marks;
    private TimeLog? log;
    private DataRows? rows;
    private int[] columns = [];

    public TableDecoder(
        TextSource source,
        TextHead head,
        TableLayout layout,
        TableHeader header,
        ColumnRoles roles,
        CellReader cells,
        bool rateIsGiven,
        WarningList warnings)
    {
        (this.source, this.head, this.layout, signals) = (source, head, layout, roles.Signals);
        (this.cells, this.warnings, times) = (cells, warnings, roles.Axis);
        if (roles.Axis is { } time)
        {
            axis = new TimeAxis(time, header.Rate, rateIsGiven, layout.LineWord, warnings);
            marks = new TimeMarks(time);
            events = roles.DenseSignals() is [_, ..] dense ? new EventRows(dense, time, axis, cells) : null;
        }

        // The head gives the rate and, if it is all there is, the length.
        long length = 0;
        DataRows first = Begin(head.Read(layout.Delimiter));
        for (; (head.IsWhole || axis is not null) && first.MoveNext(); length++)
        {
            axis?.Collect(first.Row, events?.IsOnlyNote(first.Row) == true);
        }

        if (head.IsWhole && length == 0)
        {
            throw new InvalidDataException("The table holds no samples below its header.");
        }

        double? rate = axis?.Fit();
        if (rate is null && header.Rate is { } stated)
        {
            rate = stated.Hertz;
            warnings.Add("stated", FormattableString.Invariant(
                $"The rate, {rate:G9} Hz, is from {stated.Source}. ReadOptions.SampleRate sets another."));
        }

        IsReversed = axis?.IsReversed == true || roles.DatesFall;
        Channels = signals.ConvertAll(column => new Channel
        {
            Name = header.Name(column),
            Unit = header.Unit(column),
            SampleRate = rate,
            Length = head.IsWhole ? axis?.Collected ?? length : null,
        }).ToArray();
    }

    /// <summary>Whether the newest row comes first. The rows are still given in the order of the file.</summary>
    public bool IsReversed { get; }

    public override Channel[] Channels { get; }

    public override Clock? Clock => marks?.ToClock(axis!.DayFirst, IsReversed);

    public override double? Progress => source.Progress;

    public override void Start(int[] channels)
    {
        columns = new int[channels.Length];
        for (int slot = 0; slot < columns.Length; slot++)
        {
            columns[slot] = signals[channels[slot]];
        }

        source.Ignore(signals.Except(columns));
        log = null;
        axis?.Restart();
        marks?.Restart();
        ByteInput text = rows is null || head.IsWhole ? head.Text : new ByteInput(source.Open(), ownsSource: false);
        rows = Begin(head.IsWhole ? head.Read(layout.Delimiter) : new RowReader(text, layout.Delimiter));
    }

    public override bool Next(SampleBlock block)
    {
        int capacity = Math.Max(SampleBlock.Samples / columns.Length, 64);
        capacity = (int)Math.Min(capacity, Channels[0].Length ?? capacity);
        for (int slot = 0; slot < columns.Length; slot++)
        {
            block.Resize(slot, capacity);
        }

        int count = 0;
        while (count < capacity && rows!.MoveNext())
        {
            ReadRow(rows, block, count++);
        }

        for (int slot = 0; slot < columns.Length; slot++)
        {
            block.Resize(slot, count);
        }

        if (count < capacity)
        {
            axis?.End();
        }

        return count > 0;
    }

    public override TimeLabels? KeepTimes() => (log = times is null ? null : new TimeLog(times)) is { } kept
        ? (sample, _) => kept[IsReversed ? kept.Count - 1 - sample : sample]
        : null;

    public override void Close() => source.Close();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadRow(DataRows moment, SampleBlock block, int index)
    {
        RowReader row = moment.Row;
        axis?.Check(row);
        marks?.Add(row);
        log?.Add(row);
        for (int slot = 0; slot < columns.Length; slot++)
        {
            int column = columns[slot];
            block.Set(slot, index, moment.IsBlank ? double.NaN : cells.Read(row[column], row.Line, column));
        }
    }

    private DataRows Begin(RowReader reader)
    {
        reader.SkipTo(layout.FirstLine);
        return new DataRows(reader, layout, events, warnings);
    }
}
