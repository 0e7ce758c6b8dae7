namespace EvoSpec.Engine.Cli;

/// <summary>
/// A command that does work. Its constructor only adds flags, since every command is built at every start. It reports
/// a failure by throwing: see <see cref="Failure"/>. A group such as <c>study</c> is a plain <see cref="Command"/>.
/// </summary>
internal abstract class Subcommand(string name, string description) : Command(name, description)
{
    /// <summary>Whole command lines, which end the command's help.</summary>
    public abstract string[] Examples { get; }

    /// <summary>Its input flags, where it takes several files and so is run once for each.</summary>
    public InputFlags? ManyFiles { get; set; }

    public abstract void Run(ParseResult args, CommandContext context);
}
