using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Cli;

/// <summary>What the owner of a card sends us, as Markdown. It names no user, host or path.</summary>
internal static class BenchReport
{
    public static void Write(
        Stream file, List<Agreement> agreements, List<Measurement> measurements, List<string> warnings)
    {
        using var output = new StreamWriter(file, leaveOpen: true) { NewLine = "\n" };
        output.WriteLine($"# EvoSpec {Readable.Version}: a report on this machine's GPUs\n");
        output.WriteLine(
            $"{RuntimeInformation.OSDescription}, {RuntimeInformation.RuntimeIdentifier}, "
            + $"{RuntimeInformation.FrameworkDescription}.\n");
        output.WriteLine(agreements.Count == 0
            ? "No GPU was checked."
            : $"{agreements.Count(each => each.Holds)} of {agreements.Count} checks agree with the CPU.");
        Section("Devices and drivers", () =>
        {
            DeviceList.Write(output);
            warnings.ForEach(warning => output.WriteLine(SafeText.ForTerminal("warning: " + warning)));
        });
        if (agreements.Count > 0)
        {
            Section("Agreement with the CPU", () => Table(agreements).WriteTo(output));
        }

        Section("Timings", () => BenchTable.Write(measurements, output));

        void Section(string title, Action write)
        {
            output.WriteLine($"\n## {title}\n\n```text");
            write();
            output.WriteLine("```");
        }
    }

    private static TextTable Table(List<Agreement> agreements)
    {
        var table = new TextTable("device", "work", "precision", "off CPU by", "allowed", "result");
        foreach (Agreement each in agreements.GroupBy(each => each.Device).SelectMany(same => same))
        {
            table.Add(
                $"{each.Device.Backend}: {each.Device.Name}",
                each.Workload.Name,
                Readable.Word(each.Precision),
                $"{each.Difference:0.0e+0}",
                $"{each.Tolerance:0.0e+0}",
                each.Holds ? "agrees" : each.Failure is null ? "DIFFERS" : $"FAILED: {each.Failure}");
        }

        return table;
    }
}
