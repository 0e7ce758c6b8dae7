using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>A file of text, without its byte-order mark, and recoded where its encoding needs that.</summary>
internal sealed class TextFile : TextSource
{
    private readonly ByteInput input;
    private readonly Encoding? encoding;
    private readonly int start;

    public TextFile(ByteInput input, ReadOptions options)
    {
        this.input = input;
        (encoding, start) = TextEncoding.Detect(input.Peek(4096), options.Encoding);
    }

    public override string LineWord => "Line";

    public override double? Progress => (double)input.Offset / input.Size;

    public override byte? Delimiter => null;

    public static bool Matches(ReadOnlySpan<byte> head, ReadOptions options)
    {
        head = head[..Math.Min(head.Length, 4096)];
        (Encoding? encoding, _) = TextEncoding.Detect(head, options.Encoding);
        return !IsBinary(encoding is null ? head : Encoding.UTF8.GetBytes(encoding.GetString(head)));
    }

    public override Stream Open()
    {
        input.MoveTo(start);
        return encoding is null
            ? input
            : Encoding.CreateTranscodingStream(input, encoding, Encoding.UTF8, leaveOpen: true);
    }

    /// <summary>About one byte in ten of binary samples is a control character; text has next to none.</summary>
    private static bool IsBinary(ReadOnlySpan<byte> head)
    {
        head = head.TrimEnd((byte)0);
        int controls = 0;
        foreach (byte b in head)
        {
            controls += b is < 32 and not ((>= 9 and <= 13) or 26 or 27 or 31) ? 1 : 0;
        }

        return head.IsEmpty || controls > 2 + (head.Length / 100);
    }
}
