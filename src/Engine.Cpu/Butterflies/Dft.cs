namespace EvoSpec.Engine.Cpu;

/// <summary>
/// X_k = Σ_j x_j·exp(−2πi·j·k/n), for any short length: the one description of every butterfly. An input is asked for
/// only when it is needed, so that few values are alive at once.
/// </summary>
internal static class Dft
{
    public static Symbol[] Of(int n, Func<int, Symbol> x)
    {
        if (n <= 2)
        {
            return n == 1 ? [x(0)] : [x(0) + x(1), x(0) - x(1)];
        }

        int prime = 2;
        while (n % prime != 0)
        {
            prime++;
        }

        int power = prime;
        while (n % (power * prime) == 0)
        {
            power *= prime;
        }

        return n == prime ? OddPrime(n, x)
            : n == power ? Composite(prime, n / prime, x, twiddles: true)
            : Composite(n / power, power, x, twiddles: false);
    }

    // The cosines see only the sums of mirrored inputs, and the sines only their differences.
    private static Symbol[] OddPrime(int n, Func<int, Symbol> x)
    {
        Symbol[] sums = new Symbol[n], gaps = new Symbol[n], bins = new Symbol[n];
        for (int j = 1; j <= n / 2; j++)
        {
            (sums[j], gaps[j]) = (x(j) + x(n - j), x(j) - x(n - j));
        }

        for (int k = 0; k <= n / 2; k++)
        {
            Symbol even = x(0), odd = Symbol.Zero;
            for (int j = 1; j <= n / 2; j++)
            {
                (double sin, double cos) = double.SinCosPi(2.0 * (j * k % n) / n);
                (even, odd) = (even + (cos * sums[j]), odd + (sin * gaps[j]));
            }

            (bins[k], bins[(n - k) % n]) = (even + odd.Turn(1, 4), even - odd.Turn(1, 4));
        }

        return bins;
    }

    // p transforms of length m, joined by transforms of length p (Cooley and Tukey). Where p and m share no factor,
    // another order of the inputs and the bins needs no twiddles between them (Good and Thomas).
    private static Symbol[] Composite(int p, int m, Func<int, Symbol> x, bool twiddles)
    {
        int n = p * m;
        var parts = new Symbol[p][];
        for (int j = 0; j < p; j++)
        {
            parts[j] = Of(m, i => x(((twiddles ? j : m * j) + (p * i)) % n));
        }

        // Of real inputs, bin n − k is the conjugate of bin k.
        var bins = new Symbol[n];
        bool isReal = Array.TrueForAll(parts, part => part[0].Im.IsZero);
        for (int k = 0; k < (isReal ? (m / 2) + 1 : m); k++)
        {
            Symbol[] joined = Of(p, j => twiddles ? parts[j][k].Turn(j * k, n) : parts[j][k]);
            for (int bin = k; bin < n; bin += m)
            {
                bins[bin] = joined[twiddles ? bin / m : bin % p];
                if (isReal && bin > 0)
                {
                    bins[n - bin] ??= new(bins[bin].Re, -1 * bins[bin].Im);
                }
            }
        }

        return bins;
    }
}
