using System.Reflection;

namespace EvoSpec.Engine.IO;

/// <summary>Reaches into a library, to mend a fault of the version that is pinned. Each use has a test.</summary>
internal static class Inside
{
    /// <summary>A field or a property, or null where there is none of that name.</summary>
    public static object? Get(object? owner, string name)
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        Type? type = owner?.GetType();
        return type?.GetField(name, Any)?.GetValue(owner) ?? type?.GetProperty(name, Any)?.GetValue(owner);
    }
}
