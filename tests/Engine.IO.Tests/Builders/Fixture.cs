namespace EvoSpec.Engine.IO.Tests;

/// <summary>The files that the scripts in Writers write, and the two signals in them.</summary>
internal static class Fixture
{
    public static byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name));

    public static string PathOf(string name) =>
        Path.Combine(Repository.Root, "tests", "Engine.IO.Tests", "Fixtures", name);

    /// <summary>What the field's own reader makes of a file, times a scale.</summary>
    public static double[][] Reference(string name, double scale = 1) =>
        [.. Contents.Of(Bytes($"{name}.npy")).Samples.Select(channel => channel.Select(x => x * scale).ToArray())];

    /// <summary>The longer signals of make_formats.py.</summary>
    public static double[][] Wave(int length, double scale = 1)
    {
        static int First(int i) => (60 * Math.Abs((i * 7 % 400) - 200)) - 6000 + (i * i % 17);
        static int Second(int i) => (First(i) >> 1) + (40 * Math.Abs((i * 3 % 100) - 50)) + (5 * i % 11);
        IEnumerable<int> steps = Enumerable.Range(0, length);
        return [[.. steps.Select(i => First(i) * scale)], [.. steps.Select(i => Second(i) * scale)]];
    }

    public static double[][] Signals(double offset = 0, double scale = 1) =>
    [
        [.. Enumerable.Range(0, 24).Select(i => ((i * i % 17) + offset) * scale)],
        [.. Enumerable.Range(0, 24).Select(i => ((5 * i % 11) + offset) * scale)],
    ];
}
