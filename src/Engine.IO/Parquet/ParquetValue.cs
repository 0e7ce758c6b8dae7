namespace EvoSpec.Engine.IO;

/// <summary>A stored value: the bits of a number, or the bytes of anything else.</summary>
internal readonly record struct ParquetValue(long Bits, ArraySegment<byte> Bytes = default);
