using System.IO.Pipelines;

namespace EvoSpec.Engine.Cli.Tests;

/// <summary><c>evospec view</c> of the sample night, in this process.</summary>
public sealed class RunningViewer : IAsyncLifetime
{
    private readonly CancellationTokenSource interrupt = new();
    private Task<int> status = Task.FromResult(0);

    public static string Night { get; } = Path.Combine(Repository.Root, "samples", "night.edf");

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public async ValueTask InitializeAsync()
    {
        var pipe = new Pipe();
        status = Task.Factory.StartNew(
            () =>
            {
                using var output = new StreamWriter(pipe.Writer.AsStream());
                using var context = new CommandContext(() => Stream.Null, output, TextWriter.Null, interrupt.Token);
                return Application.Run(["view", Night, "--channel", "all", "--no-open"], context, [new ViewCommand()]);
            },
            TaskCreationOptions.LongRunning);
        using var lines = new StreamReader(pipe.Reader.AsStream(leaveOpen: true));
        Client.BaseAddress = new Uri((await lines.ReadLineAsync())!);
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await interrupt.CancelAsync();
        Assert.Equal(130, await status);
        interrupt.Dispose();
    }
}
