using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>The user's codes for a missing sample: numbers, in any format, and words, in a table.</summary>
internal sealed class MissingCodes
{
    private readonly List<double> numbers = [];
    private readonly List<byte[]> words = [];

    public MissingCodes(IReadOnlyList<string>? codes)
    {
        foreach (string code in codes ?? [])
        {
            byte[] text = Encoding.UTF8.GetBytes(code.Trim());
            if (NumberParser.TryEitherMark(text, (byte)'.', out double number))
            {
                numbers.Add(number);
            }
            else
            {
                words.Add(text);
            }
        }
    }

    /// <summary>Whether a cell is one of the words, or a usual way to write that a sample is missing.</summary>
    public bool IsMissing(ReadOnlySpan<byte> cell)
    {
        foreach (byte[] word in words)
        {
            if (cell.SequenceEqual(word))
            {
                return true;
            }
        }

        return NumberParser.IsMissing(cell);
    }

    /// <summary>Puts NaN for each sample that is one of the numbers, as a double or as a float.</summary>
    /// <param name="samples">Changed in place.</param>
    /// <param name="resolution">The step between the values that the file can hold, or zero.</param>
    public void Replace(Span<double> samples, double resolution)
    {
        foreach (double code in numbers)
        {
            double single = (float)code;
            foreach (ref double sample in samples)
            {
                if (sample == code || sample == single || Math.Abs(sample - code) < resolution / 2)
                {
                    sample = double.NaN;
                }
            }
        }
    }
}
