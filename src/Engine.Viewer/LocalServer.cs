using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace EvoSpec.Engine.Viewer;

/// <summary>What a request gets.</summary>
internal sealed record Reply(int Status, string Type, ReadOnlyMemory<byte> Body)
{
    public static Reply Text(int status, string text) =>
        new(status, "text/plain; charset=utf-8", Encoding.UTF8.GetBytes(text));
}

/// <summary>Answers a request for a name. The query gives null for a key that it lacks.</summary>
internal delegate Task<Reply> Responder(string name, Func<string, string?> query, CancellationToken cancellation);

/// <summary>
/// Kestrel on the loopback address, behind the guards. It runs without ASP.NET's host, so no environment variable or
/// settings file can make it listen anywhere else.
/// </summary>
internal sealed class LocalServer : IHttpApplication<HttpContext>, IDisposable
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
        + "img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private readonly string token = RandomNumberGenerator.GetHexString(32, lowercase: true);
    private readonly KestrelServer kestrel;
    private readonly Responder respond;

    private LocalServer(int port, Responder respond)
    {
        this.respond = respond;
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Limits.MaxRequestBodySize = 0;
        options.Limits.MaxRequestLineSize = 2048;
        options.Limits.MaxConcurrentConnections = 64;
        options.Limits.RequestHeadersTimeout = TimeSpan.FromSeconds(10);
        ListenOptions? listening = null;
        options.Listen(IPAddress.Loopback, port, listen => (listening = listen).Protocols = HttpProtocols.Http1);
        NullLoggerFactory silent = NullLoggerFactory.Instance;
        var sockets = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), silent);
        kestrel = new KestrelServer(Options.Create(options), sockets, silent);
        try
        {
            kestrel.StartAsync(this, CancellationToken.None).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            kestrel.Dispose();
            throw new ArgumentException(
                $"Port {port} cannot be used: {error.GetBaseException().Message}. Give another `port`, or 0 for any.");
        }

        Address = $"http://127.0.0.1:{listening!.IPEndPoint!.Port}/{token}/";
    }

    private string Address { get; }

    /// <summary>Listens until the server is disposed of. Call <see cref="WebFramework.Require"/> first.</summary>
    public static (IDisposable Server, string Address) Start(int port, Responder respond)
    {
        var server = new LocalServer(port, respond);
        return (server, server.Address);
    }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public async Task ProcessRequestAsync(HttpContext context)
    {
        Reply reply = await Answer(context.Request, context.RequestAborted);
        HttpResponse response = context.Response;
        (response.StatusCode, response.ContentType) = (reply.Status, reply.Type);
        response.ContentLength = reply.Body.Length;
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers["Referrer-Policy"] = "no-referrer";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // Kestrel copies all that it is given, into buffers that it keeps.
        const int Piece = 1 << 18;
        for (int at = 0; at < reply.Body.Length; at += Piece)
        {
            await response.Body.WriteAsync(
                reply.Body.Slice(at, Math.Min(Piece, reply.Body.Length - at)), context.RequestAborted);
        }
    }

    public void DisposeContext(HttpContext context, Exception? exception)
    {
    }

    public void Dispose() => kestrel.Dispose();

    private Task<Reply> Answer(HttpRequest request, CancellationToken cancellation)
    {
        // A page elsewhere can point its own name at this address. Any port is let through, for the sake of a tunnel.
        if (request.Host.Host is not ("127.0.0.1" or "localhost"))
        {
            return Refuse(403, "This server answers only to 127.0.0.1 and localhost.");
        }

        if (request.Path.Value?.Split('/', 3) is not ["", string given, string name]
            || !CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token)))
        {
            return Refuse(403, "Use the whole address that evospec view printed.");
        }

        return HttpMethods.IsGet(request.Method)
            ? respond(name, key => request.Query[key], cancellation)
            : Refuse(405, "This server takes only GET.");

        static Task<Reply> Refuse(int status, string why) => Task.FromResult(Reply.Text(status, why));
    }
}
