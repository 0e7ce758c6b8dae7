namespace EvoSpec.Engine.IO;

/// <summary>How an array of one or two dimensions is taken as channels.</summary>
/// <param name="InRows">Whether the first index is the channel.</param>
/// <param name="Channels">The number of channels.</param>
/// <param name="Length">The samples in each.</param>
internal sealed record ArrayShape(bool InRows, int Channels, long Length)
{
    public static ArrayShape Of(long[] shape, ChannelLayout? layout, WarningList warnings)
    {
        if (shape.Length is not (1 or 2))
        {
            throw new InvalidDataException($"The array has {shape.Length} dimensions. Save one with 1 or 2.");
        }

        (long rows, long columns) = (shape[0], shape.Length == 2 ? shape[1] : 1);
        bool inRows = shape.Length == 2 && (layout is null ? columns > rows : layout is ChannelLayout.Rows);
        (long channels, long length) = inRows ? (rows, columns) : (columns, rows);
        if (channels <= 0 || length <= 0)
        {
            throw new InvalidDataException("The array is empty.");
        }

        if (channels > ReadLimits.Channels)
        {
            throw new InvalidDataException(
                $"The array has {channels} channels, and the limit is {ReadLimits.Channels}. Save fewer, or check "
                + "ReadOptions.Layout.");
        }

        // Nobody mistakes which axis of 8 by 100,000 is time, but 200 by 300 can be either.
        if (layout is null && channels > 1 && length / channels < 10)
        {
            warnings.Add(
                "layout",
                $"The array is {rows} by {columns}, and each {(inRows ? "row" : "column")} is read as a channel. "
                + $"If that is wrong, set ReadOptions.Layout to {(inRows ? "columns" : "rows")}.");
        }

        return new(inRows, (int)channels, length);
    }

    /// <param name="input">Stands at the first element.</param>
    /// <param name="type">The type of every element.</param>
    /// <param name="fortranOrder">Whether the first index runs fastest.</param>
    /// <param name="atEnd">Called once, with the input just past the array: for a pipe, when it has been read.</param>
    public Decoder Open(ByteInput input, SampleType type, bool fortranOrder, Action? atEnd = null)
    {
        InvalidDataException CutShort() => new(
            $"The array is cut short: its header claims {Length} samples a channel, more than the file holds. "
            + "Copy or save it again.");
        (long start, long frameBytes) = (input.Offset, Channels * type.Size);
        long bytes = Length <= long.MaxValue / 2 / frameBytes ? Length * frameBytes : throw CutShort();
        bool interleaved = Channels == 1 || InRows == fortranOrder;
        if (!interleaved)
        {
            input.MakeSeekable();
        }

        if (input.Size is { } size)
        {
            input.MoveTo(bytes <= size - start ? start + bytes : throw CutShort());
            atEnd?.Invoke();
            input.MoveTo(start);
            atEnd = null;
        }

        return interleaved
            ? new InterleavedDecoder(input, type, Channels, null, bytes, _ => throw CutShort()) { AtEnd = atEnd }
            : new PlanarDecoder(input, type, Channels, Length);
    }
}
