using System.Runtime.InteropServices;
using System.Text;

namespace EvoSpec.Engine.IO.Tests;

public sealed class NpyTests
{
    public static TheoryData<string> Types => ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8", "f16"];

    [Theory]
    [MemberData(nameof(Types))]
    public void EveryTypeIsReadInBothOrders(string type)
    {
        double[][] expected = type[0] == 'u' ? Fixture.Signals() : Fixture.Signals(-8, type[0] == 'f' ? 0.25 : 1);
        Assert.Equal(expected, Contents.Of(Fixture.Bytes($"{type}-little-c.npy")).Samples);
        Assert.Equal(expected, Contents.Of(Fixture.Bytes($"{type}-big-fortran.npy")).Samples);
    }

    [Theory]
    [InlineData("rows-c.npy")]
    [InlineData("rows-fortran.npy")]
    [InlineData("version3.npy")]
    public void TimeIsTheLongerAxis(string name) =>
        Assert.Equal(Fixture.Signals(), Contents.Of(Fixture.Bytes(name)).Samples);

    [Fact]
    public void TheLayoutCanBeStatedAndADoubtfulOneIsReported()
    {
        Assert.Equal(
            24, Contents.Of(Fixture.Bytes("rows-c.npy"), new() { Layout = ChannelLayout.Columns }).Channels.Length);
        Assert.Contains("ReadOptions.Layout", Contents.Of(Array("|b1", "3, 4", new byte[12])).Warnings);
    }

    [Fact]
    public void LargeUnsignedNumbersStayPositive() =>
        Assert.Equal(
            [Math.ScaleB(1, 64)], Contents.Of(Array("<u8", "1L,", BitConverter.GetBytes(ulong.MaxValue))).Only);

    [Fact]
    public void LongChannelsInRowsAreReadInStep()
    {
        int[] values = [.. Enumerable.Range(0, 150_000)];
        var read = Contents.Of(Array("<i4", "3, 50000", MemoryMarshal.AsBytes<int>(values).ToArray()));
        Assert.Equal(values.Select(n => (double)n), read.Samples.SelectMany(x => x));
    }

    [Theory]
    [InlineData("<c16", "2,", "complex")]
    [InlineData("|O", "2,", "object")]
    [InlineData("<U3", "2,", "'<U3'")]
    [InlineData("<f8", "", "0 dimensions")]
    [InlineData("<f8", "2, 2, 1", "3 dimensions")]
    [InlineData("<f8", "0,", "empty")]
    [InlineData("<f8", "-4,", "'-4'")]
    [InlineData("<f8", "5,", "cut short")]
    [InlineData("<f8", "2, 4000000000000", "cut short")]
    [InlineData("<f8", "9000000000000000000,", "cut short")]
    [InlineData("<f8", "100000, 100000", "limit")]
    public void WhatCannotBeReadIsNamed(string type, string shape, string cause) =>
        Assert.Contains(cause, Contents.ErrorOf(Array(type, shape, new byte[32])));

    [Fact]
    public void AppendedArraysAreReportedAndCanBeJoinedOrChosen()
    {
        byte[] file = Fixture.Bytes("appended.npy");
        var first = Contents.Of(file);
        Assert.Equal(Fixture.Signals().Select(x => x[..21]), first.Samples);
        Assert.Contains("ReadOptions.Variable to all", first.Warnings);
        var all = Contents.Of(file, new() { Variable = "all" });
        Assert.Equal(Fixture.Signals(), all.Samples);
        Assert.Equal("", all.Warnings);
        Assert.Equal(Fixture.Signals().Select(x => x[21..]), Contents.Of(file, new() { Variable = "2" }).Samples);
        Assert.Contains(
            "cannot be joined",
            Contents.ErrorOf([.. file, .. Fixture.Bytes("vector.npy")], new() { Variable = "all" }));
    }

    [Theory]
    [InlineData("vector.npy")]
    [InlineData("rows-c.npy")]
    public void BytesAfterTheArrayAreReported(string name) =>
        Assert.Contains("goes on past", Contents.Of([.. Fixture.Bytes(name), .. new byte[16]]).Warnings);

    [Fact]
    public void TheWriterGivesNumPysOwnBytes()
    {
        double[][] signals = Fixture.Signals();
        var matrix = new MemoryStream();
        using var rows = new NpyWriter<double>(matrix, 2);
        Enumerable.Range(0, 24).ToList().ForEach(i => rows.Write([signals[0][i], signals[1][i]]));
        Assert.Throws<ArgumentException>("rows", () => rows.Write([1]));
        rows.Complete();
        Assert.Equal(Fixture.Bytes("matrix.npy"), matrix.ToArray());

        // This stream changes no byte and cannot seek, like a pipe.
        var vector = new MemoryStream();
        using Stream pipe = Encoding.CreateTranscodingStream(vector, Encoding.Latin1, Encoding.Latin1);
        using var samples = new NpyWriter<float>(pipe);
        samples.Write([.. signals[0].Select(x => (float)x)]);
        samples.Complete();
        Assert.Equal(Fixture.Bytes("vector.npy"), vector.ToArray());
    }

    private static byte[] Array(string type, string shape, byte[] data)
    {
        byte[] header =
            Encoding.ASCII.GetBytes($"{{'descr': '{type}', 'fortran_order': False, 'shape': ({shape}), }}\n");
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. data];
    }
}
