using System.CommandLine.Parsing;

namespace EvoSpec.Engine.Cli;

/// <summary>Words the first thing wrong with a command line that did not parse.</summary>
internal static class ParseError
{
    public static UsageException Of(ParseResult args)
    {
        string path = string.Empty;
        for (SymbolResult? level = args.CommandResult; level is CommandResult result; level = level.Parent)
        {
            path = $"{result.Command.Name} {path}";
        }

        return new UsageException($"{Cause(args)}\nSee `{path}--help`.");
    }

    private static string Cause(ParseResult args)
    {
        Command command = args.CommandResult.Command;
        if (command is not Subcommand)
        {
            string names = string.Join(", ", command.Subcommands.Select(child => child.Name));
            return args.UnmatchedTokens.Count > 0
                ? $"'{args.UnmatchedTokens[0]}' is not a command. The commands are {names}."
                : $"A command is needed: {names}.";
        }

        // A mistyped flag before the file's name is taken for that name, and the name is then left over.
        string? unknown = args.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Concat(args.UnmatchedTokens)
            .FirstOrDefault(token => token.StartsWith("--", StringComparison.Ordinal));
        return unknown is not null && args.UnmatchedTokens.Count > 0
            ? $"{command.Name} has no flag '{unknown}'."
            : args.Errors[0].Message;
    }
}
