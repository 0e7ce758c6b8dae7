namespace EvoSpec.Engine.IO;

/// <summary>A file or a pipe whose next bytes can be looked at before they are read.</summary>
internal sealed class ByteInput : ForwardStream
{
    private readonly List<IDisposable> owned = [];
    private ByteInput? outer;
    private Func<Stream>? reopen;
    private Stream source;
    private bool ownsSource;
    private long origin;
    private byte[] ahead = [];
    private int aheadStart;
    private int aheadEnd;

    public ByteInput(Stream source, bool ownsSource)
    {
        this.source = source;
        this.ownsSource = ownsSource;
        Path = (source as FileStream)?.Name;

        // Devices and the files of /proc claim to seek and to be empty, and are neither.
        if (source.CanSeek && source.Length > source.Position)
        {
            origin = source.Position;
            Size = source.Length - origin;
        }
    }

    /// <summary>The path of the file, where the source is one.</summary>
    public string? Path { get; }

    /// <summary>The number of bytes in all, or null for a pipe.</summary>
    public long? Size { get; private set; }

    /// <summary>The number of bytes before the next one to be read.</summary>
    public long Offset { get; private set; }

    /// <summary>Stops reading, wherever in a format's code that takes place.</summary>
    public CancellationToken Cancellation
    {
        get => outer?.Cancellation ?? field;
        set;
    }

    /// <summary>The fraction that has been read, of this input or else of the one that it comes from.</summary>
    public double? Progress => (double)Offset / Size ?? outer?.Progress;

    /// <summary>An input that this one holds or names, and which is cancelled and closed with it.</summary>
    /// <param name="open">Opens it at its start, and is called again to go back, unless this is a pipe.</param>
    public ByteInput Inner(Func<Stream> open) => Own(new ByteInput(open(), ownsSource: true)
    {
        outer = this,
        reopen = Size is null && reopen is null ? null : open,
    });

    /// <summary>Has something disposed of with this input.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Add(resource);
        return resource;
    }

    /// <summary>Reads unpacked data to its end, where its checksum is tested.</summary>
    public void Verify()
    {
        if (outer is not null && Size is null)
        {
            MoveTo(long.MaxValue);
            outer.Verify();
        }
    }

    /// <summary>The next bytes, which stay unread. There are fewer than asked for only at the end.</summary>
    public ArraySegment<byte> Peek(int count)
    {
        count = (int)Math.Min(count, Size - Offset ?? count);
        int held = aheadEnd - aheadStart;
        if (held < count)
        {
            byte[] larger = GC.AllocateUninitializedArray<byte>(count);
            ahead.AsSpan(aheadStart, held).CopyTo(larger);
            held += source.ReadAtLeast(larger.AsSpan(held), count - held, throwOnEndOfStream: false);
            (ahead, aheadStart, aheadEnd) = (larger, 0, held);
        }

        return new(ahead, aheadStart, Math.Min(count, held));
    }

    public override int Read(Span<byte> buffer)
    {
        Cancellation.ThrowIfCancellationRequested();
        int count = Math.Min(buffer.Length, aheadEnd - aheadStart);
        if (count > 0)
        {
            ahead.AsSpan(aheadStart, count).CopyTo(buffer);
            aheadStart += count;
        }
        else
        {
            // A file that is still being written is read as it was when it was opened.
            count = source.Read(buffer[..(int)Math.Min(buffer.Length, Size - Offset ?? buffer.Length)]);
        }

        Offset += count;
        return count;
    }

    /// <summary>Fills the buffer, or as much of it as the input has left, and returns the count.</summary>
    public int Fill(Span<byte> buffer) => ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);

    /// <summary>Goes to an offset, or to the end if that comes first. A pipe goes forwards only.</summary>
    public void MoveTo(long offset)
    {
        if (Size is { } size)
        {
            if (offset != Offset)
            {
                Offset = Math.Min(offset, size);
                source.Position = origin + Offset;
                aheadStart = aheadEnd;
            }

            return;
        }

        if (offset < Offset && reopen is not null)
        {
            source.Dispose();
            (source, Offset, aheadStart) = (reopen(), 0, aheadEnd);
        }

        Span<byte> skipped = stackalloc byte[4096];
        while (Offset < offset && Read(skipped[..(int)Math.Min(skipped.Length, offset - Offset)]) > 0)
        {
        }
    }

    /// <summary>Copies the rest of a pipe to a temporary file, for a format that cannot be read in order.</summary>
    /// <returns>The input as a stream that can seek.</returns>
    public Stream MakeSeekable()
    {
        if (Size is null)
        {
            FileStream copy = ScratchFile.Create();
            long offset = Offset;
            try
            {
                byte[] buffer = new byte[1 << 16];
                for (int count; (count = Fill(buffer)) > 0;)
                {
                    copy.Write(buffer, 0, count);
                    if (outer is not null && copy.Position > ReadLimits.Unpacked)
                    {
                        throw new InvalidDataException(
                            $"The data unpacks to more than {ReadLimits.Unpacked >> 30} GiB, the limit for a "
                            + "temporary file. Unpack it, or save it without compression.");
                    }
                }

                copy.Position = 0;
            }
            catch
            {
                copy.Dispose();
                throw;
            }

            CloseSource();
            (source, ownsSource, origin, Size, Offset) = (copy, true, -offset, Offset, offset);
        }

        return source;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            owned.ForEach(resource => resource.Dispose());
            CloseSource();
        }

        base.Dispose(disposing);
    }

    private void CloseSource()
    {
        if (ownsSource)
        {
            source.Dispose();
        }
    }
}
