using static EvoSpec.Calibration.Filters;

namespace EvoSpec.ChangeTrials;

/// <summary>A process with known breaks.</summary>
internal sealed record Trial(string Name, int[] Breaks, Func<Records, double[]> Draw);

/// <summary>The processes of the tables.</summary>
internal static class Cases
{
    // A 4th-order Butterworth from 0.5 to 30 Hz at 100 Hz, and a resampler that makes four samples of each.
    private static readonly Filter Eeg = BothWays(BandPass(4, 0.005, 0.3)), Upsampler = Thinning(4) + Fir(81, 0, 0.125);

    /// <summary>Processes of 1024 samples on which other methods have been measured.</summary>
    public static Trial[] Compared =>
    [
        Of("0.9; 1.68, −0.81; 1.32, −0.81", new(512, [0.9]), new(768, [1.68, -0.81]), new(1024, [1.32, -0.81])),
        Of("0.4; −0.6; 0.5", new(400, [0.4]), new(612, [-0.6]), new(1024, [0.5])),
        Of("0.75; −0.5", new(50, [0.75]), new(1024, [-0.5])),
        Of("0.999 with sd 1, 1.5, 1", new(400, [0.999]), new(750, [0.999], 1.5), new(1024, [0.999])),
        Of(
            "1.399, −0.4 (sd 0.8); 0.999 (1.2); 0.699, 0.3 (1)",
            new(400, [1.399, -0.4], 0.8),
            new(750, [0.999], 1.2),
            new(1024, [0.699, 0.3])),
        Of(
            "ARMA: ar 0.7, 0.3, 0.9, 0.1; ma 0.6, 0.3, 0, −0.5",
            new(125, [0.7], Ma: 0.6),
            new(532, [0.3], Ma: 0.3),
            new(704, [0.9]),
            new(1024, [0.1], Ma: -0.5)),
        Of("0.999 with sd 1 and 1.5 in turn", InTurn(1024, 200, new(0, [0.999]), new(0, [0.999], 1.5))),
    ];

    public static Trial[] Others =>
    [
        Of("White, sd 1 then 1.3", new(1024, []), new(2048, [], 1.3)),
        Of("AR 0.2 then 0.6", new(512, [0.2]), new(1024, [0.6])),
        Of("MA 0.8 then −0.8", new(128, [], Ma: 0.8), new(256, [], Ma: -0.8)),
        Of("A resonance moves from 0.10 to 0.12", new(1000, [1.537, -0.9025]), new(2000, [1.385, -0.9025])),
        Of("An echo at lag 12 starts", new(1000, []), new(2000, [.. new double[11], 0.5])),
        Of("A burst of 3 times the sd", new(2000, [0.5]), new(2064, [0.5], 3), new(4096, [0.5])),
        Of("AR 0.9 with sd 1, 20, 1", new(500, [0.9]), new(1000, [0.9], 20), new(1500, [0.9])),
        Of("AR 0.9 with sd 1000, 1", new(500, [0.9], 1000), new(1000, [0.9])),
        Of("AR 0.7 and −0.7 in turn", InTurn(2000, 100, new(0, [0.7]), new(0, [-0.7]))),
        new("AR 0.4; −0.6; 0.5, t₃ noise", [400, 612], r => r.Arma(
            [new(400, [0.4]), new(612, [-0.6]), new(1024, [0.5])], () => r.Student(3))),
        new("Sd 1 then 2, t₅ noise", [512], r => r.Arma([new(512, [0.5]), new(1024, [0.5], 2)], () => r.Student(5))),
        new("A tone of amplitude 1 starts in AR 0.9", [1500], r => r.WithTone(
            r.Arma([new(3000, [0.9])]), 1, 0.1, 1500)),
        new("A tone of amplitude 1 starts", [1500], r => r.WithTone(r.Arma([new(3000, [])]), 1, 0.1, 1500)),
        new("A tone of amplitude 2 starts", [256], r => r.WithTone(r.Arma([new(512, [])]), 2, 0.23, 256)),
        new("A tone of amplitude 100 starts", [1500], r => r.WithTone(r.Arma([new(3000, [])]), 100, 0.1, 1500)),
        new("Sd 1 then 1.5, EEG band-pass", [1500], r => r.Filtered([new(1500, []), new(3000, [], 1.5)], Eeg)),
        new("Sd 1, 10, 1, EEG band-pass", [1000, 2000], r => r.Filtered(
            [new(1000, []), new(2000, [], 10), new(3000, [])], Eeg)),
        new("AR 0.2 then 0.7, EEG band-pass", [1500], r => r.Filtered([new(1500, [0.2]), new(3000, [0.7])], Eeg)),
        new("Sd 1 then 2, upsampled", [1500], r => r.Filtered([new(1500, []), new(3000, [], 2)], Upsampler)),
        new("Separate records end to end: low-pass, white, AR 0.99", [1000, 2000], r =>
        [
            .. r.Filtered([new(1000, [])], LowPass(8, 0.1)),
            .. r.Arma([new(1000, [])]),
            .. r.Arma([new(1000, [0.99])]),
        ]),
        new("Silence within AR 0.9", [700, 1000], r =>
            [.. r.Arma([new(700, [0.9])]), .. new double[300], .. r.Arma([new(1000, [0.9])])]),
    ];

    public static Trial[] Stationary(int length)
    {
        Part[] white = [new(length, [])], red = [new(length, [0.5])];
        return
        [
            Of("White", white),
            Of("AR 0.9", new Part(length, [0.9])),
            Of("AR 0.999", new Part(length, [0.999])),
            Of("AR 1.385929, −0.9604", new Part(length, [1.385929, -0.9604])),
            Of("ARMA −0.4, −0.8", new Part(length, [-0.4], Ma: -0.8)),
            new("AR 0.5, t₅ noise", [], r => r.Arma(red, () => r.Student(5))),
            new("AR 0.5, t₃ noise", [], r => r.Arma(red, () => r.Student(3))),
            new("AR 0.5, Cauchy noise", [], r => r.Arma(red, () => r.Student(1))),
            new("AR 0.9, exponential noise", [], r => r.Arma([new(length, [0.9])], () => Math.Log(r.Uniform()) + 1)),
            new("MA 2, t₃ noise", [], r => r.Arma([new(length, [], Ma: 2)], () => r.Student(3))),
            new("Ones among zeros, 1 in 20", [], r => r.Arma(white, () => r.Uniform() < 0.05 ? 1 : 0)),
            new("AR 0.9 rounded to 1 sd", [], r => [.. r.Arma([new(length, [0.9])]).Select(x => Math.Round(x / 2.3))]),
            new("Hum of amplitude 30", [], r => r.WithTone(r.Arma(red), 30, 0.05 + (0.4 * r.Uniform()))),
            new("EEG band-pass", [], r => r.Filtered(white, Eeg)),
            new("EEG band-pass, t₅ noise", [], r => r.Filtered(white, Eeg, () => r.Student(5))),
            new("EEG band-pass, t₃ noise", [], r => r.Filtered(white, Eeg, () => r.Student(3))),
            new("8th-order low-pass at 0.1", [], r => r.Filtered(white, LowPass(8, 0.1))),
            new("8th-order low-pass at 0.01", [], r => r.Filtered(white, LowPass(8, 0.01))),
            new("661-tap FIR, 0.005 to 0.3", [], r => r.Filtered(white, Fir(661, 0.005, 0.3))),
            new("661-tap FIR, 0.08 to 0.12", [], r => r.Filtered(white, Fir(661, 0.08, 0.12))),
            new("Notch", [], r => r.Filtered(red, Notch(0.25, 30))),
            new("Upsampled 4 times", [], r => r.Filtered(white, Upsampler)),
            new("GARCH(0.1, 0.85)", [], r => r.Arma(red, r.Garch(0.1, 0.85))),
        ];
    }

    /// <summary>Two kinds of piece in turn, of equal lengths but for the last, which takes the rest.</summary>
    public static Part[] InTurn(int length, int each, Part first, Part second) =>
    [
        .. Enumerable.Range(1, length / each)
            .Select(i => (i % 2 == 1 ? first : second) with { End = i == length / each ? length : i * each }),
    ];

    private static Trial Of(string name, params Part[] parts) =>
        new(name, [.. parts[..^1].Select(part => part.End)], records => records.Arma(parts));
}
