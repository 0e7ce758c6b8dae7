using System.Numerics;

namespace EvoSpec.Engine.Native;

/// <summary>A spectrogram in two calls: the first gives its shape, and the second fills the caller's array.</summary>
internal static unsafe class SpectrogramCalls
{
    public static void Layout(Request request, Reply reply)
    {
        ChannelSpectrogram channel = Prepare(request, new(request), null).Channels[0];
        reply.Json.WriteNumber("frames", channel.ExpectedFrames!.Value);
        reply.Json.WriteNumber("bins", channel.Settings.Bins);
        reply.Json.WriteString("precision", Readable.Word(request.Engine().Precision));
    }

    public static void Spectrogram(Request request, Reply reply)
    {
        var array = new ArrayRecording(request);
        EngineOptions engine = request.Engine();
        SpectrogramRun run = Prepare(request, array, new Store(request.Output));
        ChannelSpectrogram first = run.Channels[0];
        DeviceInfo device = Backends.Use(request, engine, run.Work, backend =>
        {
            if (first.Signal.Transform != Transform.None || first.Signal.EndsEarly
                || Math.Max(array.Length, first.ExpectedFrames!.Value * first.Settings.Bins) > int.MaxValue)
            {
                run.Execute(backend, engine.Precision, engine.Threads is not null);
            }
            else if (engine.Precision == Precision.Double)
            {
                InPlace<double>(request, array, run, backend);
            }
            else
            {
                InPlace<float>(request, array, run, backend);
            }

            return backend.Device;
        });
        reply.AddSettings(first.Settings, first.Signal, device, engine.Precision);
        reply.AddTimes(first);
        reply.Add("frequencies", first.Settings.GetFrequencies());
        reply.Json.WriteNumber("missing_frames", run.Channels.Sum(channel => channel.MissingFrames));
    }

    private static SpectrogramRun Prepare(Request request, ArrayRecording array, Store? store) => new(
        array, request.Signals(), request.Spectrogram(), request.Length("window"), request.Length("step"), store,
        request);

    /// <summary>The kernel reads the caller's samples and writes the caller's rows, with nothing between.</summary>
    private static void InPlace<T>(Request request, ArrayRecording array, SpectrogramRun run, IBackend backend)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var lease = new PlanLease<T>(backend, run.Channels[0].Settings, request.Spectrogram());
        for (int i = 0; i < run.Channels.Length; i++)
        {
            ChannelSpectrogram channel = run.Channels[i];
            (long start, int length) = (channel.Signal.Start, (int)channel.Signal.Length!.Value);
            long values = channel.ExpectedFrames!.Value * channel.Settings.Bins;
            var rows = new Span<T>((T*)request.Output + (i * values), (int)values);
            var range = new RangeWatch(channel.Settings);
            _ = array.IsSingle
                ? lease.Plan.Run(array.Samples<float>(i, start, length), rows, range, null, request.Cancellation)
                : lease.Plan.Run(array.Samples<double>(i, start, length), rows, range, null, request.Cancellation);
            new ChannelSpectrogram.Sink<T>(channel, null, null).Write(rows);
            if (range.Warning is { } warning)
            {
                request.Warn(request.Reword(warning));
            }

            if (!channel.HasPower)
            {
                request.Warn(channel.MissingFrames == channel.Frames
                    ? $"Every frame of channel '{channel.Channel}' is NaN."
                    : SpectrogramRun.NoPower(channel.Channel));
            }
        }
    }

    /// <summary>Takes streamed rows into the caller's array, for samples that must first be transformed.</summary>
    private sealed class Store(nint output) : ISpectrogramStore
    {
        public void Prepare(IRecording recording, string[] channels)
        {
        }

        public IRowSink<T> Begin<T>(int channel, SpectrogramMetadata metadata, CancellationToken cancellation)
            where T : unmanaged, ISpanFormattable
        {
            long frames = ((metadata.Length - metadata.Window) / metadata.Step) + 1;
            return new Rows<T>((T*)output + (channel * frames * metadata.Frequencies.Length));
        }

        public void Complete(SpectrogramMetadata[] channels, CancellationToken cancellation)
        {
        }
    }

    private sealed class Rows<T>(T* next) : IRowSink<T>
        where T : unmanaged
    {
        public void Write(ReadOnlySpan<T> rows)
        {
            rows.CopyTo(new(next, rows.Length));
            next += rows.Length;
        }
    }
}
