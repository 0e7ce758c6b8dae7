using EvoSpec.Engine.IO;

namespace EvoSpec.Engine.Viewer;

/// <summary>What a viewer needs besides its record.</summary>
/// <param name="Port">0 for any that is free.</param>
/// <param name="Annotations">The events to mark.</param>
/// <param name="Command">Makes the line for a shell that draws this record with some further flags.</param>
internal sealed record ViewerOptions(
    int Port, IReadOnlyList<EdfAnnotation> Annotations, Func<IEnumerable<string>, string> Command);
