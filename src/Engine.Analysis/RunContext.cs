namespace EvoSpec.Engine.Analysis;

/// <summary>
/// How long work speaks to its caller. As it stands it passes warnings and progress on; a front end
/// overrides it. Messages name an option as <c>SignalOptions.From</c> and a parameter as <c>`segment`</c>.
/// </summary>
internal class RunContext(Action<string>? warn, IProgress<double>? progress, CancellationToken cancellation)
{
    public CancellationToken Cancellation => cancellation;

    public virtual void Warn(string message) => Note(message);

    /// <summary>Says something that is neither a result nor a fault.</summary>
    public virtual void Note(string message) => warn?.Invoke(message);

    /// <summary>A message with the front end's own names for the options and parameters in it.</summary>
    public virtual string Reword(string message) => message;

    /// <summary>The same for an error that does not end the work.</summary>
    public virtual string Reword(ArgumentException error) => Reword(Refusal.Cause(error));

    /// <summary>Starts a stretch of work, to be disposed of at its end. One runs at a time.</summary>
    public virtual Stage StartProgress(string title) => new(progress);
}

/// <summary>A stretch of work, which any thread may tell the share that is done.</summary>
internal class Stage(IProgress<double>? progress) : IProgress<double>, IDisposable
{
    /// <summary>Gives the words to show while no share is known.</summary>
    public Func<string>? Status { get; set; }

    public virtual void Report(double value) => progress?.Report(value);

    public virtual void Dispose()
    {
    }
}
