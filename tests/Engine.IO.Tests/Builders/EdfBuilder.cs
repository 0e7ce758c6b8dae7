using System.Text;
using System.Text.RegularExpressions;

namespace EvoSpec.Engine.IO.Tests;

/// <summary>Writes EDF or BDF from the specification. Each signal's stored values count up from −3.</summary>
internal sealed record EdfBuilder(params EdfBuilder.Signal[] Signals)
{
    public bool Bdf { get; init; }

    public string Duration { get; init; } = "1";

    public int Records { get; init; } = 3;

    public string? ClaimedRecords { get; init; }

    /// <summary>Makes the file discontinuous, with an annotation signal before the others.</summary>
    public string[]? Onsets { get; init; }

    /// <summary>Calls the file continuous, whatever its onsets are.</summary>
    public bool Continuous { get; init; }

    /// <summary>What fills each field after its text.</summary>
    public char Padding { get; init; } = ' ';

    public byte[] Build()
    {
        Signal[] all =
            Onsets is null ? Signals : [new(Bdf ? "BDF Annotations" : "EDF Annotations", 32), .. Signals];
        int records = Onsets?.Length ?? Records;
        string Each(int width, Func<Signal, object> field) =>
            string.Concat(all.Select(s => $"{field(s)}".PadRight(width)));
        string kind = Onsets is null ? "" : (Bdf ? "BDF+" : "EDF+") + (Continuous ? "C" : "D");
        string header = (Bdf ? "\u00FFBIOSEMI" : "0       ") + "P-17 F 02-MAY-1951 Secret_Name".PadRight(160)
            + $"01.01.2423.59.58{256 * (all.Length + 1),-8}{kind,-44}"
            + $"{ClaimedRecords ?? $"{records}",-8}{Duration,-8}{all.Length,-4}"
            + Each(16, s => s.Label) + Each(80, _ => "") + Each(8, s => s.Unit)
            + string.Concat(Enumerable.Range(0, 4).Select(i => Each(8, s => s.Ranges.Split(' ')[i])))
            + Each(80, s => s.Prefiltering) + Each(8, s => s.Samples) + Each(32, _ => "");
        List<byte> bytes =
            [.. Encoding.Latin1.GetBytes(Regex.Replace(header, " {2,}", run => new(Padding, run.Length)))];
        int size = Bdf ? 3 : 2;
        for (int record = 0; record < records; record++)
        {
            foreach (Signal signal in all)
            {
                bytes.AddRange(signal.Label.EndsWith("Annotations", StringComparison.Ordinal)
                    ? Encoding.ASCII.GetBytes($"{Onsets?[record]}\u0014\u0014".PadRight(size * signal.Samples, '\0'))
                    : Enumerable.Range(
                        (record * signal.Samples) - 3, signal.Samples).SelectMany(n =>
                            BitConverter.GetBytes(n)[..size]));
            }
        }

        return [.. bytes];
    }

    /// <param name="Label">Its name.</param>
    /// <param name="Samples">In each record.</param>
    /// <param name="Ranges">The physical minimum and maximum, then the digital ones.</param>
    internal sealed record Signal(string Label, int Samples, string Ranges = "-100 100 -100 100")
    {
        public string Unit { get; init; } = "\u00B5V";

        public string Prefiltering { get; init; } = "";
    }
}
