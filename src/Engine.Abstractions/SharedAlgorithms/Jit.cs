using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>How the kernels ask to be compiled.</summary>
internal static class Jit
{
    /// <summary>A piece of arithmetic that must melt into its caller's loop.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A loop of its own: optimised from its first call, since a short command ends before tiering would, and not
    /// inlined, since the JIT stops inlining once a method grows large.
    /// </summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
