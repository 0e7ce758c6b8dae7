namespace EvoSpec.Engine.Abstractions;

/// <summary>A backend that can give each taper's transform itself, and not only the power.</summary>
internal interface IPhaseBackend : IBackend
{
    /// <summary>
    /// Prepares a job of fixed weights whose row holds, for each taper, the real parts of its columns and then their
    /// imaginary parts, times the roots of the weight and of the scale. A column may be turned by an angle of its own,
    /// the same for all samples and tapers. In a frame with a NaN or an infinity, no column is finite in both parts.
    /// </summary>
    ISpectrumPlan<double> PlanTransforms(SpectrumJob job);
}
