namespace EvoSpec.Engine.Gpu;

/// <summary>
/// The memory of a plan. Its tables last as long as it does. Its workspace is kept from call to call, and freed when a
/// call fails or is cancelled.
/// </summary>
internal abstract class DevicePlan<TWorkspace>(DeviceSession session, DeviceMemory tables) : IDisposable
    where TWorkspace : class
{
    private readonly DeviceMemory memory = new(session);
    private TWorkspace? workspace;
    private int capacity;
    private bool disposed;

    protected DeviceSession Session => session;

    public virtual void Dispose()
    {
        disposed = true;
        session.Release(memory);
        session.Release(tables);
    }

    /// <summary>Makes the buffers for a batch of frames or records.</summary>
    protected abstract TWorkspace CreateWorkspace(DeviceMemory memory, int capacity);

    /// <summary>
    /// Runs a call with sole use of the device, and a workspace for a batch of at least this size. If the call throws,
    /// the device has stopped using the caller's memory.
    /// </summary>
    protected void Run(int batch, Action<TWorkspace> work, CancellationToken cancellationToken)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        session.InTurn(Attempt, cancellationToken);

        TWorkspace Attempt()
        {
            try
            {
                if (workspace is null || capacity < batch)
                {
                    FreeWorkspace();
                    (workspace, capacity) = (CreateWorkspace(memory, Math.Max(batch, 1)), batch);
                }

                work(workspace);
                return workspace;
            }
            catch
            {
                FreeWorkspace();
                throw;
            }
        }
    }

    private void FreeWorkspace()
    {
        workspace = null;
        session.ReleaseInTurn(memory);
    }
}
