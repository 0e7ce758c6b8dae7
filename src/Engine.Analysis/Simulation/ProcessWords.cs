namespace EvoSpec.Engine.Analysis;

/// <summary>A random process as front ends name and describe it.</summary>
internal static class ProcessWords
{
    /// <summary>One of the paper's models, or else the coefficients, with a named noise. Any may be left out.</summary>
    public static ProcessModel Choose(string? model, double[]? ar, double[]? ma, string? noise)
    {
        if (model is not null && (ar ?? ma) is not null)
        {
            throw new ArgumentException("`model` sets the coefficients itself. Give either `model`, or `ar` and `ma`.");
        }

        if (model is not null && !ProcessModel.PaperNames.Contains(model, StringComparer.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"`model` needs a letter from a to h, not '{model}'.");
        }

        ProcessModel process = model is null ? new() { Ar = ar ?? [], Ma = ma ?? [] } : ProcessModel.Paper(model);
        return Noise.TryParse(noise ?? "normal", out Noise? innovations)
            ? process with { Noise = innovations }
            : throw new ArgumentException(
                "`noise` needs normal, laplace, exponential, or t with degrees of freedom above 2 (such as t5), " +
                $"not '{noise}'.");
    }

    /// <summary>A process in words, such as "ar 0.9, normal noise".</summary>
    public static string Describe(ProcessModel process)
    {
        string?[] parts =
        [
            process.Ar.Count > 0 ? "ar " + string.Join(',', process.Ar) : null,
            process.ArEnd is { } end
                ? (process.Break is { } t ? $"ar from sample {t} " : "ar moving to ") + string.Join(',', end)
                : null,
            process.Ma.Count > 0 ? "ma " + string.Join(',', process.Ma) : null,
            $"{process.Noise} noise",
            process.Garch is var (alpha, beta) ? $"GARCH {alpha},{beta}" : null,
            process.Modulation is { } width ? $"modulation {width}" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }
}
