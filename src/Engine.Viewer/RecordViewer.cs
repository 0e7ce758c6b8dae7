namespace EvoSpec.Engine.Viewer;

/// <summary>Serves the page of one record.</summary>
internal static class RecordViewer
{
    /// <summary>Serves until it is cancelled.</summary>
    /// <param name="options">The port, and what the page shows besides the signals.</param>
    /// <param name="read">Reads the record, while the server starts.</param>
    /// <param name="ready">Told the page's address.</param>
    /// <param name="cancellation">Ends the serving.</param>
    public static void Run(
        ViewerOptions options, Func<Explorer> read, Action<string> ready, CancellationToken cancellation)
    {
        WebFramework.Require();

        // No request can come before the site is there, since none knows the token.
        Site? site = null;
        Task<(IDisposable Server, string Address)> starting = Task.Run(
            () => LocalServer.Start(options.Port, (name, query, aborted) => site!.Respond(name, query, aborted)),
            CancellationToken.None);
        try
        {
            using Explorer explorer = read();
            using (site = new Site(new Answers(explorer, options), explorer.Channels.Count))
            using (starting.GetAwaiter().GetResult().Server)
            {
                ready(starting.Result.Address);
                WarmUp(explorer, cancellation);
                cancellation.WaitHandle.WaitOne();
            }
        }
        catch
        {
            starting.ContinueWith(
                started => started.Result.Server.Dispose(), CancellationToken.None,
                TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
            throw;
        }
    }

    /// <summary>Has the kernel compiled while the browser starts.</summary>
    private static void WarmUp(Explorer explorer, CancellationToken cancellation)
    {
        try
        {
            explorer.Draw(explorer.Opening, coarse: true, cancellation);
        }
        catch (ArgumentException)
        {
            // The page will show it.
        }
    }
}
