namespace EvoSpec.Engine.Cli;

/// <summary>Tells how many breaks a channel has, above a table of its pieces.</summary>
internal static class ChangesReport
{
    public static void Write(TextWriter output, ChannelChanges changes, bool listed)
    {
        (Signal signal, IReadOnlyList<Piece> pieces) = (changes.Signal, changes.Segmentation.Pieces);
        string found = pieces.Count == 1 ? "no break" : Readable.Count(pieces.Count - 1, "break");
        output.WriteLine(SafeText.ForTerminal(
            $"{changes.Source}, channel '{signal.Name}': {found} in {Readable.Count(signal.Length!.Value, "sample")}, "
            + $"with pieces of at least {changes.MinLength:N0}"));
        if (!listed)
        {
            return;
        }

        bool labelled = changes.LabelAt(0) is not null;
        (string Title, bool Shown, Func<Piece, string?> Cell)[] columns =
        [
            ("from", labelled, piece => changes.LabelAt(piece.Start)),
            ("to", labelled, piece => changes.LabelAt(piece.Start + piece.Length - 1)),
            ("time (s)", signal.HasRate && !labelled, piece => $"{changes.TimeAt(piece.Start):G10}"),
            ("duration", signal.HasRate, piece => Readable.Duration(piece.Length / signal.SampleRate)),
            ("start", true, piece => $"{signal.Start + piece.Start}"),
            ("samples", true, piece => $"{piece.Length}"),
            ("mean", true, piece => $"{piece.Mean:G4}"),
            (signal.Unit is null ? "sd" : $"sd ({signal.Unit})", true, piece => $"{piece.StandardDeviation:G4}"),
            ($"peak ({signal.FrequencyUnit})", true, piece => $"{piece.PeakFrequency * signal.SampleRate:G4}"),
            ("order", true, piece => $"{piece.Order}"),
            ("variance", true, piece => $"{piece.Variance:G4}"),
        ];
        columns = Array.FindAll(columns, column => column.Shown);
        var table = new TextTable(["piece", .. columns.Select(column => column.Title)]);
        foreach ((int i, Piece piece) in pieces.Index())
        {
            table.Add([$"{i + 1}", .. columns.Select(column => column.Cell(piece) ?? "")]);
        }

        table.WriteTo(output, "  ");
    }
}
