namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Reads a recording once and tests its channels, whole or in segments. It refuses only if none can be tested.
/// </summary>
internal sealed class TestRun(
    IRecording recording, SignalOptions signals, StationarityOptions options, Length? segment, RunContext context)
    : IProgress<double>
{
    // The findings are kept until the end, when their p-values can be adjusted.
    private const int MaxSegments = 1 << 22;

    // Shuffling this many samples in all takes two cores about a minute.
    private const double LongWork = 2e9;

    // And this many, a few seconds.
    private const double ShortWork = 2e8;

    private readonly SignalReader input = new(recording, signals, context, ("`segment`", segment));
    private double[][]? records;
    private Stage? bar;
    private int channelsDone;

    public string[] Names => input.Names;

    /// <summary>Whether <see cref="Measure"/> may leave out a calibrated test that would take long.</summary>
    public bool Impatient { get; init; }

    /// <summary>The size of the job. Records that are tested whole are read first, which settles it.</summary>
    public Work Measure()
    {
        records ??= segment is null ? ReadWhole() : null;
        long samples = 0, longest = 0;
        foreach (Signal signal in input.Signals)
        {
            samples += signal.Length ?? 0;
            longest = Math.Max(longest, segment?.ToSamples(signal.SampleRate, "`segment`") ?? signal.Length ?? 0);
        }

        double shuffled = options.Runs(StationarityTests.Calibrated) ? (double)samples * options.Permutations : 0;
        if (Impatient && shuffled > ShortWork)
        {
            options = options with { Tests = options.Tests & ~StationarityTests.Calibrated };
            context.Note(context.Reword(
                $"The calibrated test is left out: it is slow on so many samples. TestOptions.Tests all runs it."));
        }
        else if (shuffled > LongWork)
        {
            context.Note(context.Reword(
                $"The calibrated test shuffles {samples:N0} samples {options.Permutations:N0} times, which is long " +
                "work. TestOptions.Tests score,psr,rank or fewer TestOptions.Permutations is quicker."));
        }

        return new(Cost.OfTests(options, samples), longest, options.Permutations);
    }

    public FindingList Execute(IBackend backend)
    {
        using var plans = new TestPlans(backend, options, context);
        ChannelTester[] channels = segment is { } length ? Segments(length, plans) : Whole(plans);
        return new(input.Name, channels, backend.Device, options);
    }

    /// <summary>Refuses, before any is read, a record that is known to be too long to test whole.</summary>
    private double[][] ReadWhole() =>
        input.Signals.FirstOrDefault(signal => signal.Length > Stationarity.MaxLength) is { } longer
            ? throw new ArgumentException(
                $"At most {Stationarity.MaxLength:N0} samples are tested as one record, and there are " +
                $"{longer.Length:N0}.\nTest every part with `segment`, or one with {SignalReader.Cut}.")
            : input.ReadAll();

    private ChannelTester[] Whole(TestPlans plans)
    {
        records ??= ReadWhole();
        var channels = new ChannelTester[records.Length];
        using (bar = context.StartProgress("Testing"))
        {
            for (; channelsDone < channels.Length; channelsDone++)
            {
                double[] record = records[channelsDone];
                channels[channelsDone] =
                    new(input.Signals[channelsDone], record.Length, plans, context) { Record = record };
                channels[channelsDone].Test(record, this);
            }
        }

        if (Array.TrueForAll(channels, channel => channel.Shape is null))
        {
            string fault = channels[0].Findings[0].Fault!;
            bool local = fault.StartsWith("Sample", StringComparison.Ordinal)
                || fault.StartsWith("Block", StringComparison.Ordinal);
            throw new ArgumentException(
                (channels.Length > 1 ? $"No channel can be tested. In '{channels[0].Signal.Name}': " : null) + fault
                + (local ? $"\nLeave it out with {SignalReader.Cut}, or test every part with `segment`." : null));
        }

        return channels;
    }

    private ChannelTester[] Segments(Length length, TestPlans plans)
    {
        // A slow channel beside fast ones may have too few samples; the fastest one must have enough.
        double fastest = input.Signals.Max(signal => signal.SampleRate);
        long longest = length.ToSamples(fastest, "`segment`", Stationarity.MinLength, Stationarity.MaxLength);
        if (plans.For((int)longest, fastest).Fault is { } fault)
        {
            throw new ArgumentException(fault);
        }

        ChannelTester[] channels =
        [
            .. input.Signals.Select(signal =>
                new ChannelTester(signal, (int)Math.Max(1, length.ToSamples(signal.SampleRate)), plans, context)),
        ];
        long expected = 0, done = 0;
        if (Array.TrueForAll(channels, channel => channel.Signal.Length is not null))
        {
            CheckCount(expected = channels.Sum(channel => channel.Signal.Length!.Value / channel.Length));
        }

        using (bar = context.StartProgress("Testing"))
        {
            // One block of input can hold many seconds of work, so segments measure progress better where they can.
            input.Progress = expected == 0 ? bar : null;
            while (input.Read())
            {
                for (int i = 0; i < channels.Length; i++)
                {
                    channels[i].Take(input.Samples(i), Tested);
                }
            }
        }

        if (done == 0)
        {
            throw new ArgumentException(
                $"`segment` {segment} is {channels[0].Length:N0} samples, and the record has only " +
                $"{channels[0].Waiting:N0}. Give a shorter one, or none to test the record whole.");
        }

        if (Array.Find(channels, channel => channel.Waiting > 0) is { } longer)
        {
            context.Note(
                $"The end of the record, {Readable.Count(longer.Waiting, "sample")} in '{longer.Signal.Name}', " +
                "is shorter than a segment and was left out.");
        }

        return channels;

        void Tested()
        {
            CheckCount(++done);
            if (expected > 0)
            {
                bar.Report((double)done / expected);
            }
        }
    }

    void IProgress<double>.Report(double value) => bar?.Report((channelsDone + value) / input.Signals.Count);

    private static void CheckCount(long segments)
    {
        if (segments > MaxSegments)
        {
            throw new ArgumentException(
                $"There are more than {MaxSegments:N0} segments. Give a longer `segment`, or fewer channels.");
        }
    }
}
