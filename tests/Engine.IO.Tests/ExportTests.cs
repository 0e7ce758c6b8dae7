using System.Globalization;

namespace EvoSpec.Engine.IO.Tests;

/// <summary>Tables in the styles that instruments and programs save. All values are made up.</summary>
public sealed class ExportTests
{
    private const string Toa5 = "\"TOA5\",\"mast\",\"CR3000\",\"4711\",\"Std.32\",\"CPU:a.CR3\",\"812\",\"Fast\"\n";
    private const string LabView = "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nDate\t2021/03/04\n"
        + "Time\t10:11:12.5\n***End_of_Header***\t\n\t\nChannels\t1\t\nSamples\t200\t\nDate\t2021/03/04\t\n"
        + "Y_Unit_Label\tVolts\t\nX0\t0.0000E+0\t\n";

    private const string LabViewNames = "\t\n***End_of_Header***\t\t\nX_Value\tVoltage\tComment\n";

    private static readonly DateTime Start = new(2021, 3, 4, 23, 59, 58);

    /// <summary>In a row: {0} its number, {1} the signal, {2} seconds, {3} a date, {4} Unix time, {5} noise</summary>
    [Theory]
    [InlineData("1614902398.000000\n64.000000\n", "{1}", 64, "1")]
    [InlineData("1614902398.0, 1614902398.0, 1614902398.0\n32.0, 32.0, 32.0\n", "{1},{5},{5}", 32, "1|2|3")]
    [InlineData("Left wrist\n\n1614902398\n\n4\n", "{1}", 4, "1")]
    [InlineData("2021-03-04 23:59:58\n4.0\n", "{1}", 4, "1")]
    [InlineData("%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n%\n", "{0}, {1}, {5}, {3:HH:mm:ss.fff}", 250, "1|2")]
    [InlineData("X,CH1,Start,Increment,\nSequence,Volt,-6.0e-04,1.0e-06\n", "{0},{1},", 1e6, "CH1")]
    [InlineData("X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,0,4e-9,\n", "{0},{1},{5},", 2.5e8, "CH1|CH2")]
    [InlineData("CH1V,t0 =-6.000000e-03, tInc = 2.000000e-06,\n", "{1},,", 5e5, "CH1V")]
    [InlineData("Model,MSO54\n\nSample Interval,4e-10\nRecord Length,200\n\nTIME,CH1\n", "{2:E6},{1}", 2.5e9, "CH1")]
    [InlineData(LabView + "Delta_X\t0.001000" + LabViewNames, "\t{1}", 1000, "Voltage")]
    [InlineData(LabView + "Delta_X\t3.906250E-5" + LabViewNames, "{2:F6}\t{1}", 25_600, "Voltage")]
    [InlineData("'sample interval','MLII'\n'0.00277778 sec','mV'\n", "{0},{1}", 360, "MLII")]
    [InlineData(
        "sample interval\t   MLII\t     V5\n(0.004 sec)\t   (mV)\t   (mV)\n", "{0,8}\t{1}\t{5}", 250, "MLII|V5")]
    [InlineData("Interval=\t0.0005 s\nTitle=\tForce\nRange=\t10.000 V\nTop=\t5\n", "{2:F4}\t{1}", 2000, "Force")]
    [InlineData(
        "run.acq\n2 msec/sample\n2 channels\nECG\nmV\nEDA\nmicrosiemens\nCH1\tCH2\t\n", "{1}\t{5}\t", 500, "CH1|CH2")]
    [InlineData("Name,Ann\nSample Rate,512 hertz\n\n\nLead,Lead I\nUnit,\u00B5V\n\n", "{1}", 512, "*")]
    [InlineData(
        "--- Made by a counter, date format M/d/yyyy at 30 Hz ---\nSerial: 7\n------\nX,Y\n", "{1},{5}", 30, "X|Y")]
    [InlineData("# {\"device\": {\"sampling rate\": 1000, \"channels\": [1, 2]}}\n# End\n", "{1}\t{5}\t", 1000, "1|2")]
    [InlineData("; Sample Rate 8000\n; Channels 1\n", "  {2:G8}   {1} ", 8000, "1")]
    [InlineData("TIMESERIES XX_A__BHZ, 200 samples, 40 sps, 2021-03-04T23:59:58, SLIST\n\n", "{1}", 40, "1")]
    [InlineData("# fs=44.1 kHz gain=3\n", "{1}", 44_100, "1")]
    [InlineData("# fs=250 channels=1\n", "{1}", 250, "1")]
    [InlineData("Sampling interval (ms);2,5\nx;y\n", "{1};{5}", 400, "x|y")]
    [InlineData("Sample rate,5,min\nx,y\n", "{1},{5}", 1 / 300.0, "x|y")]
    [InlineData("# Sample rate: 1,000 Hz\n", "{1}", 1000, "1")]
    [InlineData("Device,Channels,SamplingRate\nA7,2,128\n\nx,y\n", "{1},{5}", 128, "x|y")]
    [InlineData("# sampled at 100 Hz\ntime,x\n", "{0},{1}", 100, "x")]
    [InlineData("# sampled at 100 Hz\ntime,x\n", "{0}0,{1}", 100, "x")]
    public void AStatedRateIsUsedAndItsPlaceIsGiven(string head, string row, double rate, string names)
    {
        Contents read = Check(head, row, rate, names);
        Assert.Matches(@"The rate, \S+ Hz, is from line \d+, ", read.Warnings);
        Assert.DoesNotContain("is from", Contents.Of(head + Rows(row, rate, 200), new() { SampleRate = 3 }).Warnings);
    }

    [Theory]
    [InlineData(
        Toa5 + "\"TIMESTAMP\",\"RECORD\",\"Ux\"\n\"TS\",\"RN\",\"m/s\"\n\"\",\"\",\"Smp\"\n",
        "\"{3:s}\",{0},{1}", 1, "Ux")]
    [InlineData(Toa5 + "TIMESTAMP,Sun,Air\nTS,W/m^2,Deg C\n,Avg,Max\n", "{3:s},{1},{5}", 1 / 60.0, "Sun|Air")]
    [InlineData("Price,Close,Open\nTicker,ABC,ABC\nDate,,\n", "{3:yyyy-MM-dd},{1},{5}", 1 / 86_400.0, "Close|Open")]
    [InlineData("Price,Close\nTicker,ABC\nDate,\n", "{3:yyyy-MM-dd},{1}", 1 / 86_400.0, "Close")]
    [InlineData("Ticker,ABC,ABC\nPrice,Close,Open\nDate,,\n", "{3:s},{1},{5}", 1, "Close|Open")]
    [InlineData("Price,Hi,Hi,Lo,Lo\nTicker,A,B,A,B\nDate,,,,\n", "{3:s},{1},{5},{5},{5}", 1, "Hi A|Hi B|Lo A|Lo B")]
    [InlineData(
        "# a gauge\nagency\tdatetime\tflow\tcode\n5s\t20d\t14n\t10s\n", "USGS\t{3:s}\t{1}\tA", 1 / 900.0, "flow")]
    [InlineData("time,depth,salinity\nUTC,m,PSU\n", "{3:s}Z,{1},{5}", 1 / 600.0, "depth|salinity")]
    [InlineData("Time,Fx,Fy\n,N,\n", "{2:F3},{1},{5}", 100, "Fx|Fy")]
    [InlineData("Time,Channel A,Channel B\n(ms),(mV),(V)\n\n", "{0},{1},{5}", 1000, "Channel A|Channel B")]
    [InlineData("x-axis,1,2\nsecond,Volt,Volt\n", "{2:E4},{1},{5}", 5000, "*")]
    [InlineData("Subject,Ann\nSite,Wrist\nms,value\n", "{0},{1}", 1000, "value")]
    [InlineData("Subject,Ann\nDate,Monday\nwhen,level\n", "{3:s},{1}", 1, "level")]
    [InlineData("Subject,Ann\n,V\n", "{3:s},{1}", 1, "*")]
    [InlineData(
        "'Time and date','II'\n'hh:mm:ss.mmm dd/mm/yyyy','mV'\n", "'[{3:HH:mm:ss.fff dd/MM/yyyy}]',{1}", 125, "II")]
    [InlineData(LabView + "Delta_X\t1.000000" + LabViewNames, "{2:F6}\t{1}", 20, "Voltage")]
    [InlineData(LabView + "Delta_X\t0.000039" + LabViewNames, "{2:F6}\t{1}", 25_600, "Voltage")]
    public void HeadersOfSeveralRowsGiveTheNames(string head, string row, double rate, string names) =>
        Check(head, row, rate, names);

    [Theory]
    [InlineData("Heart rate: 72")]
    [InlineData("Baud rate: 9600")]
    [InlineData("Notch at 50 Hz, stimulation rate: 10 Hz")]
    [InlineData("Scan rate: 0.1 V/s")]
    [InlineData("Sampling interval: 0.5 m")]
    [InlineData("Sample period: 1990-2020")]
    [InlineData("Sample rate: 4 per day")]
    [InlineData("Sample rate: 0")]
    [InlineData("offs=3 width=5")]
    [InlineData("EEG sample rate: 256\n# ACC sample rate: 32")]
    public void OtherNumbersAreNoRate(string note) =>
        Assert.Null(Contents.Of($"# {note}\nx\n{Rows("{1}", 1, 20)}").Rate);

    [Fact]
    public void SettingsMayStandBesideTheFirstRows()
    {
        string[] notes =
            ["Record Length,2.0e+02,Points", "Sample Interval,4.0e-06,s", "Trigger Point,17,", ",,", "Source,CH1,"];
        string[] rows = Rows("{2:F9},{1},", 250_000, 200).Split('\n')[..^1];
        var read =
            Contents.Of(string.Concat(rows.Select((row, i) => $"{notes.ElementAtOrDefault(i) ?? ",,"},{row}\n")));
        Assert.Equal(Signal(200), read.Only);
        Assert.Equal(250_000, read.Rate);
        Assert.StartsWith("The rate, 250000 Hz, is from line 2, 'Sample Interval 4.0e-06 s'", read.Warnings);
    }

    [Theory]
    [InlineData(LabView + "Delta_X\t0.001" + LabViewNames, "\t{1}")]
    [InlineData("X,CH1,Start,Increment,\nSequence,Volt,-6.0e-04,1.0e-03\n", "{0},{1},")]
    [InlineData("CH1V,t0 =0, tInc = 1.0e-03,\n", "{1},,")]
    public void ColumnsOfSettingsAreNoChannelsInALongFileEither(string head, string row) =>
        Assert.Equal(Signal(5000), Contents.Of(head + Rows(row, 1000, 5000)).Only);

    [Theory]
    [InlineData("time,x,marker\n", "{2:F3},{1},", "{2:F3}5,,blink")]
    [InlineData("time,x,marker\n", "{2:F3},{1}", "{2:F3},,blink")]
    [InlineData("time,x,y\n", "{2:F3},{1},{5}", "{2:F3}5,Trigger 1")]
    [InlineData("stamp,x,y,note\n", "{3:HH:mm:ss.ffff},{1},{5}", "{3:HH:mm:ss.fff}4,,,/jaw 2")]
    [InlineData("time,x\n", "{2:F3},{1}", "Button pressed")]
    [InlineData("time\tx\ty\n", "{2:F3}\t{1}\t{5}", "MSG\t{2:F3}\tTRIAL 3")]
    [InlineData("time x\n", "{2:F3} {1}", "EFIX R 12 40 28")]
    public void EventsBetweenTheSamplesArePassedOver(string head, string row, string between)
    {
        string[] events = Rows(between, 100, 200).Split('\n');
        IEnumerable<string> rows = Rows(row, 100, 200).Split('\n').Select(
            (line, i) => i % 30 == 19 ? $"{line}\n{events[i]}" : line);
        var read = Contents.Of(head + string.Join('\n', rows));
        Assert.Equal(Signal(200), read.Samples[0]);
        Assert.Equal(100, read.Rate);
        Assert.Contains("holds an event", read.Warnings);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(90_000)]
    public void ANoteAtASamplesTimeKeepsItsPlace(int at)
    {
        string head = "time,x,note\n" + Rows("{0}.000,{1},", 1, at);
        string text = head + $"{at},,lead off\n{at}.5,,blink\n{at + 1},7,\n";
        Assert.Equal([double.NaN, 7], Contents.Of(text.Replace($"{at}.5,,blink\n", "")).Only[at..]);
        Assert.Equal([7], Contents.Of(head + $"{at - 1}.5,,blink\n{at},7,\n").Only[at..]);
        Assert.Contains("'oops' is not a number", Contents.ErrorOf(head + $"{at},oops,\n{at + 1},7,\n"));
        Assert.Contains("a step of 2 s", Contents.ErrorOf(head + $"oops\n{at + 1},7,\n"));
    }

    [Theory]
    [InlineData("Date,x\n", "{3:MM/dd/yyyy},{1}", 1 / 86_400.0, 200)]
    [InlineData("Date,x\n", "{3:yyyyMMdd},{1}", 1 / 86_400.0, 200)]
    [InlineData("unix,date,x\n", "{4:F0},{3:s},{1}", 1 / 60.0, 200)]
    [InlineData("clock,x\n", "{3:HH:mm:ss.f},{1}", 10, 200)]
    [InlineData("time,x\n", "{0},{1}", 1, 140_000)]
    public void TheNewestRowMayComeFirst(string head, string row, double rate, int count)
    {
        var read = Contents.Of(head + string.Join('\n', Enumerable.Reverse(Rows(row, rate, count).Split('\n')[..^1])));
        Assert.True(Signal(count).SequenceEqual(read.Only));
        Assert.Equal(rate, read.Rate);
        Assert.Contains("newest row comes first", read.Warnings);
    }

    [Theory]
    [InlineData("year,month,x\n2021,2,4\n2021,1,1\n2020,12,3\n2020,11,5\n")]
    [InlineData("#YY MM DD hh W\n#yr mo dy hr m/s\n2021 5 6 1 4\n2021 5 6 0 1\n2021 5 5 23 3\n2021 5 5 22 5\n")]
    [InlineData("year,x\n2021,4\n2020,1\n2019,3\n2018,5\n")]
    [InlineData("date,x\n2021-04-01,4\n2021-03-01,1\n2021-02-01,3\n2021-01-01,5\n")]
    public void YearsAndMonthsMayRunBackwards(string text) => Assert.Equal([5, 3, 1, 4], Contents.Of(text).Only);

    [Theory]
    [InlineData("time,x\n", 12, "F4")]
    [InlineData("\"time\",\"x\"\n", 12, "F2")]
    [InlineData("t,x\n", 4, "F2")]
    [InlineData("time,x\n", 1, "F0")]
    [InlineData("Time (yr),x\n", 10, "F1")]
    [InlineData("", 365.25, "F5")]
    public void YearsAreNotSeconds(string head, double perYear, string format)
    {
        var read = Contents.Of(head + string.Concat(Signal(120).Select((x, i) =>
            string.Format(CultureInfo.InvariantCulture, $"{{0:{format}}},{{1}}\n", 1880 + (i / perYear), x))));
        Assert.Equal(Signal(120), read.Only);
        Assert.Null(read.Rate);
        Assert.Contains("read as years", read.Warnings);
    }

    [Fact]
    public void SecondsThatStartAmongTheYearsAreSeconds() =>
        Assert.Equal(360, Contents.Of("time,x\n" + Rows("180{2:F4},{1}", 360, 2000)).Rate);

    [Theory]
    [InlineData("#DIV/0!\n2\n3\n")]
    [InlineData("x\n#VALUE!\n2\n3\n")]
    [InlineData("x\n#\u00A1DIV/0!\n2\n3\n")]
    [InlineData("x,y\n#NAME?,1\n2,5\n3,2\n")]
    [InlineData("Err:502;#ZAHL!\n2;5\n3;2\n")]
    public void AFormulasErrorIsAMissingSample(string text)
    {
        var read = Contents.Of(text);
        Assert.Equal([double.NaN, 2, 3], read.Samples[0]);
        Assert.Contains("formula's error", read.Warnings);
    }

    [Fact]
    public void AWordCanBeGivenAsMissing() => Assert.Equal(
        [double.NaN, 2, double.NaN, 3], Contents.Of("M\n2\nT\n3\n", new() { Missing = ["M", "T"] }).Only);

    private static Contents Check(string head, string row, double rate, string names)
    {
        var read = Contents.Of(head + Rows(row, rate, 200));
        Assert.Equal(Signal(200), read.Samples[0]);
        Assert.Equal(rate, read.Rate ?? 0, 1e-12 * rate);
        Assert.Equal(names == "*" ? read.Names : names.Split('|'), read.Names);
        return read;
    }

    private static IEnumerable<double> Signal(int rows) => Enumerable.Range(0, rows).Select(i => (7 * i % 13) - 5.25);

    private static string Rows(string row, double rate, int count) => string.Concat(Signal(count).Select((x, i) =>
        string.Format(
            CultureInfo.InvariantCulture,
            row + "\n",
            i,
            x,
            i / rate,
            Start.AddMilliseconds(Math.Round(1000.0 * i / rate)),
            1_614_902_398 + (i / rate),
            (5 * i % 11) + 0.5)));
}
