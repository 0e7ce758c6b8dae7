namespace EvoSpec.Engine.Cpu;

/// <summary>A complex value in a <see cref="Circuit"/>.</summary>
internal sealed class Symbol(Term re, Term im)
{
    public static Symbol Zero { get; } = new(Term.Zero, Term.Zero);

    public Term Re => re;

    public Term Im => im;

    public static Symbol operator +(Symbol a, Symbol b) => new(a.Re + b.Re, a.Im + b.Im);

    public static Symbol operator -(Symbol a, Symbol b) => new(a.Re - b.Re, a.Im - b.Im);

    public static Symbol operator *(double factor, Symbol a) => new(factor * a.Re, factor * a.Im);

    public static Symbol operator *(Symbol a, Symbol b) => new(
        Term.Zero.AddProduct(a.Re, b.Re).AddProduct(-1 * a.Im, b.Im),
        Term.Zero.AddProduct(a.Re, b.Im).AddProduct(a.Im, b.Re));

    /// <summary>This times exp(−2πi·k/n).</summary>
    public Symbol Turn(int k, int n)
    {
        (double sin, double cos) = double.SinCosPi(2.0 * (k % n) / n);
        return new((cos * re) + (sin * im), (cos * im) - (sin * re));
    }
}
