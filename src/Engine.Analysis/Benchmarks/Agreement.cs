namespace EvoSpec.Engine.Analysis;

/// <summary>How a device's result compares with the CPU's.</summary>
internal sealed record Agreement(Workload Workload, DeviceInfo Device, Precision Precision)
{
    /// <summary>From <see cref="ITrial.DifferenceFrom"/>; null where the device gave no result.</summary>
    public double? Difference { get; init; }

    /// <summary>Why the device did not finish; null if it did.</summary>
    public string? Failure { get; init; }

    public double Tolerance => Workload.Tolerance(Precision);

    public bool Holds => Failure is null && Difference <= Tolerance;

    /// <summary>Throws unless rounding explains the difference.</summary>
    public void Require()
    {
        if (!Holds)
        {
            throw new InvalidOperationException(
                $"On {Workload.Name}, {Device.Name} differs from the CPU by {Difference:G3}, where rounding explains "
                + $"{Tolerance:G3}. Do not use this device: add --backend cpu to your commands.");
        }
    }
}
