using System.Numerics;

namespace EvoSpec.Engine.Cpu.Tests;

public unsafe class ButterflyTests
{
    private static readonly Reading[] Readings =
    [
        Reading.Tapered, Reading.Chirped, Reading.Filtered, Reading.Twiddled, Reading.Twiddled | Reading.Squares,
        Reading.Tapered | Reading.FactorsInLanes, Reading.Filtered | Reading.FactorsInLanes,
    ];

    // The looped ones are all that a program compiled by NativeAOT has.
    [Fact]
    public void CompiledAndLoopedButterfliesOfEveryRadixAreTheDft()
    {
        var random = new Random(1);
        var register = new Register<PortableLanes<double>, double>();
        for (int trial = 0; trial < 3 * 32; trial++)
        {
            int radix = (trial % 32) + 1;
            Reading reading = Readings[trial % Readings.Length];
            int filled = reading.HasFlag(Reading.PlainFirst) ? radix : random.Next(radix) + 1;
            var butterfly = new Butterfly(reading, radix, filled, random.Next(radix) + 1);
            var pass = new Pass(register, butterfly, 0, 0, 0, 2 * register.Bytes);
            Check(butterfly, register.Lanes, pass.Run, random);
            Check(butterfly, register.Lanes, register.Looped(pass), random);
        }
    }

    private static void Check(Butterfly butterfly, int lanes, ButterflyLoop loop, Random random)
    {
        double[] values = Numbers(), factors = Numbers(), before = Numbers(), output = [.. before];
        fixed (double* x = values, w = factors, y = output)
        {
            loop((byte*)x, (byte*)w, (byte*)y, (byte*)y, 1);
        }

        int lane = random.Next(lanes);
        for (int k = 0; k < butterfly.Kept; k++)
        {
            Complex bin = Enumerable.Range(0, butterfly.Filled).Aggregate(Complex.Zero, (sum, j) => sum
                + (Value(j) * Complex.FromPolarCoordinates(1, -2 * Math.PI * j * k / butterfly.Radix)));
            double error = butterfly.Has(Reading.Squares)
                ? output[(k * lanes) + lane] - before[(k * lanes) + lane] - Math.Pow(bin.Magnitude, 2)
                : (At(output, k, 2, lanes) - bin).Magnitude;
            Assert.True(Math.Abs(error) < 1e-12, $"Bin {k} of {butterfly} is off by {error}.");
        }

        double[] Numbers() =>
            [.. Enumerable.Range(0, 2 * butterfly.Radix * lanes).Select(_ => random.NextDouble() - 0.5)];

        Complex At(double[] numbers, int index, int parts, int width) => new(
            numbers[(parts * index * width) + (lane % width)],
            parts == 2 ? numbers[(((2 * index) + 1) * width) + (lane % width)] : 0);

        Complex Value(int j)
        {
            int factor = butterfly.Has(Reading.PlainFirst) ? j - 1 : j;
            int width = butterfly.Has(Reading.FactorsInLanes) ? lanes : 1;
            return At(values, j, butterfly.ValueParts, lanes)
                * (factor < 0 ? 1 : At(factors, factor, butterfly.FactorParts, width));
        }
    }
}
