using System.CommandLine.Help;

namespace EvoSpec.Engine.Cli;

/// <summary>Parses a command line, runs its command, and gives the exit status.</summary>
internal static class Application
{
    /// <summary>Runs a command line. Files appear only if all the work on their input succeeds.</summary>
    public static int Run(string[] arguments, CommandContext context) => Run(arguments, context, CommandList.Create());

    public static int Run(string[] arguments, CommandContext context, Command[] commands)
    {
        var root = new Command("evospec", "Multitaper spectrograms, stationarity tests and simulation studies.");
        root.Add(new HelpOption(), new VersionOption());
        Array.ForEach(commands, root.Add);
        try
        {
            // Without this, a file or channel whose name starts with @ would be read as a list of arguments.
            var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
            ParseResult args = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, configuration);
            context.Command = args.CommandResult.Command;
            Dispatch(args, context);
            context.Out.Flush();
            context.Cancellation.ThrowIfCancellationRequested();
            context.Files.Commit();
            context.Out.Flush();
            return 0;
        }
        catch (Exception exception)
        {
            context.Files.Discard();
            Failure failure = context.Cancellation.IsCancellationRequested
                ? Failure.Interrupted
                : Failure.Of(exception, context.Command);
            context.Report(failure);
            return failure.Status;
        }
    }

    private static void Dispatch(ParseResult args, CommandContext context)
    {
        Command command = args.CommandResult.Command;
        if (args.Action is HelpAction)
        {
            args.Invoke(new InvocationConfiguration { Output = context.Out, EnableDefaultExceptionHandler = false });
            WriteExamples(command, context.Out);
        }
        else if (args.Errors.Count == 0 && command is Subcommand subcommand)
        {
            if (subcommand.ManyFiles?.BatchOf(args, context) is { } batch)
            {
                batch.Run(() => subcommand.Run(args, context));
            }
            else
            {
                subcommand.Run(args, context);
            }
        }
        else if (args.Action is not null && args.Action == args.RootCommandResult.Command.Options[1].Action)
        {
            context.Out.WriteLine(Readable.Version);
        }
        else
        {
            throw ParseError.Of(args);
        }
    }

    private static void WriteExamples(Command command, TextWriter output)
    {
        output.WriteLine("Examples:");
        IEnumerable<string> examples = command is Subcommand own
            ? own.Examples
            : command.Subcommands.OfType<Subcommand>().SelectMany(child => child.Examples.Take(1));
        foreach (string example in examples)
        {
            output.WriteLine("  " + example);
        }
    }
}
