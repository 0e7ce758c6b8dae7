// Prints the tables of docs/changes.md. Name some of compared, others, stationary and speed, or none for all.
using System.Diagnostics;
using EvoSpec.ChangeTrials;
using EvoSpec.Engine.Analysis;

const int Tolerance = 51;
Dictionary<string, Action> tables = [];
tables["compared"] = () => Accuracy(Cases.Compared, 1000);
tables["others"] = () => Accuracy(Cases.Others, 100);

tables["stationary"] = () =>
{
    Console.WriteLine("\n| Stationary process | 1024 | 8192 |\n|---|--:|--:|");
    foreach ((Trial shorter, Trial longer) in Cases.Stationary(1024).Zip(Cases.Stationary(8192)))
    {
        Console.WriteLine($"| {shorter.Name} | {FalseShare(shorter, 500):0.0} | {FalseShare(longer, 100):0} |");
    }
};

tables["speed"] = () =>
{
    Console.WriteLine("\n| Samples | Breaks | Found | Seconds |\n|--:|--:|--:|--:|");
    Time(200_000, 1000);
    foreach ((int length, int each) in (ReadOnlySpan<(int, int)>)
        [(250_000, 250_000), (1_000_000, 1_000_000), (4_000_000, 4_000_000), (1_000_000, 100_000), (250_000, 1000),
        (1_000_000, 1000), (4_000_000, 1000), (1_000_000, 200)])
    {
        (int found, double seconds) = Time(length, each);
        Console.WriteLine($"| {length:N0} | {(length / each) - 1:N0} | {found:N0} | {seconds:F1} |");
    }
};

if (!args.All(tables.ContainsKey))
{
    Console.Error.WriteLine($"The tables are {string.Join(", ", tables.Keys)}.");
    return 2;
}

Array.ForEach(args.Length > 0 ? args : [.. tables.Keys], table => tables[table]());
return 0;

// Seeds far apart, since neighbouring ones give System.Random related streams.
static IReadOnlyList<int>[] Breaks(Trial trial, int records)
{
    var seeds = new Random(2);
    return [.. Enumerable.Range(0, records).Select(_ => ChangePoints.Find(trial.Draw(new(seeds.Next()))).Breaks)];
}

static double FalseShare(Trial trial, int records) => Breaks(trial, records).Average(b => b.Count > 0 ? 100.0 : 0);

static void Accuracy(Trial[] trials, int records)
{
    Console.WriteLine("\n| Process | Breaks | Right | Right count | Median error |\n|---|---|--:|--:|--:|");
    foreach (Trial trial in trials)
    {
        int[][] errors =
        [
            .. Breaks(trial, records).Where(found => found.Count == trial.Breaks.Length)
                .Select(found => found.Zip(trial.Breaks, (a, b) => Math.Abs(a - b)).ToArray()),
        ];
        int[] all = [.. errors.SelectMany(each => each).Order()];
        string places = trial.Breaks.Length > 4 ? $"every {trial.Breaks[0]}" : string.Join(", ", trial.Breaks);
        Console.WriteLine(
            $"| {trial.Name} | {places} | {100.0 * errors.Count(each => each.Max() <= Tolerance) / records:0.#} "
            + $"| {100.0 * errors.Length / records:0.#} | {all.ElementAtOrDefault(all.Length / 2)} |");
    }
}

static (int Found, double Seconds) Time(int length, int each)
{
    double[] x = new Records(1).Arma(Cases.InTurn(length, each, new(0, [0.7]), new(0, [-0.3])));
    var watch = Stopwatch.StartNew();
    return (ChangePoints.Find(x).Breaks.Count, watch.Elapsed.TotalSeconds);
}
