using System.Buffers;
using System.Numerics;

namespace EvoSpec.Engine.Abstractions;

/// <summary>What a benchmark needs of a backend whose device lies across a bus.</summary>
internal interface ICardBackend : IBackend
{
    /// <summary>Times the kernels and the transfers of some calls, while no other thread uses the device.</summary>
    DeviceTimes Profile(Action calls);

    /// <summary>Makes memory that the device reads and writes by itself.</summary>
    IMemoryOwner<T> AllocatePageLocked<T>(int length)
        where T : unmanaged, IFloatingPointIeee754<T>;
}

/// <summary>Where a device's time went, with each step waited for, so that nothing overlapped.</summary>
internal sealed class DeviceTimes
{
    public TimeSpan Kernels { get; set; }

    public TimeSpan Transfers { get; set; }
}
