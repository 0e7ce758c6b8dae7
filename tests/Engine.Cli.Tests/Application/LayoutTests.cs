using System.Xml.Linq;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class LayoutTests
{
    private static readonly string[] FrontEnds = ["Cli", "Viewer", "Native"];

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Path.Combine(Repository.Root, "src")).Select(path => path.Split('.')[^1])];

    [Theory]
    [MemberData(nameof(Projects))]
    public void AProjectRefersOnlyToWhatTheDesignAllows(string project)
    {
        var file = XDocument.Load(Path.Combine(Repository.Root, $"src/Engine.{project}/Engine.{project}.csproj"));
        IEnumerable<string> Items(string kind) =>
            file.Descendants(kind).Select(item => (string?)item.Attribute("Include") ?? "");
        string[] libraries = ["Abstractions", "Analysis", "Cpu", "Gpu", "IO", "Plots"];
        string[] allowed = project switch
        {
            "Abstractions" => [],
            "Plots" => ["Abstractions", "Analysis"],
            "Cli" => [.. libraries, "Viewer"],
            _ => FrontEnds.Contains(project) ? libraries : ["Abstractions"],
        };

        Assert.All(Items("ProjectReference"), path => Assert.Contains(path.Split('.')[^2], allowed));
        Assert.DoesNotContain(Items("Compile"), path => path.StartsWith("..", StringComparison.Ordinal));
        Assert.Equal(project == "Plots", Items("PackageReference").Contains("ScottPlot"));
        Assert.Equal(project == "Gpu", Items("PackageReference").Contains("ILGPU"));
    }
}
