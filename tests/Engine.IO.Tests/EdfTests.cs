using System.Globalization;
using Signal = EvoSpec.Engine.IO.Tests.EdfBuilder.Signal;

namespace EvoSpec.Engine.IO.Tests;

public sealed class EdfTests
{
    private const double NaN = double.NaN;

    private static readonly EdfBuilder Plain = new(new Signal("EEG", 2), new Signal("SpO2", 1));

    [Fact]
    public void PublicFilesMatchTheSpecificationInNumPy()
    {
        var rows =
            File.ReadLines(Repository.Shared("expected/edf-channels.csv")).Skip(1).Select(line => line.Split(','));
        foreach (IGrouping<string, string[]> file in rows.GroupBy(row => row[0]))
        {
            var read = Contents.Of(File.ReadAllBytes(Repository.Shared($"data/edf/{file.Key}")));
            Assert.Equal("", read.Warnings);
            foreach (string[] row in file)
            {
                double[] expected = [.. row[2..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
                int index = Array.IndexOf(read.Names, row[1]);
                double[] x = read.Samples[index];
                double mean = x.Average();
                Assert.Equal(expected[0], read.Channels[index].SampleRate);
                Assert.Equal(expected[1], x.Length);
                Assert.Equal(expected[2], x[0], 1e-7 * expected[4]);
                Assert.Equal(expected[3], mean, 1e-7 * expected[4]);
                Assert.Equal(expected[4], Math.Sqrt(x.Average(v => (v - mean) * (v - mean))), 1e-7 * expected[4]);
            }
        }
    }

    [Theory]
    [InlineData(false, "0.1", 20)]
    [InlineData(true, "0,5", 4)]
    [InlineData(false, "30", 2 / 30.0)]
    public void EachChannelHasItsOwnRate(bool bdf, string duration, double rate)
    {
        var read = Contents.Of((Plain with { Bdf = bdf, Duration = duration }).Build());
        Assert.Equal(bdf ? RecordingFormat.Bdf : RecordingFormat.Edf, read.Format);
        Assert.Equal(rate, read.Rate!.Value, 1e-16);
        Assert.Equal(rate / 2, read.Channels[1].SampleRate!.Value, 1e-16);
        Assert.Equal([[-3, -2, -1, 0, 1, 2], [-3, -2, -1]], read.Samples);
        Assert.Equal("\u00B5V", read.Channels[0].Unit);
    }

    [Fact]
    public void AnUnknownRecordCountIsReadToTheEnd() =>
        Assert.Equal([-3, -2, -1], Contents.Of((Plain with { ClaimedRecords = "-1" }).Build()).Samples[1]);

    [Theory]
    [InlineData("3")]
    [InlineData("-1")]
    [InlineData("99999999")]
    public void ACutOffRecordIsDroppedWithAWarning(string claimed)
    {
        var read = Contents.Of((Plain with { ClaimedRecords = claimed }).Build()[..^1]);
        Assert.Equal([[-3, -2, -1, 0], [-3, -2]], read.Samples);
        Assert.Contains("cut off after 2", read.Warnings);
    }

    [Fact]
    public void RecordsPastTheCountAreReported() =>
        Assert.Contains(
            "goes on after the 2 records", Contents.Of((Plain with { ClaimedRecords = "2" }).Build()).Warnings);

    [Fact]
    public void AnInvertedRangeTurnsTheSign() =>
        Assert.Equal([16, 14, 12], Contents.Of(new EdfBuilder(new Signal("x", 1, "30 -10 -10 10")).Build()).Only);

    [Fact]
    public void UnusedAndAnnotationSignalsAreNoChannels()
    {
        var read =
            Contents.Of(new EdfBuilder(new("Spare", 4, "0 1 0 0"), new("EDF Annotations", 9), new("EEG", 1)).Build());
        Assert.Equal(["EEG"], read.Names);
        Assert.Equal([-3, -2, -1], read.Only);
        Assert.Contains("'Spare'", read.Warnings);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void GapsStandAtTheirTrueTimes(bool bdf)
    {
        var read = Contents.Of((Plain with { Bdf = bdf, Onsets = ["+0.25", "+1.25", "+4.25", "+6.25"] }).Build());
        Assert.Equal([-3, -2, -1, 0, NaN, NaN, NaN, NaN, 1, 2, NaN, NaN, 3, 4], read.Samples[0]);
        Assert.Equal([-3, -2, NaN, NaN, -1, NaN, 0], read.Samples[1]);
        Assert.Contains("from 2 s to 4 s", read.Warnings);
    }

    [Fact]
    public void ManyGapsBetweenSamplesDoNotDrift()
    {
        string[] onsets = [.. Enumerable.Range(0, 200).Select(i => FormattableString.Invariant($"+{i * 1.33m}"))];
        double[] x = Contents.Of(new EdfBuilder(new Signal("x", 10)) { Onsets = onsets }.Build()).Only;
        Assert.Equal(2647, Array.IndexOf(x, 1990 - 3));
    }

    [Fact]
    public void ALongGapComesInSmallBlocks()
    {
        using var recording = Recording.Open(new MemoryStream((Plain with { Onsets = ["+0", "+1000000"] }).Build()));
        BlockReader blocks = recording.ReadBlocks(recording.Channels);
        while (blocks.Read())
        {
            Assert.InRange(blocks.Samples(0).Length, 0, 1 << 16);
            Assert.InRange(blocks.Position(0) - (2 * blocks.Position(1)), -2, 2);
        }

        Assert.Equal((2_000_002, 2_000_002), (blocks.Position(0), recording.Channels[0].Length));
    }

    [Theory]
    [InlineData("+0.5", "starts before")]
    [InlineData("+9999999999", "limit")]
    [InlineData("soon", "no onset")]
    public void AnImpossibleOnsetIsAnError(string onset, string cause) =>
        Assert.Contains(cause, Contents.ErrorOf((Plain with { Onsets = ["+0", onset] }).Build()));

    [Fact]
    public void AFileThatIsCalledContinuousStillShowsItsGaps()
    {
        var read = Contents.Of((Plain with { Continuous = true, Onsets = ["+7", "+8", "+11"] }).Build());
        Assert.Equal([-3, -2, NaN, NaN, -1], read.Samples[1]);
        Assert.Contains("from 2 s to 4 s", read.Warnings);
    }

    [Theory]
    [InlineData("+0 +0 +0 +0", "Record 2 starts before")]
    [InlineData("+0 +1 soon +9", "Record 3 has no onset")]
    [InlineData("+0 +1.1 +2.2 +3.3", "")]
    public void BadOrDriftingOnsetsTakeNothingFromAContinuousFile(string onsets, string warning)
    {
        var read = Contents.Of((Plain with { Continuous = true, Onsets = onsets.Split(' ') }).Build());
        Assert.Equal([-3, -2, -1, 0, 1, 2, 3, 4], read.Samples[0]);
        Assert.Contains(warning, read.Warnings);
        Assert.Equal(warning == "", read.Warnings == "");
    }

    [Theory]
    [InlineData("0.0625", 3, MidpointRounding.ToEven)]
    [InlineData("0.0625", 2, MidpointRounding.AwayFromZero)]
    [InlineData("0.015625", 3, MidpointRounding.ToZero)]
    public void RoundedOnsetsMakeNoGapsAndHideNone(string duration, int decimals, MidpointRounding rounding)
    {
        decimal seconds = decimal.Parse(duration, CultureInfo.InvariantCulture);
        string Onset(int i) =>
            FormattableString.Invariant($"+{Math.Round((i * seconds) + (i >= 32 ? 1 : 0), decimals, rounding)}");
        string[] onsets = [.. Enumerable.Range(0, 50).Select(Onset)];
        var file = new EdfBuilder(new Signal("x", 128)) { Duration = duration, Onsets = onsets };
        double[] x = Contents.Of(file.Build()).Only;
        Assert.Equal(((int)(128 / seconds), 32 * 128), (x.Count(double.IsNaN), Array.IndexOf(x, NaN)));
    }

    [Fact]
    public void LogarithmsAreUndone()
    {
        var coded = new Signal("x", 2, "-32767 32767 -32767 32767") { Unit = "Filtered" };
        var read = Contents.Of(
            new EdfBuilder(coded with { Prefiltering = "sign*LN[sign*(uV**2   )/(0.01    )]/(0.693147)" }).Build());
        Assert.Equal([-0.08, -0.04, -0.02, 0, 0.02, 0.04], read.Only, (a, b) => Math.Abs(a - b) < 1e-7);
        Assert.Equal(("uV**2", ""), (read.Channels[0].Unit, read.Warnings));
        Assert.Contains("no formula", Contents.Of(new EdfBuilder(coded).Build()).Warnings);
    }

    [Theory]
    [InlineData('\0')]
    [InlineData('\n')]
    [InlineData('\r')]
    public void AHeaderMayBePaddedWithOtherBytes(char padding)
    {
        var read = Contents.Of(new EdfBuilder(new("EEG", 1), new("ECG\0junk", 1)) { Padding = padding }.Build());
        Assert.Equal(["EEG", "ECG"], read.Names);
        Assert.Equal([-3, -2, -1], read.Samples[1]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void AFileOfAnnotationsIsCalledThat(int fillers)
    {
        byte[] file =
            new EdfBuilder(Plain.Signals[..fillers]) { Duration = "0", Onsets = ["+30\u001560\u0014N2"] }.Build();
        Assert.Contains("only annotations", Contents.ErrorOf(file));
        Assert.Equal([new(30, 60, "N2")], EdfAnnotation.ReadAll(new MemoryStream(file)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheClockAndTheEventsCountFromTheFirstSample(bool bdf)
    {
        string[] lists = ["+2.5\u0014\u0014\0+4\u00151.5\u0014Arousal\u0014\u001B[2J", "+3.5\u0014\u0014Lights off"];
        byte[] file = (Plain with { Bdf = bdf, Continuous = true, Onsets = lists }).Build();
        using var recording = Recording.Open(new Pipe(file));
        Assert.Equal(new TimeOnly(0, 0, 0, 500), recording.StartTime);
        Assert.Equal(
            [new(1, 0, "Lights off"), new(1.5, 1.5, "Arousal"), new(1.5, 1.5, "\uFFFD[2J")],
            EdfAnnotation.ReadAll(new Pipe(file)));
        Assert.Empty(EdfAnnotation.ReadAll(new MemoryStream("1\n2\n"u8.ToArray())));
    }

    [Fact]
    public void ABadHeaderIsRefused()
    {
        Assert.Contains("cut short", Contents.ErrorOf(Plain.Build()[..600]));
        Assert.Contains("duration", Contents.ErrorOf((Plain with { Duration = "0" }).Build()));
        Assert.Contains("no whole data record", Contents.ErrorOf((Plain with { Records = 0 }).Build()));
        Assert.Contains("limit", Contents.ErrorOf(new EdfBuilder(new Signal("x", 99_999_999)) { Records = 0 }.Build()));
    }

    [Fact]
    public void LabelsAreUniqueAndHarmlessAndThePatientStaysOut()
    {
        var read =
            Contents.Of(new EdfBuilder(new("EEG", 1), new("EEG", 1), new("\u001B[2J", 1), new("", 1)).Build()[..^1]);
        Assert.Equal(["EEG #1", "EEG #2", "\uFFFD[2J", "4"], read.Names);
        Assert.DoesNotContain("Secret", string.Concat<Channel>(read.Channels) + read.Warnings);
    }
}
