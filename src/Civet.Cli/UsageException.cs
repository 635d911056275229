namespace Civet.Cli;

/// <summary>The command cannot be carried out as it was typed. The message says what to do instead.</summary>
internal sealed class UsageException(string message) : Exception(message);
