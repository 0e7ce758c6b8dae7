namespace EvoSpec.Engine.Plots.Tests;

public class TimeAxisTests
{
    [Theory]
    [InlineData(217.25, 217.75, "Time (min:s)", "3:37.3 3:37.4 3:37.5 3:37.6 3:37.7")]
    [InlineData(0, 0.2, "Time (ms)", "0 50 100 150 200")]
    [InlineData(0, 45, "Time (s)", "0 5 10 15 20 25 30 35 40 45")]
    [InlineData(0, 28_800, "Time (h:min:s)", "0:00:00 2:00:00 4:00:00 6:00:00 8:00:00")]
    public void TimeFromTheStartIsWrittenAsPeopleDo(double start, double end, string label, string ticks) =>
        Check(new(null, 100, start, end), start, end, label, ticks);

    [Fact]
    public void AClockGoesThroughMidnightInRoundHours()
    {
        var axis = new TimeAxis(new Clock((sample, rate) => (22.5 * 3600) + (sample / rate)), 100, 0, 18_000);
        Check(axis, 0, 18_000, "Clock time", "23:00 00:00 01:00 02:00 03:00");
        Assert.Equal(1800, axis.TicksIn(0, 18_000, 45)[0].Position, 1e-6);
    }

    [Fact]
    public void MonthsBeginOnTheirFirstDays()
    {
        // A row a day from 15 January 1970.
        var axis = new TimeAxis(new Clock((row, _) => (14 + row) * 86_400, HasDate: true), null, 0, 100);
        Check(axis, 0, 100, "Date", "Feb 1970 Mar 1970 Apr 1970");
        Assert.Equal([17, 45, 76], axis.TicksIn(0, 100, 45).Select(tick => Math.Round(tick.Position, 6)));
    }

    private static void Check(TimeAxis axis, double start, double end, string label, string ticks) => Assert.Equal(
        (label, ticks),
        (axis.Label, Readable.Invariantly(() => string.Join(' ', axis.TicksIn(start, end, 45).Select(t => t.Label)))));
}
