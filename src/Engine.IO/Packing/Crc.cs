namespace EvoSpec.Engine.IO;

/// <summary>A cyclic redundancy check of up to 32 bits, by table.</summary>
internal sealed class Crc
{
    private readonly uint[] table = new uint[256];
    private readonly bool reflected;

    /// <param name="polynomial">At the top of 32 bits; or, reflected, at the bottom.</param>
    /// <param name="reflected">Whether a byte's lowest bit comes first.</param>
    private Crc(uint polynomial, bool reflected = false)
    {
        this.reflected = reflected;
        for (uint i = 0; i < 256; i++)
        {
            uint sum = reflected ? i : i << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                sum = reflected ? (sum >> 1) ^ ((sum & 1) * polynomial) : (sum << 1) ^ ((sum >> 31) * polynomial);
            }

            table[i] = sum;
        }
    }

    public static Crc FlacHeader { get; } = new(0x0700_0000);

    public static Crc FlacFrame { get; } = new(0x8005_0000);

    public static Crc Ogg { get; } = new(0x04C1_1DB7);

    public static Crc Zip { get; } = new(0xEDB8_8320, reflected: true);

    /// <summary>The remainder after these bytes, given that of the bytes before them.</summary>
    public uint Of(ReadOnlySpan<byte> bytes, uint sum = 0)
    {
        foreach (byte next in bytes)
        {
            sum = reflected ? table[(byte)sum ^ next] ^ (sum >> 8) : table[(sum >> 24) ^ next] ^ (sum << 8);
        }

        return sum;
    }
}
