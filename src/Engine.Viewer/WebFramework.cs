using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace EvoSpec.Engine.Viewer;

/// <summary>
/// Loads ASP.NET Core from beside the running .NET. Were the tool to declare it, every command would need it to be
/// installed, and would spend time at its start on finding it.
/// </summary>
internal static class WebFramework
{
    private const string Name = "Microsoft.AspNetCore.App";
    private const string Server = "Microsoft.AspNetCore.Server.Kestrel.Core.dll";

    private static readonly Lazy<string> Folder = new(() =>
    {
        string folder = Find(RuntimeEnvironment.GetRuntimeDirectory(), Environment.Version);
        AssemblyLoadContext.Default.Resolving += (context, name) => Load(context, name, folder);
        return folder;
    });

    /// <summary>Call this before any method that names one of the framework's types.</summary>
    /// <exception cref="InvalidOperationException">It is not installed.</exception>
    public static void Require() => _ = Folder.Value;

    /// <summary>The folder of the latest patch that needs no newer runtime; failing that, the earliest.</summary>
    public static string Find(string runtimeFolder, Version runtime)
    {
        // A self-contained build has both frameworks in one folder.
        if (File.Exists(Path.Combine(runtimeFolder, Server)))
        {
            return runtimeFolder;
        }

        string parent = Path.GetFullPath(Path.Combine(runtimeFolder, "..", "..", Name));
        (string Folder, Version? Version)[] found =
        [
            .. (Directory.Exists(parent) ? Directory.GetDirectories(parent) : [])
                .Where(folder => File.Exists(Path.Combine(folder, Server)))
                .Select(folder => (folder, Version: VersionOf(folder)))
                .Where(each => each.Version?.Major == runtime.Major)
                .OrderBy(each => each.Version),
        ];
        return found.Length > 0
            ? found.LastOrDefault(each => each.Version <= runtime, found[0]).Folder
            : throw new InvalidOperationException(
                $"The viewer needs the ASP.NET Core Runtime {runtime.Major}, which is not in {parent}.\n"
                + $"Install it (on Linux, aspnetcore-runtime-{runtime.Major}.0). No other command needs it.");
    }

    private static Version? VersionOf(string folder) =>
        Version.TryParse(Path.GetFileName(folder).Split('-')[0], out Version? version) ? version : null;

    private static Assembly? Load(AssemblyLoadContext context, AssemblyName name, string folder) =>
        Path.Combine(folder, name.Name + ".dll") is var path && File.Exists(path)
            ? context.LoadFromAssemblyPath(path)
            : null;
}
