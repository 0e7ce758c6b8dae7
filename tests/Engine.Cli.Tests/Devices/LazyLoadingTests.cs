using System.Reflection;
using System.Runtime.Loader;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class LazyLoadingTests
{
    [Fact]
    public void ASmallJobDoesNotLoadIlgpuScottPlotOrTheViewer()
    {
        var context = new FreshContext();
        MethodInfo run = context.LoadFromAssemblyPath(typeof(LazyLoadingTests).Assembly.Location)
            .GetType(typeof(LazyLoadingTests).FullName!)!
            .GetMethod(nameof(Run), BindingFlags.Static | BindingFlags.NonPublic)!;

        Assert.Equal(0, run.Invoke(null, ["simulate --model a --replicates 8"]));
        Assert.Equal(0, run.Invoke(null, ["tradeoff --window 33"]));
        Assert.DoesNotContain(
            context.Assemblies,
            assembly => assembly.GetName().Name is "ILGPU" or "ScottPlot" or "EvoSpec.Engine.Viewer");
        Assert.Equal(0, run.Invoke(null, ["devices"]));
        Assert.Contains(context.Assemblies, assembly => assembly.GetName().Name == "ILGPU");
    }

    private static int Run(string arguments) => Tool.Run(arguments.Split(' ')).Status;

    // Loads the tool and its libraries anew, so that what other tests have loaded does not count.
    private sealed class FreshContext : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName)
        {
            string path = Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll");
            return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
        }
    }
}
