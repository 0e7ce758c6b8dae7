using System.IO.Enumeration;

namespace EvoSpec.Engine.Analysis;

/// <summary>Finds the channels that <see cref="SignalOptions.Channels"/> stands for.</summary>
internal static class ChannelChoice
{
    /// <returns>Each channel once, in the order asked for, and whether only "all" or a pattern chose it.</returns>
    public static List<(IChannel Channel, bool IsOptional)> Find(IRecording recording, IReadOnlyList<string> choices)
    {
        IReadOnlyList<IChannel> all = recording.Find("all");
        var found = new List<(IChannel Channel, bool IsOptional)>();
        int[] places = new int[all.Count];
        foreach (string? choice in choices.Count == 0 ? [null] : Split(choices, all))
        {
            bool isPattern = choice is not null && choice.Contains('*') && !IsName(choice, all);
            bool isOptional = isPattern || string.Equals(choice, "all", StringComparison.OrdinalIgnoreCase);
            IReadOnlyList<IChannel> matches = !isPattern ? [] : [.. all.Where(channel =>
                FileSystemName.MatchesSimpleExpression(choice!.Replace(@"\", @"\\"), channel.Name))];

            // A pattern that matches nothing is refused like any unknown name.
            foreach (IChannel channel in matches.Count > 0 ? matches : recording.Find(choice))
            {
                ref int place = ref places[channel.Number - 1];
                if (place == 0)
                {
                    found.Add((channel, isOptional));
                    place = found.Count;
                }
                else if (!isOptional)
                {
                    found[place - 1] = (channel, false);
                }
            }
        }

        return found;
    }

    /// <summary>Whether the choices can stand for more than one channel.</summary>
    public static bool MayBeSeveral(IReadOnlyList<string> choices) => choices.Count > 1 || choices.Any(choice =>
        choice.AsSpan().ContainsAny(',', '*') || choice.Equals("all", StringComparison.OrdinalIgnoreCase));

    /// <summary>A name that holds a comma is not taken for a list.</summary>
    private static List<string?> Split(IReadOnlyList<string> choices, IReadOnlyList<IChannel> all)
    {
        var parts = new List<string?>();
        foreach (string choice in choices)
        {
            parts.AddRange(IsName(choice, all) ? [choice] : choice.Split(',', StringSplitOptions.TrimEntries));
        }

        return parts;
    }

    private static bool IsName(string choice, IReadOnlyList<IChannel> all) =>
        all.Any(channel => channel.Name.Equals(choice.Trim(), StringComparison.OrdinalIgnoreCase));
}
