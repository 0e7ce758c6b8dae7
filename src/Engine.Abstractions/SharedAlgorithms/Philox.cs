using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>
/// One stream of Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011) in each lane. The key is the seed, and the
/// counter is (block, stream, replicate's lower half, replicate's upper half), so any block of any replicate can be
/// computed anywhere. Only the lower 32 bits of each word count.
/// </summary>
internal readonly struct Philox<W, V>(ulong seed, W stream, W replicate)
    where W : struct, IWords<W, V>
{
    /// <summary>The stream of a record's innovations. Permutation n of a record has stream n + 1.</summary>
    public const uint Innovations = 0;

    /// <summary>The stream of a record's starting state.</summary>
    public const uint StartingState = uint.MaxValue;

    /// <summary>
    /// The 128 random bits of a block and of the next. A block is one long chain of multiplications, so two at once
    /// take little longer than one.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Blocks(uint block, out Bits first, out Bits second)
    {
        Bits a = new(W.Create(block), stream, replicate, W.High(replicate));
        Bits b = new(W.Create(block + 1), stream, replicate, W.High(replicate));
        W key0 = W.Create((uint)seed), key1 = W.Create((uint)(seed >> 32));
        W multiplier0 = W.Create(0xD2511F53), multiplier2 = W.Create(0xCD9E8D57);
        for (int round = 0; round < 10; round++)
        {
            a = a.Round(multiplier0, multiplier2, key0, key1);
            b = b.Round(multiplier0, multiplier2, key0, key1);
            key0 += W.Create(0x9E3779B9);
            key1 += W.Create(0xBB67AE85);
        }

        first = a;
        second = b;
    }

    /// <summary>A counter, or the block that it becomes: two draws of 64 bits.</summary>
    internal readonly struct Bits(W x0, W x1, W x2, W x3)
    {
        public readonly W X0 = x0, X1 = x1, X2 = x2, X3 = x3;

        /// <summary>The two draws as numbers strictly between 0 and 1.</summary>
        [MethodImpl(Jit.Inline)]
        public void Uniforms(out V first, out V second)
        {
            first = W.Uniform(X0, X1);
            second = W.Uniform(X2, X3);
        }

        /// <summary>
        /// From block i/2, the places that an inside-out Fisher–Yates shuffle gives to samples i and i + 1: uniform on
        /// 0 … i and on 0 … i + 1. The shuffle moves what stands at the place to position i, and puts sample i there.
        /// </summary>
        [MethodImpl(Jit.Inline)]
        public void Places(int i, out W first, out W second)
        {
            first = Below(X0, X1, W.Create((uint)i + 1));
            second = Below(X2, X3, W.Create((uint)i + 2));
        }

        [MethodImpl(Jit.Inline)]
        public Bits Round(W multiplier0, W multiplier2, W key0, W key1)
        {
            W product0 = W.Multiply(X0, multiplier0), product2 = W.Multiply(X2, multiplier2);
            return new(W.High(product2) ^ (X1 ^ key0), product2, W.High(product0) ^ (X3 ^ key1), product0);
        }

        // ⌊bound · bits / 2^64⌋, whose bias is at most bound / 2^64.
        [MethodImpl(Jit.Inline)]
        private static W Below(W leading, W trailing, W bound) =>
            W.High(W.Multiply(leading, bound) + W.High(W.Multiply(trailing, bound)));
    }
}
