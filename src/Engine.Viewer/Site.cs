using System.Globalization;

namespace EvoSpec.Engine.Viewer;

/// <summary>All that can be asked for: the page's files, which are in this assembly, and views of a record.</summary>
internal sealed class Site(Answers answers, int channels) : IDisposable
{
    private const int MostWaiting = 32;

    // A slow search for changes must not hold up the pictures, so each kind of work has its own queue.
    private readonly SemaphoreSlim pictures = new(2), analyses = new(1), searches = new(1);
    private int waiting;

    public Task<Reply> Respond(string name, Func<string, string?> query, CancellationToken cancellation)
    {
        return name switch
        {
            "record" => Task.FromResult(answers.Record()),
            "picture" => Queue(pictures, () => answers.Picture(Read(query), query("coarse") == "1", cancellation)),
            "spectrum" => Queue(analyses, () => answers.Spectrum(Read(query), cancellation)),
            "verdict" => Queue(analyses, () => answers.Verdict(Read(query), cancellation)),
            "changes" =>
                Queue(searches, () => answers.Changes(Read(query), Number(query, "shortest") ?? 0, cancellation)),
            _ => Task.FromResult(PageFile(name is "" ? "index.html" : name)),
        };

        Task<Reply> Queue(SemaphoreSlim queue, Func<Reply> work) => Run(queue, work, cancellation);
    }

    public void Dispose() => Array.ForEach([pictures, analyses, searches], queue => queue.Dispose());

    private static Reply PageFile(string name)
    {
        using Stream? file = typeof(Site).Assembly.GetManifestResourceStream(name);
        if (file is null)
        {
            return Reply.Text(404, "There is no such page.");
        }

        byte[] body = new byte[file.Length];
        file.ReadExactly(body);
        string type = Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/html",
        };
        return new(200, type + "; charset=utf-8", body);
    }

    private static string? ControlFor(string option) => option switch
    {
        "log-frequency" => "The log axis",
        "fmax" => "the highest frequency",
        "precision" => "--precision",
        _ => null,
    };

    private static double? Number(Func<string, string?> query, string key) =>
        query(key) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value is >= 0 and <= 1e40 ? value
        : throw new ArgumentException($"'{key}' needs a number from 0 up.");

    private View Read(Func<string, string?> query) =>
        (Number(query, "channel"), Number(query, "from"), Number(query, "to")) is ({ } channel, { } from, { } to)
        && double.IsInteger(channel) && channel < channels && from < to
            ? new((int)channel, from, to)
            {
                Window = Number(query, "window"),
                TimeBandwidth = Number(query, "nw"),
                MinFrequency = Number(query, "fmin"),
                MaxFrequency = Number(query, "fmax"),
                LogFrequency = query("log") == "1",
            }
            : throw new ArgumentException($"A view needs a 'channel' below {channels}, and 'from' before 'to'.");

    private async Task<Reply> Run(SemaphoreSlim queue, Func<Reply> work, CancellationToken cancellation)
    {
        try
        {
            if (Interlocked.Increment(ref waiting) > MostWaiting)
            {
                return Reply.Text(429, "Too many requests are waiting.");
            }

            await queue.WaitAsync(cancellation);
            try
            {
                // On a thread of the pool, the work would delay the news that its request was cancelled.
                return await Task.Factory.StartNew(
                    work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
            finally
            {
                queue.Release();
            }
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return error is ArgumentException refusal
                ? Reply.Text(400, OptionWording.Of(Refusal.Cause(refusal), ControlFor))
                : Reply.Text(500, error.Message);
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
        }
    }
}
