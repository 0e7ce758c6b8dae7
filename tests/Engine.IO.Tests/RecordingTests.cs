using System.Runtime.InteropServices;
using System.Text;

namespace EvoSpec.Engine.IO.Tests;

public sealed class RecordingTests
{
    [Fact]
    public void RawSamplesOfEachTypeAreRead()
    {
        Assert.Equal([1.5, -2], Contents.Of(Bytes(1.5f, -2f), new() { Raw = RawFormat.F32 }).Only);
        Assert.Equal([0.1], Contents.Of(Bytes(0.1), new() { Raw = RawFormat.F64 }).Only);
        Assert.Equal([int.MinValue], Contents.Of(Bytes(int.MinValue), new() { Raw = RawFormat.I32 }).Only);
        var read = Contents.Of(Bytes<short>(1, -2, 3, -4, 5), new() { Raw = RawFormat.I16, RawChannels = 2 });
        Assert.Equal([[1, 3], [-2, -4]], read.Samples);
        Assert.Contains("ReadOptions.RawChannels", read.Warnings);
        Assert.Contains("has a header", Contents.Of(Fixture.Bytes("i16.wav"), new() { Raw = RawFormat.I16 }).Warnings);
    }

    [Fact]
    public void OtherFormatsAreNamedWithTheWayOut()
    {
        Assert.Contains(
            "ReadOptions.Raw", Contents.ErrorOf(Bytes([.. Enumerable.Range(0, 500).Select(i => Math.Sin(i))])));
        Assert.Contains(
            "ReadOptions.Raw", Contents.ErrorOf(Bytes([.. Enumerable.Range(0, 500).Select(i => (short)(i % 99))])));
        Assert.Contains("Unpack", Contents.ErrorOf([0x28, 0xB5, 0x2F, 0xFD]));
        Assert.Contains("MATLAB", Contents.ErrorOf("MATLAB 5.0 MAT-file"));
    }

    [Fact]
    public void TextThatStartsLikeEdfIsText() =>
        Assert.Equal(2, Contents.Of("0       1.5\n7       2.5\n").Channels.Length);

    [Fact]
    public void AChannelIsFoundByNameOrNumber()
    {
        using Recording recording = Open("Fz,1,Cz\n1.5,2,3\n4.5,5,6\n");
        Assert.Equal([1, 2, 3, 3], "fz 1 3 Cz".Split(' ').Select(name => recording.GetChannel(name).Number));
        foreach (string? wrong in new[] { null, "0", "4", "Pz" })
        {
            var error = Assert.Throws<ArgumentException>("channel", () => recording.GetChannel(wrong));
            Assert.Contains("1 'Fz', 2 '1', 3 'Cz'", error.Message);
        }
    }

    [Theory]
    [InlineData("utf-8", 10)]
    [InlineData("utf-8", 200_000)]
    [InlineData("utf-16", 200_000)]
    public void AFileIsReadAgainAndAgain(string encoding, int rows)
    {
        using var folder = new TemporaryFolder();
        var lines = Enumerable.Range(0, rows).Select(i => $"{i},{i % 7},{i % 5}").Prepend("time,a,b");
        File.WriteAllLines(folder.File("x.wav"), lines, Encoding.GetEncoding(encoding));
        using var recording = Recording.Open(folder.File("x.wav"));
        ISignalSource first = recording.ReadSignal(recording.Channels[0]);
        double[] three = new double[3];
        Assert.Equal((3, 3, 5.0), (first.Read(three), first.Read(three), three[2]));

        var progress = new Fractions();
        double[] second = recording.ReadAll(recording.Channels[1], progress);
        Assert.True(Enumerable.Range(0, rows).Select(i => (double)(i % 5)).SequenceEqual(second));
        Assert.Equal(progress.Order(), progress);
        Assert.Equal(1, progress[^1]);
    }

    [Fact]
    public void APipeIsReadOnce()
    {
        using var recording = Recording.Open(new Pipe(Fixture.Bytes("i16.wav")));
        Assert.Equal(24, recording.ReadAll(recording.Channels[0]).Length);
        Assert.Throws<InvalidOperationException>(() => recording.ReadAll(recording.Channels[1]));
    }

    [Fact]
    public void CancellationStopsAPass()
    {
        using var stop = new CancellationTokenSource();
        using Recording recording = Open("1\n2\n");
        BlockReader blocks = recording.ReadBlocks(recording.Channels, null, stop.Token);
        stop.Cancel();
        Assert.Throws<OperationCanceledException>(() => blocks.Read());
    }

    [Fact]
    public void PositionsPassTwoToThe31InBoundedMemory()
    {
        const long Length = (1L << 31) + 5;
        using var recording = Recording.Open(new Unfilled(8 * Length), new() { Raw = RawFormat.F64 });
        long before = GC.GetAllocatedBytesForCurrentThread();
        BlockReader blocks = recording.ReadBlocks(recording.Channels);
        while (blocks.Read())
        {
        }

        Assert.Equal(Length, blocks.Position(0));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2 << 20);
    }

    [Fact]
    public void BadOptionsAreNamed()
    {
        Assert.Throws<ArgumentException>("SampleRate", () => Contents.Of("1", new() { SampleRate = 0 }));
        Assert.Throws<ArgumentException>("RawChannels", () => Contents.Of("1", new() { RawChannels = 2 }));
        Assert.Throws<ArgumentException>("Delimiter", () => Contents.Of("1", new() { Delimiter = '7' }));
        Assert.Throws<ArgumentException>("DecimalMark", () => Contents.Of("1", new() { DecimalMark = ';' }));
    }

    private static Recording Open(string text) => Recording.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static byte[] Bytes<T>(params T[] values)
        where T : unmanaged => MemoryMarshal.AsBytes<T>(values).ToArray();

    private sealed class Fractions : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }

    /// <summary>A long pipe that costs nothing, since it leaves the reader's buffer as it is.</summary>
    private sealed class Unfilled(long left) : ForwardStream
    {
        public override int Read(Span<byte> buffer)
        {
            int count = (int)Math.Min(left, buffer.Length);
            left -= count;
            return count;
        }
    }
}
