namespace EvoSpec.Engine.IO;

/// <summary>The errors and warnings that all binary formats share.</summary>
internal static class Damage
{
    public static InvalidDataException In(string format, string cause, Exception? inner = null) =>
        new($"The {format} file is damaged: {cause}. Copy or export it again.", inner);

    public static InvalidDataException NoSamples() => new("The input holds no samples.");

    public static void WarnCutOff(WarningList warnings, long samples) =>
        warnings.Add("end", $"The file is cut off after {samples} whole samples a channel, which are used.");

    /// <summary>Runs a call into a library, which answers a damaged file with exceptions of every type.</summary>
    public static T Guard<T>(string format, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error)
        {
            // Ours may be wrapped in the library's.
            Exception cause = error.GetBaseException();
            throw cause is OperationCanceledException ? cause : new InvalidDataException(
                $"The {format} file is damaged, or uses what cannot be read: "
                + $"{SafeText.ForTerminal(cause.Message).TrimEnd('.')}. Copy or export it again.",
                error);
        }
    }

    /// <summary>Refuses a few bytes that stand for an endless record.</summary>
    public static void CheckExpansion(double samples, long bytes)
    {
        if (samples > ReadLimits.FreeSamples + ((double)ReadLimits.SamplesPerByte * bytes))
        {
            throw new InvalidDataException(
                $"The file's {bytes} bytes stand for more than {ReadLimits.SamplesPerByte} samples each, the limit. "
                + "If it is not damaged, save it without compression.");
        }
    }
}
