using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.IO;

/// <summary>Reads a table's cells as samples, with the decimal mark that its first rows show.</summary>
internal sealed class CellReader
{
    private const byte Point = (byte)'.';
    private const byte Comma = (byte)',';

    private readonly WarningList warnings;
    private readonly MissingCodes missing;
    private readonly string lineWord;
    private readonly byte mark;

    // Where the first rows hold only whole numbers, or a sheet's own, decimal commas may yet come.
    private readonly bool commasMayCome;
    private bool commasCame;

    public CellReader(TableSample sample, long firstLine, TextSource source, char? stated, WarningList warnings)
    {
        (this.warnings, missing, lineWord) = (warnings, sample.Missing, source.LineWord);
        (int points, int commas, int eitherPoint, int eitherComma) = (0, 0, 0, 0);
        foreach (SampleRow row in sample.NumberRows)
        {
            for (int i = 0; i < row.Filled && row.Line >= firstLine; i++)
            {
                if (row.Kind(i) == CellKind.Number && row[i].ContainsAny(Point, Comma))
                {
                    (bool withPoint, bool withComma) = (Fits(row[i], Point), Fits(row[i], Comma));
                    points += withComma ? 0 : 1;
                    commas += withPoint ? 0 : 1;
                    eitherPoint += withPoint && withComma && row[i].Contains(Point) ? 1 : 0;
                    eitherComma += withPoint && withComma && row[i].Contains(Comma) ? 1 : 0;
                }
            }
        }

        // Semicolons are what a spreadsheet writes where the comma is taken.
        bool semicolons = sample.Delimiter == ';' && points + commas == 0;
        bool comma = commas > points || (semicolons && eitherComma > 0 && eitherPoint == 0);
        mark = (byte?)stated ?? (comma && !source.HasTypedNumbers ? Comma : Point);
        commasMayCome = stated is null && mark == Point && (source.HasTypedNumbers || points + eitherPoint == 0);
        commasCame = commas > 0;
        if (stated is null && semicolons && eitherPoint + eitherComma > 0)
        {
            warnings.Add(
                "mark",
                $"Numbers such as 1{(char)mark}234 are read with three decimals. If the mark groups thousands, set "
                + $"ReadOptions.DecimalMark to {Name(NumberParser.OtherMark(mark))}.");
        }
    }

    /// <summary>A cell's number, or NaN where it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read(ReadOnlySpan<byte> cell, long line, int column) =>
        NumberParser.TryPlain(cell, mark, out double value) ? value
        : cell.IsEmpty ? double.NaN
        : ReadUnusual(cell, line, column);

    /// <summary>A cell's number, or NaN where it holds anything else.</summary>
    public double Peek(ReadOnlySpan<byte> cell) =>
        NumberParser.TryEitherMark(cell, mark, out double value) ? value : double.NaN;

    public bool IsMissing(ReadOnlySpan<byte> cell) => missing.IsMissing(cell);

    /// <summary>The start of a message about a cell.</summary>
    public string Place(ReadOnlySpan<byte> cell, long line, int column) =>
        $"{lineWord} {line}{(column > 0 ? $", cell {column + 1}" : "")}: {SafeText.Quote(TextEncoding.Decode(cell))}";

    private double ReadUnusual(ReadOnlySpan<byte> cell, long line, int column)
    {
        if (IsMissing(cell))
        {
            if (NumberParser.IsFormulaError(cell) && !warnings.Has("formula"))
            {
                warnings.Add("formula", $"{Place(cell, line, column)} is a formula's error, and is read as missing.");
            }

            return double.NaN;
        }

        bool fits = NumberParser.TryAny(cell, mark, out double value);
        bool fitsOther = NumberParser.TryAny(cell, NumberParser.OtherMark(mark), out double other);
        if (commasMayCome && fitsOther && other != (fits ? value : double.NaN))
        {
            commasCame |= !fits;
            return commasCame ? other : throw new InvalidDataException(
                $"{Place(cell, line, column)} can have a decimal comma or a thousands separator. Set "
                + "ReadOptions.DecimalMark to comma for the first, or to point for the second.");
        }

        if (fits && fitsOther && other != value && cell.Contains(NumberParser.OtherMark(mark))
            && !warnings.Has("thousands"))
        {
            warnings.Add(
                "thousands",
                $"{Place(cell, line, column)} is read with a thousands separator, as the decimal mark is a "
                + $"{Name(mark)}.");
        }

        string remedy = fitsOther
            ? $"The decimal mark is a {Name(mark)}: mend the cell, or set ReadOptions.DecimalMark."
            : "Mend it, or give it to ReadOptions.Missing if it marks a missing sample"
                + (line <= 100 ? "; ReadOptions.SkipLines passes over a title." : ".");
        return fits ? value : throw new InvalidDataException($"{Place(cell, line, column)} is not a number. {remedy}");
    }

    private static bool Fits(ReadOnlySpan<byte> cell, byte mark) => NumberParser.TryAny(cell, mark, out _);

    private static string Name(byte mark) => mark == Point ? "point" : "comma";
}
