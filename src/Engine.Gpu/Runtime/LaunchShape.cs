using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>The groups of a launch.</summary>
/// <param name="Groups">Their number.</param>
/// <param name="Threads">How many threads a group could use; the device and the kernel may allow fewer.</param>
/// <param name="Shared">The shared memory of each.</param>
/// <param name="Operations">The most arithmetic that each does, roughly.</param>
internal readonly record struct LaunchShape(int Groups, int Threads, SharedMemoryConfig Shared, double Operations)
{
    public static LaunchShape Sharing<T>(int groups, int threads, int sharedValues, double operations)
        where T : unmanaged => new(groups, threads, SharedMemoryConfig.RequestDynamic<T>(sharedValues), operations);
}
