namespace EvoSpec.Engine.Cli;

/// <summary>Bad arguments or input: exit status 2. The message names the cause and the way out, in flags.</summary>
internal sealed class UsageException(string message) : Exception(message);
