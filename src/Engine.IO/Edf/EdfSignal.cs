namespace EvoSpec.Engine.IO;

/// <summary>One ordinary signal of an EDF or BDF file.</summary>
/// <param name="Label">Its name.</param>
/// <param name="Unit">Its physical dimension.</param>
/// <param name="Type">Its integers, and their scale.</param>
/// <param name="Offset">The bytes before it in each data record.</param>
/// <param name="Samples">Its samples in each data record.</param>
/// <param name="Coding">What its scaled integers stand for, where they are logarithms.</param>
internal sealed record EdfSignal(
    string Label, string Unit, SampleType Type, int Offset, int Samples, LogCoding? Coding);
