using System.Globalization;
using CsCheck;

namespace EvoSpec.Engine.IO.Tests;

/// <summary>Damages files at random, from a fixed seed, and holds the readers to a result or one clear line.</summary>
internal static class Mutation
{
    /// <summary>The rounds are multiplied by this, for a longer run than `dotnet test` has time for.</summary>
    private static readonly int Effort =
        int.Parse(Environment.GetEnvironmentVariable("EVOSPEC_MUTATIONS") ?? "1", CultureInfo.InvariantCulture);

    private static readonly Gen<byte> Ends = Gen.Int[0, 3].Select(i => ((byte[])[0, 1, 0x7F, 0xFF])[i]);

    /// <summary>Overwrites a few places, often near the start and with bytes that mean something; may cut.</summary>
    public static Gen<byte[]> Damage(byte[] file)
    {
        Gen<int> place = Gen.OneOf(Gen.Int[0, file.Length - 1], Gen.Int[0, Math.Min(file.Length, 128) - 1]);
        byte[] telling = [.. "0199-+.,;:/e\"# \t\r\n\0"u8, 0xFF];
        Gen<byte> value = Gen.OneOf(Gen.Byte, Gen.Int[0, telling.Length - 1].Select(i => telling[i]));
        Gen<int> length = Gen.OneOf(Gen.Const(file.Length), Gen.Const(file.Length), Gen.Int[0, file.Length]);
        return Gen.Select(Gen.Select(place, value, Gen.Int[1, 4]).Array[0, 4], length, (edits, cut) =>
        {
            byte[] damaged = [.. file];
            foreach ((int at, byte b, int run) in edits)
            {
                damaged.AsSpan(at, Math.Min(run, file.Length - at)).Fill(b);
            }

            return damaged[..cut];
        });
    }

    /// <summary>Overwrites a few places anywhere, with the ends of a byte's range as often as not.</summary>
    public static Gen<byte[]> Scatter(byte[] file) => Gen
        .Select(Gen.Int[0, file.Length - 1], Gen.OneOf(Gen.Byte, Ends), Gen.Int[1, 4])
        .Array[1, 3].Select(edits =>
        {
            byte[] damaged = [.. file];
            Array.ForEach(edits, e => damaged.AsSpan(e.Item1, Math.Min(e.Item3, file.Length - e.Item1)).Fill(e.Item2));
            return damaged;
        });

    /// <param name="files">The damaged files.</param>
    /// <param name="count">How many to try.</param>
    /// <param name="options">For every one.</param>
    /// <param name="open">Opens one, where that is not from memory or a pipe by turns.</param>
    /// <param name="mayReserve">
    /// Lets a library ask for memory that it never touches. Under CI's cap on the heap that must give a clear error.
    /// </param>
    public static void Check(
        Gen<byte[]> files,
        int count,
        ReadOptions? options = null,
        Func<byte[], Stream>? open = null,
        bool mayReserve = false)
    {
        var random = new PCG(1, 2024);
        (byte[] file, string? fault, int round) = ([], null, 0);
        var reader = new Thread(() =>
        {
            for (; round < count * Effort && fault is null; round++)
            {
                file = files.Generate(random, null, out _);
                using Stream stream = open?.Invoke(file) ?? (round % 2 == 0 ? new MemoryStream(file) : new Pipe(file));
                long before = GC.GetAllocatedBytesForCurrentThread();
                Exception? error = Record.Exception(() => ReadThrough(stream, options));
                long taken = GC.GetAllocatedBytesForCurrentThread() - before;
                bool clear = error is null or InvalidDataException or ArgumentException { ParamName: "Variable" }
                    && error?.Message.Any(char.IsControl) != true;
                bool small = mayReserve || (taken <= 64 << 20 && error?.GetBaseException() is not OutOfMemoryException);
                fault = clear && small ? null : $"{taken >> 20} MiB, {error}";
            }
        });
        reader.IsBackground = true;
        reader.Start();

        // A library that loops for ever cannot be stopped, so it is watched from outside.
        for (int seen = -1; !reader.Join(TimeSpan.FromSeconds(30)) && fault is null; seen = round)
        {
            fault = round == seen ? "no end" : null;
        }

        Assert.True(fault is null, $"Round {round}: {fault}\nfrom {Convert.ToHexString(file)}");
    }

    private static void ReadThrough(Stream stream, ReadOptions? options)
    {
        using var recording = Recording.Open(stream, options);
        Assert.All(
            recording.Channels, channel =>
                Assert.True(channel.SampleRate is null or (> 0 and < double.PositiveInfinity)));
        BlockReader blocks = recording.ReadBlocks(recording.Channels);
        while (blocks.Read())
        {
            // A damaged date may leave a gap of weeks, which is within the limits but slow to read.
            if (recording.Format == RecordingFormat.MiniSeed && blocks.Position(0) > 1 << 18)
            {
                return;
            }
        }

        Assert.All(
            recording.Channels, (channel, i) => Assert.Equal(channel.Length ?? blocks.Position(i), blocks.Position(i)));
    }
}
