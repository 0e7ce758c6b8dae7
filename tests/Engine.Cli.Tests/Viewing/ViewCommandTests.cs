using System.Net;
using System.Net.NetworkInformation;
using System.Text.Json;
using EvoSpec.Engine.Viewer;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class ViewCommandTests(RunningViewer viewer) : IClassFixture<RunningViewer>
{
    private Uri Address => viewer.Client.BaseAddress!;

    [Fact]
    public async Task ThePageIsOnLoopbackBehindATokenAndMayLoadNothingFromOutside()
    {
        using HttpResponseMessage page = await viewer.Client.GetAsync("");

        Assert.Matches(@"^http://127\.0\.0\.1:\d+/[0-9a-f]{32}/$", Address.ToString());
        Assert.Equal(
            [IPAddress.Loopback],
            IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners()
                .Where(listener => listener.Port == Address.Port).Select(listener => listener.Address));
        Assert.Equal("text/html", page.Content.Headers.ContentType!.MediaType);
        Assert.StartsWith("default-src 'none';", page.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Theory]
    [InlineData("/", 403)]
    [InlineData("/record", 403)]
    [InlineData("/00000000000000000000000000000000/record", 403)]
    [InlineData("night.edf", 404)]
    [InlineData("..%2Fevospec.dll", 404)]
    [InlineData("picture", 400)]
    [InlineData("picture?channel=2&from=0&to=1", 400)]
    [InlineData("picture?channel=0&from=NaN&to=1", 400)]
    [InlineData("picture?channel=0&from=5&to=1", 400)]
    [InlineData("picture?channel=0&from=0&to=9&nw=1e30", 400)]
    [InlineData("picture?channel=0&from=0&to=9&window=0", 400)]
    [InlineData("picture?channel=0&from=0&to=180&window=180&nw=4000", 400)]
    [InlineData("picture?channel=1&from=1e30&to=1e40&window=1e40", 200)]
    [InlineData("spectrum?channel=0&from=500&to=600", 400)]
    [InlineData("verdict?channel=0&from=0&to=0.1", 400)]
    public async Task ARequestIsAnsweredOrRefused(string path, int status)
    {
        using HttpResponseMessage response = await viewer.Client.GetAsync(path);

        Assert.Equal(status, (int)response.StatusCode);
    }

    [Theory]
    [InlineData("GET", "localhost:8050", 0, 200)]
    [InlineData("GET", "viewer.invalid", 0, 403)]
    [InlineData("GET", "127.0.0.1.invalid", 0, 403)]
    [InlineData("POST", "localhost", 0, 405)]
    [InlineData("GET", "localhost", 3000, 414)]
    public async Task TheHostMethodAndLengthAreChecked(string method, string host, int padding, int status)
    {
        using var request = new HttpRequestMessage(new(method), "record?" + new string('x', padding));
        request.Headers.Host = host;

        using HttpResponseMessage response = await viewer.Client.SendAsync(request);

        Assert.Equal(status, (int)response.StatusCode);
    }

    [Theory]
    [InlineData("from=0&to=60", "stationary")]
    [InlineData("from=50&to=100", "non-stationary")]
    public async Task TheVerdictSeesTheSamplesBreakAt75Seconds(string stretch, string verdict)
    {
        using var answer = JsonDocument.Parse(await viewer.Client.GetStringAsync($"verdict?channel=0&{stretch}"));

        Assert.Equal(verdict, answer.RootElement.GetProperty("verdict").GetString());
    }

    [Theory]
    [InlineData("--window 1h", "--window")]
    [InlineData("--window 200s", "shorter than the window")]
    [InlineData("--fmin 80", "No frequency lies")]
    [InlineData("--port TAKEN", "Give another --port")]
    [InlineData("--annotations NIGHT", "holds no EDF+ annotation")]
    public void BadFlagsAreRefusedBeforeAnAddressIsPrinted(string flags, string cause)
    {
        IEnumerable<string> words = $"{flags} --no-open".Split(' ')
            .Select(word => word switch { "TAKEN" => $"{Address.Port}", "NIGHT" => RunningViewer.Night, _ => word });

        Outcome outcome = Tool.Run(
            [new ViewCommand()], Stream.Null, ["view", RunningViewer.Night, "--channel", "EEG", .. words], default);

        Assert.Equal((2, ""), (outcome.Status, outcome.Out));
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public void TheToolAsksForNoFrameworkButTheRuntimeAndTheViewerSaysWhatIsMissing()
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "shared", "Microsoft.NETCore.App", "10.0.0");

        Assert.DoesNotContain(
            "AspNetCore", File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "evospec.runtimeconfig.json")));
        Assert.Contains(
            "needs the ASP.NET Core Runtime 10",
            Assert.Throws<InvalidOperationException>(() => WebFramework.Find(folder, new(10, 0, 0))).Message);
    }
}
