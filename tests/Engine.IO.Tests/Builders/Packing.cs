using System.IO.Compression;

namespace EvoSpec.Engine.IO.Tests;

/// <summary>Wraps bytes as a compressor or a container would.</summary>
internal static class Packing
{
    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>Gives each Ogg page the right checksum again, so that damage reaches the decoder.</summary>
    public static byte[] Resealed(byte[] ogg)
    {
        for (int start = 0, end; start + 27 < ogg.Length; start = end)
        {
            int body = Math.Min(start + 27 + ogg[start + 26], ogg.Length);
            end = Math.Min(body + ogg[(start + 27)..body].Sum(size => size), ogg.Length);
            ogg.AsSpan(start + 22, 4).Clear();
            BitConverter.GetBytes(Crc.Ogg.Of(ogg.AsSpan(start..end))).CopyTo(ogg, start + 22);
        }

        return ogg;
    }
}
