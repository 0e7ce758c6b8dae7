namespace EvoSpec.Engine.Gpu;

/// <summary>A kernel whose threads work in groups: a struct whose fields are the arguments of a launch.</summary>
/// <remarks>
/// ILGPU inlines all that <see cref="Run"/> calls. On OpenCL it may invert a comparison without regard to NaN, so
/// kernels ask for NaN by name wherever the outcome matters. A loop that holds a barrier tests at its end where
/// it can: a driver may copy all the code that follows a barrier that might be skipped. ILGPU takes
/// <c>test ? 1 : 0</c> for a Boolean, and so also an integer that is chosen in its place.
/// </remarks>
internal interface IKernel
{
    /// <summary>The work of one thread.</summary>
    /// <param name="index">Its group's number. The grid's own does not serve, since a launch may be cut up.</param>
    void Run(int index);
}

/// <summary>A kernel whose threads are independent. The index is the thread's number, and is always in range.</summary>
internal interface IThreadKernel : IKernel;

/// <summary>A kernel that must round as the CPU backend does, so that no product and sum of it may be fused.</summary>
internal interface IUnfusedKernel : IThreadKernel;
