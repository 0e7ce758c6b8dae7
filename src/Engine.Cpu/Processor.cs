using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace EvoSpec.Engine.Cpu;

/// <summary>What the planner, and results that say where they were made, need to know of the processor.</summary>
internal static class Processor
{
    private const int Extended = unchecked((int)0x80000000), BrandLeaf = Extended + 2;

    /// <summary>The vector registers that the JIT can use.</summary>
    public static int Registers => X86Base.IsSupported && !Avx512F.IsSupported ? 16 : 32;

    /// <summary>
    /// A core's first-level data cache. Where the processor does not say, the smallest in common use.
    /// </summary>
    public static int NearCacheBytes { get; } = CacheBytes(level: 1) ?? (32 << 10);

    /// <summary>A core's second-level cache, likewise.</summary>
    public static int MiddleCacheBytes { get; } = CacheBytes(level: 2) ?? (512 << 10);

    public static string Name()
    {
        string name = "";
        if (Has(BrandLeaf + 2))
        {
            var brand = new int[12];
            for (int i = 0; i < 12; i += 4)
            {
                (brand[i], brand[i + 1], brand[i + 2], brand[i + 3]) = X86Base.CpuId(BrandLeaf + (i / 4), 0);
            }

            name = System.Text.Encoding.ASCII.GetString(MemoryMarshal.AsBytes(brand.AsSpan())).Split('\0')[0].Trim();
        }

        return name.Length > 0 ? name : $"{RuntimeInformation.ProcessArchitecture} processor";
    }

    private static bool Has(int leaf) =>
        X86Base.IsSupported && (uint)X86Base.CpuId(leaf & Extended, 0).Eax >= (uint)leaf;

    // Intel lists its caches in leaf 4, and AMD in the same form in leaf 0x8000001D.
    private static int? CacheBytes(int level)
    {
        foreach (int leaf in (int[])[4, Extended + 0x1D])
        {
            for (int index = 0; index < 4 && Has(leaf); index++)
            {
                (int kind, int shape, int sets, _) = X86Base.CpuId(leaf, index);
                if ((kind & 31) is 1 or 3 && ((kind >> 5) & 7) == level)
                {
                    return ((shape >>> 22) + 1) * (((shape >> 12) & 1023) + 1) * ((shape & 4095) + 1) * (sets + 1);
                }
            }
        }

        return null;
    }
}
