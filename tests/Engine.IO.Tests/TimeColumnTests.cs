using System.Globalization;

namespace EvoSpec.Engine.IO.Tests;

public sealed class TimeColumnTests
{
    private static readonly DateTime Start = new(2024, 2, 1, 23, 59, 50);

    [Theory]
    [InlineData("time", 360, "F3", 360)]
    [InlineData("Time (s)", 256, "F3", 256)]
    [InlineData("t", 512, "F3", 512)]
    [InlineData("seconds", 44_100, "F6", 44_100)]
    [InlineData("Zeit", 173.61, "R", 173.61)]
    [InlineData("time_ms", 0.25, "F0", 250)]
    [InlineData("timeMs", 0.36, "F0", 360)]
    [InlineData("Elapsed time [min]", 2, "R", 1 / 30.0)]
    [InlineData("", 40, "R", 40)]
    public void EvenTimesGiveTheRateHoweverTheyAreRounded(string name, double perUnit, string format, double rate)
    {
        var read = Contents.Of(Table($"{name},x", 1000, i => Show(i / perUnit, format)));
        Assert.Equal(Signal(1000), read.Only);
        Assert.Equal(rate, read.Rate);
        Assert.Equal(name == "" || perUnit == 512, read.Warnings != "");
    }

    [Theory]
    [InlineData("yyyy-MM-ddTHH:mm:ss.fffZ", 0.004)]
    [InlineData("yyyy-MM-dd HH:mm:ss.ffffff+01:00", 0.02)]
    [InlineData("HH:mm:ss.fff", 0.1)]
    [InlineData("mm:ss.f", 0.5)]
    [InlineData("M/d/yyyy h:mm:ss tt", 600)]
    [InlineData("dd.MM.yyyy,HH:mm", 3600)]
    [InlineData("dd/MM/yyyy", 86_400)]
    [InlineData("MM/dd/yy", 86_400)]
    [InlineData("d-MMM-yy", 7 * 86_400)]
    [InlineData("\\\"MMMM d, yyyy\\\"", 86_400)]
    public void DatesAndClocksGiveTheRate(string format, double period)
    {
        var read =
            Contents.Of(Table(null, 300, i => Show(Start.AddMilliseconds(Math.Round(1000 * i * period)), format)));
        Assert.Equal(Signal(300), read.Only);
        Assert.Equal((1 / period, ""), (read.Rate, read.Warnings));
    }

    [Theory]
    [InlineData(0, 0.1)]
    [InlineData(-2, 0.25)]
    [InlineData(0, 3600)]
    public void ElapsedTimesFromPandasGiveTheRate(double first, double period)
    {
        var read = Contents.Of(Table(",x", 300, i =>
        {
            double seconds = first + (i * period), days = Math.Floor(seconds / 86_400);
            DateTime clock = Start.Date.AddMilliseconds(Math.Round(1000 * (seconds - (86_400 * days))));
            return $"{Show(days, "F0")} days {(days < 0 ? "+" : "")}{Show(clock, "HH:mm:ss.FFFFFF")}";
        }));
        Assert.Equal(Signal(300), read.Only);
        Assert.Equal((1 / period, ""), (read.Rate, read.Warnings));
    }

    [Fact]
    public void UnixTimesAreToldByTheirSize()
    {
        Assert.Equal(100, Contents.Of(Table("timestamp,x", 500, i => Show(1.7e9 + (i / 100.0), "F2"))).Rate);
        Assert.Equal(100, Contents.Of(Table("timestamp,x", 500, i => Show(1.7e12 + (i * 10), "F0"))).Rate);
    }

    [Fact]
    public void DatesCanBeNumbers()
    {
        Assert.Equal(1 / 86_400.0, Contents.Of(Table("Date,x", 90, i => Show(Start.AddDays(i), "yyyyMMdd"))).Rate);
        Assert.Equal(1 / 21_600.0, Contents.Of(Table("Date,x", 90, i => Show(45_311 + (i / 4.0), "R"))).Rate);
        Assert.Equal(1, Contents.Of(Table("TIMESTAMP,x", 300, i => Show(45_311 + (i / 86_400.0), "F6"))).Rate);
        Assert.Equal(250, Contents.Of(Table("TIMESTAMP,x", 300, i => Show(45_311 + (i / 250.0), "F3"))).Rate);
    }

    [Fact]
    public void AMissingTimeMovesNothing()
    {
        var read = Contents.Of(Table("time,x", 30, i => i switch { 0 => "inf", 9 => "", _ => Show(i / 4.0, "R") }));
        Assert.Equal(Signal(30), read.Only);
        Assert.Equal((4, ""), (read.Rate, read.Warnings));
    }

    [Theory]
    [InlineData("yyyy-MM-dd", 1)]
    [InlineData("dd/MM/yyyy", 1)]
    [InlineData("yyyy-MM", 3)]
    [InlineData("MMM-yy", 1)]
    [InlineData("M/d/yyyy", 12)]
    public void MonthsAreEvenButGiveNoRate(string format, int months)
    {
        var read = Contents.Of(Table("date,x", 60, i => Show(new DateTime(1970, 1, 1).AddMonths(i * months), format)));
        Assert.Equal(Signal(60), read.Only);
        Assert.Null(read.Rate);
        Assert.Contains("step by months", read.Warnings);
    }

    [Fact]
    public void TradingDaysAreReadWithAWarning()
    {
        var read = Contents.Of(
            Table("date,x", 60, i => Show(new DateTime(2024, 1, 1).AddDays(i + (i / 5 * 2)), "yyyy-MM-dd")));
        Assert.Equal(Signal(60), read.Only);
        Assert.Contains("weekends", read.Warnings);
    }

    [Theory]
    [InlineData(",x")]
    [InlineData("index,x")]
    [InlineData("beat,x")]
    [InlineData("Year,x")]
    [InlineData(null)]
    public void RowNumbersAreNoChannelAndGiveNoRate(string? header)
    {
        var read = Contents.Of(Table(header, 50, i => Show(i + 1, "F0")));
        Assert.Equal(Signal(50), read.Only);
        Assert.Equal((null, ""), (read.Rate, read.Warnings));
    }

    [Theory]
    [InlineData(1, "Line 52: the times are uneven: a step of 0.02 s, where 0.01 s is usual")]
    [InlineData(-1, "Line 52: the times are uneven: this one repeats")]
    [InlineData(-5, "Line 52: the times are reversed")]
    public void AJumpIsAnErrorUnlessTheRateIsGiven(int jump, string report)
    {
        string text = Table("time,x", 100, i => Show((i + (i >= 50 ? jump : 0)) / 100.0, "F2"));
        Assert.Contains(report, Contents.ErrorOf(text));
        var read = Contents.Of(text, new() { SampleRate = 7 });
        Assert.Contains(report, read.Warnings);
        Assert.Equal(7, read.Rate);
    }

    [Fact]
    public void FaultsAreFoundInEveryKindOfAxis()
    {
        Assert.Contains(
            "2 months", Contents.ErrorOf(Table("date,x", 50, i => Show(Start.AddMonths(i + (i / 40)), "yyyy-MM-dd"))));
        Assert.Contains("Line 502", Contents.ErrorOf(Table("time,x", 999, i => Show((i + (i / 500)) / 360.0, "F3"))));
        Assert.Contains(
            "row numbers are reversed", Contents.Of(Table("index,x", 50, i => Show(2020 - i, "F0"))).Warnings);
        Assert.Contains(
            "'End' is not a date",
            Contents.ErrorOf(Table("date,x", 50, i => i < 49 ? Show(Start.AddDays(i), "s") : "End")));
    }

    [Fact]
    public void JitterIsAWarning()
    {
        var read = Contents.Of(Table("time,x", 2000, i => Show((i + (0.1 * Math.Sin(i * i))) / 50, "F5")));
        Assert.Equal(50, read.Rate);
        Assert.Contains("uneven", read.Warnings);
    }

    [Fact]
    public void TimesAreCheckedToTheEndOfALongFile()
    {
        Assert.Contains(
            "Line 119002", Contents.ErrorOf(Table("time,x", 120_000, i => Show((i + (i / 119_000)) / 360.0, "F3"))));

        // The first megabyte holds only the second of January, or the first of February.
        var read = Contents.Of(
            Table("when,x", 60_000, i => Show(new DateTime(2024, 2, 1, 8, 0, 0).AddSeconds(i), "dd/MM/yyyy HH:mm:ss")));
        Assert.Equal((1, ""), (read.Rate, read.Warnings));
    }

    [Fact]
    public void TheColumnCanBeChosenOrTurnedOff()
    {
        string text = Table("clock,x", 20, i => Show(i / 8.0, "R"));
        Assert.Contains("ReadOptions.TimeColumn", Contents.Of(text).Warnings);
        Assert.Equal(8, Contents.Of(text, new() { TimeColumn = "clock" }).Rate);
        Assert.Equal(["clock", "x"], Contents.Of(text, new() { TimeColumn = "none" }).Names);
        Assert.Throws<ArgumentException>("TimeColumn", () => Contents.Of(text, new() { TimeColumn = "3" }));
    }

    [Fact]
    public void ASignalWithTheNameOfATimeStaysASignal()
    {
        Assert.Equal(["time"], Contents.Of(Table("trial,time", 20, i => Show(i, "F0"))).Names);
        Assert.Equal(["T", "x"], Contents.Of(Table("T,x", 20, i => Show(20 + Math.Sin(i), "F2"))).Names);
    }

    private static IEnumerable<double> Signal(int rows) => Enumerable.Range(0, rows).Select(i => (7 * i % 13) - 0.5);

    private static string Table(string? header, int rows, Func<int, string> time) =>
        (header is null ? "" : header + "\n")
            + string.Concat(Signal(rows).Select((x, i) => $"{time(i)},{Show(x, "R")}\n"));

    private static string Show(IFormattable value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture);
}
