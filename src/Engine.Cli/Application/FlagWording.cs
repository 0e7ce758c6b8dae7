namespace EvoSpec.Engine.Cli;

/// <summary>Rewords the library's messages to name the running command's flags.</summary>
internal static class FlagWording
{
    public static string Of(ArgumentException exception, Command command) =>
        OptionWording.Of(exception, name => Find(name, command));

    public static string Of(string message, Command command) => OptionWording.Of(message, name => Find(name, command));

    private static string? Find(string name, Command command) =>
        command.Options.FirstOrDefault(option => option.Name == "--" + name)?.Name;
}
