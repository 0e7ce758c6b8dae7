using System.Text.Json;

namespace EvoSpec.Engine.Analysis;

/// <summary>One segment's findings as the members of a JSON object.</summary>
internal static class FindingJson
{
    public static void Write(Utf8JsonWriter json, FindingRow row, FindingList findings)
    {
        json.WriteString("channel", row.Channel.Signal.Name);
        json.WriteNumber("start", row.Start);
        json.WriteNumber("length", row.Channel.Length);
        json.WriteNumber("sampleRate", row.Channel.Signal.SampleRate);
        json.WriteString("verdict", row.VerdictName);
        if (findings.IsAdjusted)
        {
            json.WriteString("adjustedVerdict", row.AdjustedVerdictName);
        }

        if (row.Finding.Fault is { } fault)
        {
            json.WriteString("error", fault);
        }
        else
        {
            json.WriteBoolean("drift", row.Finding.Drift);
            WriteTable(json, row.Channel.Shape!, row.Channel.Signal.SampleRate);
            WriteScore(json, row, findings.Device);
            WriteTests(json, row, row.Channel.Shape!, findings.Options.Seed);
        }

        json.WriteEngine(findings.Device, findings.Options.Precision);
    }

    private static void WriteTable(Utf8JsonWriter json, StationarityReport shape, double sampleRate)
    {
        json.WriteNumber("blocks", shape.Blocks);
        json.WriteNumber("blockLength", shape.BlockLength);
        json.WriteNumber("tapers", shape.Tapers);
        json.WriteStartArray("frequencies");
        foreach (double frequency in shape.Frequencies.Span)
        {
            json.WriteNumberValue(frequency * sampleRate);
        }

        json.WriteEndArray();
        json.WriteNumber("alpha", shape.Alpha);
    }

    private static void WriteScore(Utf8JsonWriter json, FindingRow row, DeviceInfo device)
    {
        if (row.Finding.Score is not { } score)
        {
            return;
        }

        json.WriteStartObject("score");
        WritePValue(json, score.PValue, row.AdjustedScore);
        json.WriteNumber("level", score.Level);
        json.WriteNumber("shape", score.Shape);
        json.WriteNumber("lines", score.Lines);
        json.WriteNumber("order", score.Order);
        if (row.ChangingLine is { } frequency)
        {
            json.WriteNumber("lineFrequency", frequency);
        }

        if (device.Backend != "cpu")
        {
            json.WriteString("backend", "cpu");
        }

        EndTest(json, score.Verdict);
    }

    private static void WriteTests(Utf8JsonWriter json, FindingRow row, StationarityReport shape, ulong seed)
    {
        Finding finding = row.Finding;
        if (shape.Psr is { } psr)
        {
            json.WriteStartObject("psr");
            StartStatistic(json, "time", finding.Time, psr.Time, row.AdjustedTime).WriteEndObject();
            StartStatistic(json, "frequency", finding.Frequency, psr.Frequency, double.NaN).WriteEndObject();
            StartStatistic(json, "interaction", finding.Interaction, psr.Interaction, row.AdjustedInteraction)
                .WriteEndObject();
            EndTest(json, finding.PsrVerdict);
        }

        if (shape.Rank is { } rank)
        {
            StartStatistic(json, "rank", finding.Rank, rank.Time, row.AdjustedRank);
            json.WriteBoolean("canReject", rank.CanReject);
            EndTest(json, finding.RankVerdict);
        }

        if (shape.Calibrated is { } calibrated)
        {
            json.WriteStartObject("calibrated");
            WritePValue(json, finding.Calibrated, row.AdjustedCalibrated);
            json.WriteNumber("order", finding.Order);
            json.WriteNumber("permutations", calibrated.Permutations);
            json.WriteNumber("seed", seed);
            json.WriteBoolean("whitened", finding.Whitened);
            EndTest(json, finding.CalibratedVerdict);
        }
    }

    private static Utf8JsonWriter StartStatistic(
        Utf8JsonWriter json, string name, Finding.Statistic found, ChiSquareResult shape, double adjusted)
    {
        json.WriteStartObject(name);
        json.WriteNumber("statistic", found.Value);
        json.WriteNumber("df", shape.DegreesOfFreedom);
        WritePValue(json, found.PValue, adjusted);
        json.WriteNumber("critical", shape.Critical);
        return json;
    }

    private static void WritePValue(Utf8JsonWriter json, double p, double adjusted)
    {
        json.WriteNumber("pValue", p);
        if (!double.IsNaN(adjusted))
        {
            json.WriteNumber("adjustedPValue", adjusted);
        }
    }

    private static void EndTest(Utf8JsonWriter json, Verdict verdict)
    {
        json.WriteString("verdict", Wording.Name(verdict));
        json.WriteEndObject();
    }
}
