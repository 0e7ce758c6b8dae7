namespace EvoSpec.Engine.Cli;

/// <summary>How a command ended badly: its exit status, and one or two lines for the user.</summary>
internal sealed record Failure(int Status, string Message)
{
    public const int BadInput = 2;

    private const int Other = 1;
    private const int NoSpace = 28;
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    public static Failure Interrupted { get; } = new(130, "Interrupted.");

    public static Failure Of(Exception exception, Command command) => exception switch
    {
        AggregateException or TypeInitializationException when exception.InnerException is { } inner =>
            Of(inner, command),
        OperationCanceledException => Interrupted,
        UsageException or UnauthorizedAccessException or PathTooLongException => new(BadInput, exception.Message),
        IOException { HResult: NoSpace or WindowsDiskFull } =>
            new(Other, "The disk is full: no space left on the device. Free some, or write somewhere else."),

        // This is how .NET reports EFBIG.
        ArgumentOutOfRangeException { ParamName: "value" }
            when exception.Message.Contains("file length", StringComparison.Ordinal) =>
            new(Other, "An output is too large for the file system or for `ulimit -f`. Write somewhere else."),
        ArgumentException bad => new(BadInput, FlagWording.Of(bad, command)),
        InvalidDataException or NotSupportedException => new(BadInput, FlagWording.Of(exception.Message, command)),
        FileNotFoundException or DirectoryNotFoundException => new(BadInput, exception.Message),
        OutOfMemoryException => new(Other, "There is not enough memory. Try a shorter stretch or smaller settings."),
        IOException or InvalidOperationException => new(Other, exception.Message),
        _ => new(Other, $"{exception.Message} ({exception.GetType().Name})"),
    };
}

/// <summary>Bad arguments or input: exit status 2. The message names the cause and the way out, in flags.</summary>
internal sealed class UsageException(string message) : Exception(message);
