using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>
/// One stream of Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011) in each lane. The key is the seed, and the
/// counter is (block, stream, replicate's lower half, replicate's upper half), so any block of any replicate can be
/// computed anywhere. Only the lower 32 bits of each word count.
/// </summary>
internal readonly struct Philox<TWords, TVector>(ulong seed, TWords stream, TWords replicate)
    where TWords : struct, IWords<TWords, TVector>
{
    /// <summary>
    /// The 128 random bits of a block and of the next. A block is one long chain of multiplications, so two at once
    /// take little longer than one.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Blocks(uint block, out Bits first, out Bits second)
    {
        Bits a = new(TWords.Create(block), stream, replicate, TWords.High(replicate));
        Bits b = new(TWords.Create(block + 1), stream, replicate, TWords.High(replicate));
        TWords key0 = TWords.Create((uint)seed), key1 = TWords.Create((uint)(seed >> 32));

        // Half of the first two rounds is the same for every block. Two rounds bring the words back to their registers.
        Round(ref a, ref b, ref key0, ref key1);
        Round(ref a, ref b, ref key0, ref key1);
        for (int round = 2; round < 10; round += 2)
        {
            Round(ref a, ref b, ref key0, ref key1);
            Round(ref a, ref b, ref key0, ref key1);
        }

        first = a;
        second = b;
    }

    [MethodImpl(Jit.Inline)]
    private static void Round(ref Bits a, ref Bits b, ref TWords key0, ref TWords key1)
    {
        a = a.Round(key0, key1);
        b = b.Round(key0, key1);
        key0 += TWords.Create(0x9E3779B9);
        key1 += TWords.Create(0xBB67AE85);
    }

    /// <summary>A counter, or the block that it becomes: two draws of 64 bits.</summary>
    internal readonly struct Bits(TWords x0, TWords x1, TWords x2, TWords x3)
    {
        public readonly TWords X0 = x0, X1 = x1, X2 = x2, X3 = x3;

        /// <summary>The two draws as numbers strictly between 0 and 1.</summary>
        [MethodImpl(Jit.Inline)]
        public void Uniforms(out TVector first, out TVector second)
        {
            first = TWords.Uniform(X0, X1);
            second = TWords.Uniform(X2, X3);
        }

        /// <summary>
        /// From block i/2, the places that an inside-out Fisher–Yates shuffle gives to samples i and i + 1: uniform on
        /// 0 … i and on 0 … i + 1. The shuffle moves what stands at the place to position i, and puts sample i there.
        /// </summary>
        [MethodImpl(Jit.Inline)]
        public void Places(int i, out TWords first, out TWords second)
        {
            first = Below(X0, X1, TWords.Create((uint)i + 1));
            second = Below(X2, X3, TWords.Create((uint)i + 2));
        }

        [MethodImpl(Jit.Inline)]
        public Bits Round(TWords key0, TWords key1)
        {
            TWords product0 = TWords.Multiply(X0, TWords.Create(0xD2511F53));
            TWords product2 = TWords.Multiply(X2, TWords.Create(0xCD9E8D57));
            return new(
                TWords.Xor(TWords.High(product2), X1, key0),
                product2,
                TWords.Xor(TWords.High(product0), X3, key1),
                product0);
        }

        // ⌊bound · bits / 2^64⌋, whose bias is at most bound / 2^64.
        [MethodImpl(Jit.Inline)]
        private static TWords Below(TWords leading, TWords trailing, TWords bound) =>
            TWords.High(TWords.Multiply(leading, bound) + TWords.High(TWords.Multiply(trailing, bound)));
    }
}
