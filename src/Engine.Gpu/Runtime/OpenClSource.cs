using System.Globalization;
using System.Text.RegularExpressions;

namespace EvoSpec.Engine.Gpu;

/// <summary>Corrects the OpenCL C that ILGPU 1.5.3 writes.</summary>
internal static partial class OpenClSource
{
    public static string Correct(string source, int narrowestSubGroup = 0) =>
        WithSubGroup(WithStableNames(WithPrivateSharedPointer(WithLocalFences(source))), narrowestSubGroup);

    // For its server cards Intel's compiler takes vectors of 32 threads, whose doubles do not fit in the registers.
    private static string WithSubGroup(string source, int size) => size > 0 && source.Contains("double")
        ? source.Replace("kernel void", $"__attribute__((intel_reqd_sub_group_size({size}))) kernel void")
        : source;

    // ILGPU's barrier fences global memory alone, which leaves a driver free to reorder accesses to local memory.
    private static string WithLocalFences(string source) =>
        Barrier().Replace(source, "barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)");

    // ILGPU keeps the address of dynamic shared memory at program scope, where every thread of every group writes it.
    private static string WithPrivateSharedPointer(string source)
    {
        string declarations = string.Concat(SharedVariable().Matches(source).Select(match => match.Value));
        source = SharedVariable().Replace(source, "");
        int body = source.IndexOf('{', source.IndexOf("kernel void", StringComparison.Ordinal)) + 1;
        return source.Insert(body, "\n" + declarations);
    }

    // ILGPU numbers its names by all that it has compiled before, so a driver's cache of kernels would seldom hit.
    private static string WithStableNames(string source)
    {
        var numbers = new Dictionary<string, string>();
        return NumberInName().Replace(source, match =>
        {
            numbers.TryAdd(match.Value, numbers.Count.ToString(CultureInfo.InvariantCulture));
            return numbers[match.Value];
        });
    }

    [GeneratedRegex(@"(?<=\b(type|shared_var|shared_var_len|L)_)\d+")]
    private static partial Regex NumberInName();

    [GeneratedRegex(@"work_group_barrier\s*\(\s*CLK_GLOBAL_MEM_FENCE\s*\)")]
    private static partial Regex Barrier();

    [GeneratedRegex(@"^(local \w+\*|int) shared_var_\w+;\r?\n", RegexOptions.Multiline)]
    private static partial Regex SharedVariable();
}
