using System.Diagnostics;
using Spectre.Console;

namespace EvoSpec.Engine.Cli;

/// <summary>
/// A bar with the time left, on a terminal only and only once the work has lasted a moment, so that short work never
/// loads Spectre. A report only stores a number: it is cheap, and safe from any thread.
/// </summary>
internal sealed class ProgressBar : Stage
{
    private const int DelayMilliseconds = 600;
    private const int RefreshMilliseconds = 100;

    private readonly object gate = new();
    private readonly string title;
    private readonly long started = Stopwatch.GetTimestamp();
    private (double Fraction, double Seconds)? first;
    private double fraction = double.NaN;
    private bool drawing;
    private bool hidden;
    private bool finished;

    /// <param name="title">What is being done.</param>
    /// <param name="terminal">Where to draw, or null to draw nothing.</param>
    /// <param name="whole">The larger work of which this is a stage.</param>
    public ProgressBar(string title, TextWriter? terminal, IProgress<double>? whole = null)
        : base(whole)
    {
        this.title = title;
        if (terminal is not null)
        {
            new Thread(() => Show(terminal)) { IsBackground = true }.Start();
        }
    }

    public override void Report(double value)
    {
        Volatile.Write(ref fraction, value);
        base.Report(value);
    }

    /// <summary>Clears the bar so that a line can be printed. It comes back after a moment.</summary>
    public void Hide()
    {
        lock (gate)
        {
            hidden = true;
            Monitor.PulseAll(gate);
            while (drawing)
            {
                Monitor.Wait(gate);
            }
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        Volatile.Write(ref finished, true);
        Hide();
    }

    private void Show(TextWriter terminal)
    {
        lock (gate)
        {
            while (!finished)
            {
                hidden = false;
                Monitor.Wait(gate, DelayMilliseconds);
                drawing = !hidden;
                try
                {
                    if (drawing)
                    {
                        Draw(terminal);
                    }
                }
                catch (IOException)
                {
                    // The terminal has gone; the work need not.
                    finished = true;
                }

                drawing = false;
                Monitor.PulseAll(gate);
            }
        }
    }

    private void Draw(TextWriter terminal)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new ErrorTerminal(terminal),
            Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
        });
        console.Progress()
            .AutoClear(true)
            .AutoRefresh(false)
            .Columns(new ProgressBarColumn { Width = 24 }, new TaskDescriptionColumn { Alignment = Justify.Left })
            .Start(display =>
            {
                ProgressTask task = display.AddTask(Markup.Escape(title), maxValue: 1);
                while (!hidden)
                {
                    double done = Math.Clamp(Volatile.Read(ref fraction), 0, 1);
                    task.IsIndeterminate = double.IsNaN(done);
                    task.Value = double.IsNaN(done) ? 0 : done;
                    task.Description = Markup.Escape(SafeText.ForTerminal($"{title}  {Describe(done)}"));
                    display.Refresh();
                    Monitor.Wait(gate, RefreshMilliseconds);
                }
            });
    }

    // The pace is taken from the first fraction drawn, since resumed work does not start at 0.
    private string Describe(double done)
    {
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (double.IsNaN(done))
        {
            return Status?.Invoke() ?? $"{Clock(seconds)} so far";
        }

        first ??= (done, seconds);
        double pace = (done - first.Value.Fraction) / (seconds - first.Value.Seconds);
        return $"{Math.Floor(100 * done)}%" + (pace > 0 ? $"  {Clock((1 - done) / pace)} left" : string.Empty);
    }

    private static string Clock(double seconds)
    {
        long whole = (long)Math.Ceiling(seconds);
        return whole < 3600 ? $"{whole / 60}:{whole % 60:00}" : $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}";
    }

    /// <summary>Spectre recognises only the console's own writers as terminals.</summary>
    private sealed class ErrorTerminal(TextWriter writer) : IAnsiConsoleOutput
    {
        public TextWriter Writer => writer;

        public bool IsTerminal => true;

        public int Width => Console.WindowWidth > 0 ? Console.WindowWidth : 80;

        public int Height => Console.WindowHeight > 0 ? Console.WindowHeight : 24;

        public void SetEncoding(System.Text.Encoding encoding)
        {
        }
    }
}
